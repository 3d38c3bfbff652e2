package org.sheafpce.daemon.request;

import java.util.List;
import org.sheafpce.pcep.Message;

/**
 * The outcome of a group of requests.
 *
 * @param messages replies and errors, to be sent in this order
 * @param promises the paths in those replies; they fit the network all together
 */
public record Answer(List<Message> messages, List<Promise> promises) {
  public Answer {
    messages = List.copyOf(messages);
    promises = List.copyOf(promises);
  }

  static Answer refusing(List<Message> messages) {
    return new Answer(messages, List.of());
  }
}

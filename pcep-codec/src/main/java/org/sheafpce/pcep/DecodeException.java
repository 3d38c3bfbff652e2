package org.sheafpce.pcep;

import java.util.List;

/** A message after which the session cannot go on. It carries what to send before closing. */
public class DecodeException extends Exception {
  private final transient List<Message> farewell;

  DecodeException(String problem, Message... farewell) {
    super(problem);
    this.farewell = List.of(farewell);
  }

  static DecodeException malformed(String problem) {
    return new DecodeException(problem, Close.of(Close.MALFORMED_MESSAGE));
  }

  /** The PCErr or Close that the RFCs call for. */
  public List<Message> farewell() {
    return farewell;
  }
}

package org.sheafpce.pcep;

import java.util.List;
import java.util.Optional;

/**
 * What a well-framed message held.
 *
 * @param message the message less its faulty requests, reports or orders; empty if none was sound
 * @param errors one entry for each faulty part, to be sent back in a {@link PcErr}
 */
public record Decoded(Optional<Message> message, List<PcErr.Entry> errors) {
  public Decoded {
    errors = List.copyOf(errors);
  }

  static Decoded of(Message message) {
    return new Decoded(Optional.of(message), List.of());
  }

  /** The message, for a caller that tolerates no fault in it. */
  public Message whole() throws DecodeException {
    if (!errors.isEmpty()) {
      throw new Unusable(errors.get(0).code());
    }
    return message.orElseThrow();
  }
}

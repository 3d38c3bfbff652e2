package org.sheafpce.daemon.demand;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A wish to keep traffic off a link, or off a router in transit.
 *
 * @param from when it begins; null for at once
 * @param until when it ends by itself; null for never
 */
public record Drain(Element element, @Nullable Instant from, @Nullable Instant until) {
  /** Throws {@link IllegalArgumentException} if the window is empty. */
  public Drain {
    if (from != null && until != null && !until.isAfter(from)) {
      throw new IllegalArgumentException("A drain must end after it begins.");
    }
  }

  /** A drain that begins at once and lasts until it is undone. */
  public static Drain of(Element element) {
    return new Drain(element, null, null);
  }
}

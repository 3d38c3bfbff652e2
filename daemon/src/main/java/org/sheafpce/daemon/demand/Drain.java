package org.sheafpce.daemon.demand;

import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A wish to keep traffic off a link, or off a router in transit.
 *
 * @param from when it begins; null for at once
 * @param until when it ends by itself; null for never
 */
public record Drain(Element element, @Nullable Instant from, @Nullable Instant until) {
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

  /** Throws {@link IllegalArgumentException} if the window is empty. */
  public Drain {
    if (Stream.of(from, until)
        .anyMatch(time -> time != null && (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)))) {
      throw new IllegalArgumentException("A drain's times must be in the years 1970 to 9999.");
    }
    if (from != null && until != null && !until.isAfter(from)) {
      throw new IllegalArgumentException("A drain must end after it begins.");
    }
  }

  /** A drain that begins at once and lasts until it is undone. */
  public static Drain of(Element element) {
    return new Drain(element, null, null);
  }
}

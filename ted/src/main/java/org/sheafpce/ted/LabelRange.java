package org.sheafpce.ted;

/** Consecutive MPLS labels: one part of a router's segment-routing global block. */
public record LabelRange(int first, int size) {
  public LabelRange {
    if (!isValid(first, size)) {
      throw new IllegalArgumentException(
          size + " labels from " + first + " are not within 16 to 1048575");
    }
  }

  /** Whether the labels fit in 20 bits and none is reserved (RFC 3032 §2.1). */
  public static boolean isValid(int first, int size) {
    return first >= 16 && size > 0 && (long) first + size <= 1 << 20;
  }
}

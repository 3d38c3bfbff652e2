package org.sheafpce.ted.sr;

import java.util.List;

/**
 * One label of a stack.
 *
 * @param label as the router at the start of the segment reads it; so the first label of a stack is
 *     in the ingress's own label space (RFC 8664 §5.2.2)
 * @param links the indexes of the links that it takes a packet over; two for an adjacency on a LAN
 * @param end the index of the router where it ends
 * @param exact false if the IGP may also take the packet to that router over other links
 */
public record Segment(Kind kind, int label, List<Integer> links, int end, boolean exact) {
  /** What the label is an instruction to do. */
  public enum Kind {
    /** Follow the IGP's shortest path to a router. */
    NODE,
    /** Take one link. */
    ADJACENCY
  }

  public Segment {
    links = List.copyOf(links);
  }
}

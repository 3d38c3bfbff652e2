package org.sheafpce.ted.sr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.sheafpce.ted.AdjacencySid;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

/** Where adjacency SIDs take a packet from one router. */
final class AdjacencySegments {
  private AdjacencySegments() {}

  /** The segments that start with a link; first those that fast reroute leaves alone. */
  static List<Segment> over(Topology topology, Link link) {
    List<Segment> segments = new ArrayList<>();
    for (AdjacencySid sid :
        link.adjacencySids().stream().sorted(Comparator.comparing(AdjacencySid::backup)).toList()) {
      if (!topology.node(link.to()).lan()) {
        segments.add(segment(sid, List.of(link.index()), link.to()));
      } else if (sid.neighbour() != null) {
        for (int index : topology.linksFrom(link.to())) {
          Link exit = topology.link(index);
          if (exit.state() != Link.State.REPLACED
              && topology.node(exit.to()).keys().contains(sid.neighbour())) {
            segments.add(segment(sid, List.of(link.index(), index), exit.to()));
          }
        }
      }
    }
    return segments;
  }

  private static Segment segment(AdjacencySid sid, List<Integer> links, int end) {
    return new Segment(Segment.Kind.ADJACENCY, sid.label(), links, end, true);
  }
}

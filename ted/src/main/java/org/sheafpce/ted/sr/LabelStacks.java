package org.sheafpce.ted.sr;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/**
 * Turns paths into SR-MPLS label stacks and back. An answer holds for the snapshot that it was made
 * from: a change of metric or a new link anywhere may move a node segment.
 */
public final class LabelStacks {
  /** The most labels that PCEP can state as a router's depth, and the most that are decoded. */
  public static final int MAX_DEPTH = 255;

  /** Explicit and implicit null (RFC 3032 §2.1), which steer nothing. */
  private static final Set<Integer> NULL_LABELS = Set.of(0, 2, 3);

  private LabelStacks() {}

  /**
   * The shortest stack, top first, that keeps a packet on just this path.
   *
   * @param path link indexes, joined end to end, from a router to a router
   * @param maxDepth the most labels that the ingress can push
   * @throws LabelStackException if a link has no SID to steer over it, or the stack is too deep
   */
  public static List<Segment> encode(Topology topology, int[] path, int maxDepth)
      throws LabelStackException {
    checkJoined(topology, path);
    List<Segment> stack = new ArrayList<>();
    // The tail of a unique shortest path is one too, so the longest step is always a best one.
    for (List<Integer> rest = Ints.asList(path); !rest.isEmpty(); ) {
      Segment segment = longestSegment(topology, rest);
      stack.add(segment);
      rest = rest.subList(segment.links().size(), rest.size());
    }
    if (stack.size() > maxDepth) {
      throw new LabelStackException(
          "the path needs %d labels, and %s can push %d"
              .formatted(
                  stack.size(), topology.node(topology.link(path[0]).from()).name(), maxDepth));
    }
    return stack;
  }

  /**
   * Where a stack, top first, takes a packet from the ingress. Where the IGP has several shortest
   * paths, the segment holds one of them and is not {@link Segment#exact}.
   *
   * @throws LabelStackException if the TED does not know where a label leads
   */
  public static List<Segment> decode(Topology topology, int ingress, List<Integer> labels)
      throws LabelStackException {
    if (labels.size() > MAX_DEPTH) {
      throw new LabelStackException(
          "the stack has " + labels.size() + " labels; the limit is " + MAX_DEPTH);
    }
    List<Segment> stack = new ArrayList<>();
    int at = ingress;
    for (int label : labels) {
      if (!NULL_LABELS.contains(label)) {
        Segment segment = follow(topology, topology.node(at), label);
        stack.add(segment);
        at = segment.end();
      }
    }
    return stack;
  }

  /** The links of all the segments, in order. */
  public static int[] links(List<Segment> stack) {
    return stack.stream()
        .flatMap(segment -> segment.links().stream())
        .mapToInt(link -> link)
        .toArray();
  }

  /** Over one hop a node SID is still preferred: unlike an adjacency SID, it outlives a restart. */
  private static Segment longestSegment(Topology topology, List<Integer> path)
      throws LabelStackException {
    Link first = topology.link(path.get(0));
    NodeSegments nodeSegments = new NodeSegments(topology, topology.node(first.from()));
    for (int length = path.size(); length > 0; length--) {
      Optional<Segment> segment = nodeSegments.along(path.subList(0, length));
      if (segment.isPresent()) {
        return segment.get();
      }
    }
    List<Integer> hop = path.subList(0, topology.node(first.to()).lan() ? 2 : 1);
    return AdjacencySegments.over(topology, first).stream()
        .filter(segment -> segment.links().equals(hop))
        .findFirst()
        .orElseThrow(() -> noSid(topology, first, topology.link(hop.get(hop.size() - 1)).to()));
  }

  private static LabelStackException noSid(Topology topology, Link link, int next) {
    Node from = topology.node(link.from());
    if (from.srgb().isEmpty()) {
      return new LabelStackException(from.name() + " does not advertise segment routing");
    }
    return new LabelStackException(
        "%s has no adjacency SID for link %s to %s, and no node SID keeps to that link"
            .formatted(from.name(), link.label(), topology.node(next).name()));
  }

  /** A label that a failed link had still leads to that link, unless it now means another. */
  private static Segment follow(Topology topology, Node router, int label)
      throws LabelStackException {
    OptionalInt index = Srgb.index(router, label);
    if (index.isPresent()) {
      return new NodeSegments(topology, router).follow(label, index.getAsInt());
    }
    return IntStream.of(topology.linksFrom(router.index()))
        .mapToObj(topology::link)
        .sorted(Comparator.comparing(Link::state))
        .flatMap(link -> AdjacencySegments.over(topology, link).stream())
        .filter(segment -> segment.label() == label)
        .findFirst()
        .orElseThrow(
            () ->
                new LabelStackException(router.name() + " advertises no SID with label " + label));
  }

  private static void checkJoined(Topology topology, int[] path) {
    for (int i = 0; i < path.length; i++) {
      Link link = topology.link(path[i]);
      boolean startsWell =
          i == 0
              ? !topology.node(link.from()).lan()
              : topology.link(path[i - 1]).to() == link.from();
      if (!startsWell || (i == path.length - 1 && topology.node(link.to()).lan())) {
        throw new IllegalArgumentException(
            "the links are no path between routers, at " + link.label());
      }
    }
  }
}

package org.sheafpce.ted.file;

import com.google.common.base.Ascii;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.net.InetAddresses;
import com.google.common.primitives.ImmutableLongArray;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.AdjacencySid;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.TopologyDocument.LinkEntry;
import org.sheafpce.ted.file.TopologyDocument.NodeEntry;
import org.sheafpce.ted.file.TopologyDocument.Problem;
import org.sheafpce.ted.file.TopologyDocument.SidEntry;

/** Writes the {@link TopologyDocument} of a topology. */
final class Describer {
  private static final int LONGEST_STEM = 200;
  private static final String STALE = "the feed that told of it is lost";

  private final Topology topology;
  private final String[] ids;
  private final Map<NodeKey, String> idsByKey = new HashMap<>();

  Describer(Topology topology) {
    this.topology = topology;
    ids = new String[topology.nodeCount()];
    Multiset<String> names = HashMultiset.create();
    topology.nodes().forEach(node -> names.add(Names.clean(node.name())));
    for (int index = 0; index < ids.length; index++) {
      Node node = topology.node(index);
      String id = node.name();
      if (names.count(Names.clean(id)) > 1) {
        id = Ascii.truncate(id, LONGEST_STEM, "") + "#" + index;
        while (names.contains(id)) {
          id += "#";
        }
      }
      ids[index] = id;
      if (node.state() != Node.State.REPLACED) {
        node.keys().forEach(key -> idsByKey.put(key, ids[node.index()]));
      }
    }
  }

  TopologyDocument document() {
    List<NodeEntry> nodes = topology.nodes().map(this::node).toList();
    List<LinkEntry> links = topology.links().filter(this::hasListedEnds).map(this::link).toList();
    List<Problem> problems = new ArrayList<>();
    for (NodeEntry node : nodes) {
      if (node.reason() != null) {
        problems.add(new Problem("node", node.name(), node.state(), node.reason()));
      }
    }
    for (LinkEntry link : links) {
      if (link.reason() != null) {
        problems.add(new Problem("link", link.label(), link.state(), link.reason()));
      }
      if (link.stale()) {
        problems.add(new Problem("link", link.label(), "stale", STALE));
      }
    }
    return new TopologyDocument(
        topology.complete(), topology.stale(), true, nodes, links, List.copyOf(problems));
  }

  private boolean hasListedEnds(Link link) {
    return topology.node(link.from()).state() != Node.State.REPLACED
        && topology.node(link.to()).state() != Node.State.REPLACED;
  }

  private NodeEntry node(Node node) {
    String id = ids[node.index()];
    return new NodeEntry(
        node.name(),
        id.equals(node.name()) ? null : id,
        node.routerIds().stream().map(InetAddresses::toAddrString).toList(),
        node.lan(),
        node.overloaded(),
        word(node.state()),
        node.usable() ? null : node.state().reason(),
        node.keys().stream().map(key -> key.domain().toString()).distinct().toList(),
        node.srgb(),
        node.nodeSids(),
        node.maxSidDepth().isPresent() ? node.maxSidDepth().getAsInt() : null);
  }

  private LinkEntry link(Link link) {
    List<Long> unreserved =
        link.attributes().unreserved().map(ImmutableLongArray::asList).orElse(List.of());
    OptionalLong maximum = link.attributes().maximum();
    boolean limited =
        !topology.node(link.from()).lan()
            && (link.attributes().reservable().isPresent()
                || maximum.isPresent()
                || !unreserved.isEmpty());
    return new LinkEntry(
        link.label(),
        ids[link.from()],
        ids[link.to()],
        word(link.state()),
        link.usable() ? null : link.state().reason(),
        link.stale(),
        limited ? link.reservable() : null,
        boxed(maximum),
        unreserved,
        link.teMetric(),
        link.igpMetric(),
        boxed(link.attributes().delayMicros()),
        BitSet.valueOf(new long[] {link.colours()}).stream().boxed().toList(),
        link.srlgs(),
        text(link.localAddress()),
        text(link.remoteAddress()),
        unsigned(link.localId()),
        unsigned(link.remoteId()),
        link.adjacencySids().stream()
            .filter(sid -> sid.neighbour() == null || idsByKey.containsKey(sid.neighbour()))
            .map(this::sid)
            .toList());
  }

  private SidEntry sid(AdjacencySid sid) {
    return new SidEntry(sid.label(), idsByKey.get(sid.neighbour()), sid.backup());
  }

  private static String word(Enum<?> state) {
    return state.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static @Nullable Long boxed(OptionalLong value) {
    return value.isPresent() ? value.getAsLong() : null;
  }

  private static @Nullable Long unsigned(int id) {
    return id == 0 ? null : Integer.toUnsignedLong(id);
  }

  private static @Nullable String text(@Nullable InetAddress address) {
    return address == null ? null : InetAddresses.toAddrString(address);
  }
}

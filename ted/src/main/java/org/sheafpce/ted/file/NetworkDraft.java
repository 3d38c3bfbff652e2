package org.sheafpce.ted.file;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.AdjacencySid;
import org.sheafpce.ted.Advert;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.LinkAttributes;
import org.sheafpce.ted.NodeKey;

/** Collects a file's nodes and links, and applies the rules that every format shares. */
final class NetworkDraft implements Contents {
  private static final int MAX_PARALLEL = 1000;
  private static final String REVERSE = ":r";

  private final TextFile file;
  private final @Nullable Bandwidth defaultCapacity;
  private final NodeList nodes;
  private final List<LinkRow> rows = new ArrayList<>();
  private @Nullable Boolean directed;
  private boolean warnedOfDelay;

  private final List<Advert> links = new ArrayList<>();
  private final List<TopologyFile.Origin> origins = new ArrayList<>();
  private final Set<String> stated = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Multiset<String> repeats = HashMultiset.create();

  private record Pair(String from, String to) {
    static Pair of(LinkRow row) {
      return new Pair(row.from(), row.to());
    }

    Pair reversed() {
      return new Pair(to, from);
    }
  }

  NetworkDraft(TextFile file, @Nullable Bandwidth defaultCapacity) {
    this.file = file;
    this.defaultCapacity = defaultCapacity;
    this.nodes = new NodeList(file);
  }

  @Override
  public void node(Row node, List<Row> srgb) {
    nodes.declare(node, srgb);
  }

  @Override
  public void link(Row link, List<Row> adjacencySids) {
    if (rows.size() == TopologyFile.MAX_LINKS) {
      throw link.error("more links than the limit of " + TopologyFile.MAX_LINKS);
    }
    rows.add(LinkRow.of(link, adjacencySids, () -> warnOfDelay(link)));
  }

  @Override
  public void directed(boolean directed) {
    this.directed = directed;
  }

  private void warnOfDelay(Row link) {
    if (!warnedOfDelay) {
      warnedOfDelay = true;
      file.warn(link.line(), "delays have no unit, so are read as microseconds");
    }
  }

  TopologyFile finish() {
    rows.replaceAll(
        row -> row.between(nodes.find(row.from(), row.line()), nodes.find(row.to(), row.line())));
    rows.stream()
        .filter(row -> row.from().equals(row.to()))
        .findFirst()
        .ifPresent(loop -> file.warn(loop.line(), "ignoring links from a node to itself"));
    rows.removeIf(row -> row.from().equals(row.to()));
    limitParallelLinks();
    boolean oneWay = directed != null ? directed : listsBothDirections();
    rows.forEach(row -> stated.add(row.label()));
    for (LinkRow row : rows) {
      if (row.up() && nodes.isUp(row.from()) && nodes.isUp(row.to())) {
        add(row, Objects.requireNonNullElse(row.directed(), oneWay));
      }
    }
    List<Advert> adverts = nodes.adverts();
    if (adverts.isEmpty()) {
      throw file.error(0, "this file holds no nodes and no links");
    }
    adverts.addAll(links);
    rows.clear();
    return new TopologyFile(file, adverts, origins);
  }

  private void limitParallelLinks() {
    Multiset<Pair> pairs = HashMultiset.create();
    for (LinkRow row : rows) {
      if (pairs.add(Pair.of(row), 1) == MAX_PARALLEL) {
        throw file.error(row.line(), "more parallel links than the limit of " + MAX_PARALLEL);
      }
    }
  }

  /** Were both directions of a link taken for two links, its capacity would double unnoticed. */
  private boolean listsBothDirections() {
    List<LinkRow> silent = rows.stream().filter(row -> row.directed() == null).toList();
    Map<Pair, Integer> lines = new HashMap<>();
    silent.forEach(row -> lines.putIfAbsent(Pair.of(row), row.line()));
    LinkRow mirrored = null;
    LinkRow single = null;
    for (LinkRow row : silent) {
      if (lines.containsKey(Pair.of(row).reversed())) {
        mirrored = mirrored == null ? row : mirrored;
      } else {
        single = single == null ? row : single;
      }
    }
    if (mirrored != null && single != null) {
      throw file.error(
          mirrored.line(),
          "this link is listed again the other way round on line %d, but the one on line %d is not; "
                  .formatted(lines.get(Pair.of(mirrored).reversed()), single.line())
              + "give each link \"directed\", yes or no, to say whether it goes one way only");
    }
    return mirrored != null;
  }

  private void add(LinkRow row, boolean oneWay) {
    NodeKey from = nodes.key(row.from());
    NodeKey to = nodes.key(row.to());
    if (from.lan() && to.lan()) {
      throw file.error(row.line(), "a link cannot join two LANs");
    }
    LinkAttributes attributes = oneWay && from.lan() ? row.attributes() : withCapacity(row);
    boolean labelled = !row.label().isEmpty();
    String label =
        labelled && taken.add(row.label())
            ? row.label()
            : unique(labelled ? row.label() : plainLabel(from, to));
    List<AdjacencySid> sids = row.adjacencySids().stream().map(this::adjacencySid).toList();
    LinkAttributes forward =
        sids.isEmpty() ? attributes : attributes.toBuilder().adjacencySids(sids).build();
    add(row, new LinkAdvert(from, to, row.ends(), forward, label));
    if (!oneWay) {
      String back = unique(labelled ? label + REVERSE : plainLabel(to, from));
      add(row, new LinkAdvert(to, from, row.ends().reversed(), attributes, back));
    }
  }

  private void add(LinkRow row, LinkAdvert link) {
    if (links.size() == TopologyFile.MAX_LINKS) {
      throw file.error(
          row.line(), "more directed links than the limit of " + TopologyFile.MAX_LINKS);
    }
    links.add(link);
    origins.add(new TopologyFile.Origin(row.line(), row.label()));
  }

  private LinkAttributes withCapacity(LinkRow row) {
    if (row.attributes().reservable().isPresent()) {
      return row.attributes();
    }
    if (defaultCapacity != null) {
      return row.attributes().toBuilder().reservable(defaultCapacity.bps()).build();
    }
    if (row.withoutTe()) {
      return row.attributes();
    }
    throw file.error(
        row.line(),
        "the link from %s to %s has no capacity; add one, or give --default-capacity"
            .formatted(nodes.key(row.from()).id(), nodes.key(row.to()).id()));
  }

  private AdjacencySid adjacencySid(Row sid) {
    return new AdjacencySid(
        (int) Values.required(sid, SheafFormat.SID, NodeList.MAX_LABEL),
        sid.text(SheafFormat.NEIGHBOUR)
            .map(id -> nodes.key(nodes.find(id, sid.line())))
            .orElse(null),
        sid.flag(SheafFormat.BACKUP).orElse(false));
  }

  private static String plainLabel(NodeKey from, NodeKey to) {
    return from.id() + "-" + to.id();
  }

  /** A label that is not yet given out, and that no later link of the file claims. */
  private String unique(String wanted) {
    String label = wanted;
    while (stated.contains(label) || !taken.add(label)) {
      label = wanted + "#" + (repeats.add(wanted, 1) + 2);
    }
    return label;
  }
}

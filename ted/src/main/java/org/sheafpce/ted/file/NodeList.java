package org.sheafpce.ted.file;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sheafpce.ted.Advert;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.LabelRange;
import org.sheafpce.ted.NodeAdvert;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.NodeSidAdvert;

/** The nodes of a file, by the ids with which its links refer to them. */
final class NodeList {
  static final int MAX_LABEL = (1 << 20) - 1;

  private record Declared(int line, NodeAdvert advert, List<Long> sids, boolean up) {}

  private final TextFile file;
  private final Map<String, Declared> byId = new LinkedHashMap<>();
  private final ListMultimap<String, String> idsByLooseName = ArrayListMultimap.create(16, 1);
  private final Map<InetAddress, Integer> routerIdLines = new HashMap<>();
  private final Multiset<String> names = HashMultiset.create();
  private final Map<String, NodeKey> keys = new HashMap<>();
  private boolean listed;

  NodeList(TextFile file) {
    this.file = file;
  }

  void declare(Row row, List<Row> srgb) {
    listed = true;
    String id =
        Values.name(row, Columns.ID)
            .or(() -> Values.name(row, Columns.NAME))
            .orElseThrow(() -> row.missing(Columns.NAME));
    boolean up = Values.isUp(row);
    List<InetAddress> routerIds =
        row.list(Columns.ROUTER_IDS, Values::address).stream().distinct().toList();
    for (InetAddress routerId : up ? routerIds : List.<InetAddress>of()) {
      Integer other = routerIdLines.put(routerId, row.line());
      if (other != null) {
        throw row.error(
            "the node on line " + other + " has router id " + routerId.getHostAddress() + " too");
      }
    }
    var advert =
        new NodeAdvert(
            new NodeKey(Domain.FILE, id, row.flag(Columns.LAN).orElse(false)),
            Values.name(row, Columns.NAME).orElse(id),
            routerIds,
            row.flag(Columns.OVERLOADED).orElse(false),
            srgb.stream().map(NodeList::range).toList(),
            row.whole(Columns.MAX_SID_DEPTH, 255).orElse(0L).intValue());
    List<Long> sids = row.list(Columns.NODE_SIDS, sid -> row.whole(sid, Integer.MAX_VALUE));
    if (!sids.isEmpty() && routerIds.isEmpty()) {
      throw row.error("a node SID needs a router_id to stand for");
    }
    add(id, new Declared(row.line(), advert, sids, up));
  }

  private static LabelRange range(Row row) {
    long first = Values.required(row, SheafFormat.FIRST, MAX_LABEL);
    long size = Values.required(row, SheafFormat.SIZE, MAX_LABEL);
    if (!LabelRange.isValid((int) first, (int) size)) {
      throw row.error("a label block must lie within 16 to " + MAX_LABEL);
    }
    return new LabelRange((int) first, (int) size);
  }

  private void add(String id, Declared node) {
    if (byId.size() == TopologyFile.MAX_NODES) {
      throw file.error(node.line, "more nodes than the limit of " + TopologyFile.MAX_NODES);
    }
    Declared other = byId.put(id, node);
    if (other != null) {
      throw file.error(
          node.line, "node " + Printable.quote(id) + " is already on line " + other.line);
    }
    idsByLooseName.put(Names.fold(id), id);
    names.add(node.advert.name());
  }

  /** The id that a link means. A file with no list of nodes has those that its links name. */
  String find(String reference, int line) {
    if (byId.containsKey(reference)) {
      return reference;
    }
    List<String> alike = idsByLooseName.get(Names.fold(reference));
    if (alike.size() == 1) {
      return alike.get(0);
    }
    if (listed) {
      throw file.error(
          line, "node " + Printable.quote(reference) + " is not among the file's nodes");
    }
    NodeAdvert advert = NodeAdvert.of(NodeKey.router(Domain.FILE, reference), reference, List.of());
    add(reference, new Declared(line, advert, List.of(), true));
    return reference;
  }

  boolean isUp(String id) {
    return declared(id).up;
  }

  /** Keyed by name, which unlike a row number still means the same node after an edit. */
  NodeKey key(String id) {
    return keys.computeIfAbsent(id, this::newKey);
  }

  private NodeKey newKey(String id) {
    NodeAdvert advert = declared(id).advert;
    String unique = advert.name();
    if (names.count(unique) > 1) {
      unique = id.startsWith(unique + "#") ? id : unique + "#" + id;
      while (names.contains(unique)) {
        unique += "#";
      }
      names.add(unique);
    }
    return new NodeKey(Domain.FILE, unique, advert.key().lan());
  }

  List<Advert> adverts() {
    List<Advert> adverts = new ArrayList<>();
    byId.forEach(
        (id, node) -> {
          if (node.up) {
            NodeAdvert said = node.advert;
            NodeKey key = key(id);
            // Of routers that share a name, one with no router id needs the key to be named by.
            String name = said.routerIds().isEmpty() ? key.id() : said.name();
            adverts.add(
                new NodeAdvert(
                    key,
                    name,
                    said.routerIds(),
                    said.overloaded(),
                    said.srgb(),
                    said.maxSidDepth()));
            for (int i = 0; i < Math.min(node.sids.size(), said.routerIds().size()); i++) {
              adverts.add(
                  new NodeSidAdvert(key, said.routerIds().get(i), node.sids.get(i).intValue()));
            }
          }
        });
    return adverts;
  }

  private Declared declared(String id) {
    return Objects.requireNonNull(byId.get(id));
  }
}

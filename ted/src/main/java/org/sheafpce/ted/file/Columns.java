package org.sheafpce.ted.file;

import java.util.List;

/** What any format may say of a node or a link, under every name that it goes by. */
final class Columns {
  static final Column STATE = Column.text("state");

  /** What {@link TopologyDocument} writes for people, and a reader has no use for. */
  static final Column REMARK =
      Column.text("reason", "stale", "domains", "description", "comment", "note", "notes");

  static final Column ID = Column.text("id");
  static final Column NAME = Column.text("name", "hostname", "label");
  static final Column ROUTER_IDS = Column.text("router_ids", "router_id");
  static final Column LAN = Column.text("lan");
  static final Column OVERLOADED = Column.text("overloaded");
  static final Column SRGB = Column.text("srgb");
  static final Column NODE_SIDS = Column.number("node_sids", "node_sid");
  static final Column MAX_SID_DEPTH = Column.number("max_sid_depth");

  static final List<Column> OF_NODE =
      List.of(ID, NAME, ROUTER_IDS, LAN, OVERLOADED, SRGB, NODE_SIDS, MAX_SID_DEPTH, STATE, REMARK);

  static final Column FROM =
      Column.text(
          "from",
          "source",
          "src",
          "ingress",
          "from node",
          "from router",
          "source node",
          "source router",
          "src node",
          "origin",
          "head end",
          "a end",
          "node a",
          "router a",
          "a node",
          "node 1",
          "a");
  static final Column TO =
      Column.text(
          "to",
          "target",
          "destination",
          "dest",
          "dst",
          "egress",
          "to node",
          "to router",
          "target node",
          "destination node",
          "destination router",
          "dst node",
          "tail end",
          "z end",
          "b end",
          "node z",
          "node b",
          "router z",
          "router b",
          "z node",
          "b node",
          "node 2",
          "z",
          "b");
  static final Column LABEL =
      Column.text("label", "link", "link id", "link name", "name", "circuit", "circuit id", "id");
  static final Column CAPACITY =
      Column.bandwidth(
          "capacity",
          "reservable",
          "reservable bandwidth",
          "link capacity",
          "bandwidth",
          "bw",
          "link speed raw",
          "link speed",
          "speed");
  static final Column MAXIMUM = Column.bandwidth("maximum");
  static final Column UNRESERVED = Column.bandwidth("unreserved");
  static final Column METRIC = Column.number("metric", "weight", "cost");
  static final Column TE_METRIC = Column.number("te_metric");
  static final Column IGP_METRIC = Column.number("igp_metric", "igp cost");
  static final Column DELAY = Column.delay("delay", "latency");
  static final Column COLOURS =
      Column.text("colours", "colors", "colour", "color", "admin groups", "admin group");
  static final Column SRLGS = Column.text("srlgs", "srlg");
  static final Column DIRECTED = Column.text("directed", "one way", "unidirectional");
  static final Column LOCAL_ADDRESS = Column.text("local_address", "from address");
  static final Column REMOTE_ADDRESS = Column.text("remote_address", "to address");
  static final Column LOCAL_ID = Column.number("local_id");
  static final Column REMOTE_ID = Column.number("remote_id");
  static final Column ADJACENCY_SIDS = Column.text("adjacency_sids");

  static final List<Column> OF_LINK =
      List.of(
          FROM,
          TO,
          LABEL,
          CAPACITY,
          MAXIMUM,
          UNRESERVED,
          METRIC,
          TE_METRIC,
          IGP_METRIC,
          DELAY,
          COLOURS,
          SRLGS,
          DIRECTED,
          LOCAL_ADDRESS,
          REMOTE_ADDRESS,
          LOCAL_ID,
          REMOTE_ID,
          STATE);

  private Columns() {}
}

package org.sheafpce.lab.study;

import java.util.Locale;

/** A column of a table, and an axis of a plot. */
enum Measure {
  LOAD("Demand ÷ maximum flow between its ends"),
  DISTANCE("Hops between the ends"),
  OFFERED_LOAD("Offered load ÷ capacity of the network"),
  LSPS("LSPs"),
  ROUTER_STATES("Router states"),
  COST("Bandwidth cost ÷ demand"),
  REFUSED("Share of demands refused"),
  OFFERED_GBPS("Offered, Gbit/s"),
  ADMITTED_GBPS("Admitted, Gbit/s");

  private final String axis;

  Measure(String axis) {
    this.axis = axis;
  }

  String axis() {
    return axis;
  }

  String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}

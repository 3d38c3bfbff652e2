package org.sheafpce.ted.file;

import java.util.List;

/**
 * Takes what a format finds in a file. A reader of networks passes over demands, and vice versa.
 */
interface Contents {
  /** A node, with its label blocks. */
  default void node(Row node, List<Row> srgb) {}

  /** A link, with its adjacency SIDs. */
  default void link(Row link, List<Row> adjacencySids) {}

  /** Whether links go one way only, for those that do not say. */
  default void directed(boolean directed) {}

  /** A demand whose ends are names. */
  default void demand(Row demand) {}

  /** A demand whose ends are positions in the network's list of nodes. */
  default void numberedDemand(Row demand) {}
}

package org.sheafpce.app;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sheafpce.daemon.routing.Refusals;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.Column;
import org.sheafpce.ted.file.CsvTable;
import org.sheafpce.ted.file.DemandFile;
import org.sheafpce.ted.file.Printable;
import org.sheafpce.ted.file.Row;
import org.sheafpce.ted.file.TextFile;
import org.sheafpce.ted.file.TopologyFile;

/**
 * One flow, read from a table of link loads. Its ends are where the loads in and out differ.
 *
 * @param load per link, in bit/s
 */
record LoadFile(long[] load, int from, int to, long bandwidth) {
  private static final Column LINK = Column.text("link", "label", "link id", "name", "id");
  private static final Column LOAD = Column.bandwidth("load", "flow", "bandwidth", "traffic");

  static LoadFile read(TextFile file, TopologyFile network) {
    Topology topology = network.topology();
    long[] load = new long[topology.linkCount()];
    int[] lines = new int[topology.linkCount()];
    long[] surplus = new long[topology.nodeCount()];
    for (Row row :
        CsvTable.read(file, List.of(LOAD), List.of(LINK, DemandFile.FROM, DemandFile.TO))) {
      Link link = link(row, network);
      int index = link.index();
      if (lines[index] != 0) {
        throw row.error(
            Refusals.ends(topology, index) + " already has a load on line " + lines[index]);
      }
      lines[index] = row.line();
      load[index] = row.bandwidth(LOAD).orElseThrow(() -> row.missing(LOAD)).bps();
      surplus[link.from()] -= load[index];
      surplus[link.to()] += load[index];
      if (Math.max(-surplus[link.from()], surplus[link.to()]) > Bandwidth.MAX_BPS) {
        throw row.error("the loads add up to more than " + new Bandwidth(Bandwidth.MAX_BPS));
      }
    }
    int from = onlyEnd(file, topology, surplus, -1);
    int to = onlyEnd(file, topology, surplus, 1);
    return new LoadFile(load, from, to, surplus[to]);
  }

  private static Link link(Row row, TopologyFile network) {
    Topology topology = network.topology();
    Optional<String> label = row.text(LINK);
    if (label.isPresent()
        && row.text(DemandFile.FROM).isEmpty()
        && row.text(DemandFile.TO).isEmpty()) {
      return topology
          .link(label.get())
          .orElseThrow(() -> row.error("there is no link " + Printable.quote(label.get())));
    }
    int from = DemandFile.router(topology, row, DemandFile.FROM).index();
    int to = DemandFile.router(topology, row, DemandFile.TO).index();
    List<Link> found =
        IntStream.of(topology.linksFrom(from))
            .mapToObj(topology::link)
            .filter(link -> link.to() == to)
            .filter(
                link ->
                    label.isEmpty()
                        || label.get().equals(link.label())
                        || label.get().equals(network.label(link.index())))
            .toList();
    if (found.size() != 1) {
      throw row.error(
          found.isEmpty()
              ? "the topology has no such link"
              : "several links join these two; name one in a \"link\" column");
    }
    return found.get(0);
  }

  /** The one router that takes in more than it sends on, or for a sign of -1 the reverse. */
  private static int onlyEnd(TextFile file, Topology topology, long[] surplus, int sign) {
    int[] ends =
        IntStream.range(0, surplus.length).filter(node -> sign * surplus[node] > 0).toArray();
    if (ends.length == 1 && !topology.node(ends[0]).lan()) {
      return ends[0];
    }
    if (ends.length == 0) {
      throw file.error(0, "no bandwidth leaves one router for another");
    }
    List<String> each =
        IntStream.of(ends)
            .limit(5)
            .mapToObj(
                node ->
                    topology.node(node).name() + " (" + new Bandwidth(sign * surplus[node]) + ")")
            .toList();
    throw file.error(
        0,
        "the loads are not one flow between two routers: bandwidth "
            + (sign < 0 ? "starts" : "ends")
            + " at "
            + String.join(", ", each));
  }
}

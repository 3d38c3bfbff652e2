package org.sheafpce.app;

import com.google.common.base.Splitter;
import com.google.common.net.InetAddresses;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.Column;
import org.sheafpce.ted.file.CsvTable;
import org.sheafpce.ted.file.DemandFile;
import org.sheafpce.ted.file.Printable;
import org.sheafpce.ted.file.Row;
import org.sheafpce.ted.file.TextFile;
import org.sheafpce.ted.file.TopologyFile;

/** The LSPs that a network has today, read from a table. */
final class LspFile {
  private static final Column NAME =
      Column.text("name", "lsp", "lsp name", "tunnel", "label", "id");
  private static final Column PATH = Column.text("path", "route", "ero", "rro");
  private static final Pattern ARROW = Pattern.compile("-?>|→| - ");
  private static final Pattern LIST = Pattern.compile("[\\s,;|]");

  /**
   * One LSP.
   *
   * @param hops for each hop, the ways that fit the file's word for it; empty if it gives no path
   */
  record Lsp(String name, int from, int to, long bps, List<List<Step>> hops, Row row) {}

  /** From a router to the next: one link, or two through a LAN. */
  record Step(List<Link> links) {
    Link last() {
      return links.get(links.size() - 1);
    }
  }

  private final TopologyFile network;
  private final Topology topology;

  private LspFile(TopologyFile network) {
    this.network = network;
    this.topology = network.topology();
  }

  static List<Lsp> read(TextFile file, TopologyFile network) {
    List<Column> required = List.of(DemandFile.FROM, DemandFile.TO, DemandFile.BANDWIDTH);
    return CsvTable.read(file, required, List.of(NAME, PATH)).stream()
        .map(new LspFile(network)::lsp)
        .toList();
  }

  private Lsp lsp(Row row) {
    int from = DemandFile.router(topology, row, DemandFile.FROM).index();
    int to = DemandFile.router(topology, row, DemandFile.TO).index();
    if (from == to) {
      throw row.error("an LSP cannot end where it starts");
    }
    long bps =
        row.bandwidth(DemandFile.BANDWIDTH)
            .orElseThrow(() -> row.missing(DemandFile.BANDWIDTH))
            .bps();
    String name = Printable.of(row.text(NAME).orElse("line " + row.line()));
    String path = row.text(PATH).filter(text -> !text.matches("(?i)-|n/a|dynamic")).orElse("");
    return new Lsp(
        name, from, to, bps, path.isEmpty() ? List.of() : hops(row, path, from, to), row);
  }

  private List<List<Step>> hops(Row row, String path, int from, int to) {
    List<List<Step>> hops = new ArrayList<>();
    Set<Integer> seen = new HashSet<>(Set.of(from));
    int at = from;
    Pattern separator = ARROW.matcher(path).find() ? ARROW : LIST;
    for (String word : Splitter.on(separator).trimResults().omitEmptyStrings().split(path)) {
      List<Node> named = topology.routers(word);
      // A recorded route may name a router by an address and then again by its id.
      if (named.contains(topology.node(at))) {
        continue;
      }
      List<Step> ways =
          stepsFrom(at).stream().filter(step -> isCalled(step.last(), word, named)).toList();
      if (ways.stream().map(step -> step.last().to()).distinct().count() != 1) {
        throw row.error(
            "path: "
                + Printable.quote(word)
                + " is not one next router, link or address after "
                + name(at));
      }
      at = ways.get(0).last().to();
      if (!seen.add(at)) {
        throw row.error("path: it visits " + name(at) + " twice");
      }
      hops.add(ways);
    }
    if (at != to) {
      throw row.error("path: it ends at " + name(at) + ", not at " + name(to));
    }
    return hops;
  }

  private boolean isCalled(Link link, String word, List<Node> named) {
    return named.contains(topology.node(link.to()))
        || word.equals(link.label())
        || word.equals(network.label(link.index()))
        || (InetAddresses.isInetAddress(word)
            && !word.contains("%")
            && InetAddresses.forString(word).equals(link.remoteAddress()));
  }

  private List<Step> stepsFrom(int router) {
    List<Step> steps = new ArrayList<>();
    for (Link first : linksFrom(router)) {
      if (topology.node(first.to()).lan()) {
        linksFrom(first.to()).forEach(second -> steps.add(new Step(List.of(first, second))));
      } else {
        steps.add(new Step(List.of(first)));
      }
    }
    return steps;
  }

  private List<Link> linksFrom(int node) {
    return IntStream.of(topology.linksFrom(node)).mapToObj(topology::link).toList();
  }

  private String name(int node) {
    return topology.node(node).name();
  }
}

package org.sheafpce.ted.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/** Demands read from a file of any known format. Every fault is an {@link InputException}. */
public final class DemandFile {
  public static final Column NAME =
      Column.text("name", "demand name", "demand id", "label", "demand", "id");
  public static final Column FROM = Columns.FROM;
  public static final Column TO = Columns.TO;
  public static final Column BANDWIDTH =
      Column.bandwidth(
          "bandwidth", "bw", "traffic", "rate", "volume", "demand value", "load", "size");

  /**
   * One demand.
   *
   * @param name the file's, or else {@code d0}, {@code d1} and so on by position
   * @param row for its line, and for the values of any further columns that were asked for
   */
  public record Entry(String name, Node from, Node to, Bandwidth bandwidth, Row row) {}

  private final Topology topology;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Node> routers = new HashMap<>();
  private boolean holdsNetwork;

  private DemandFile(Topology topology) {
    this.topology = topology;
  }

  public static List<Entry> read(Path path, Topology topology) {
    return read(TextFile.read(path), topology, List.of());
  }

  /** Reads the demands, and in a table, YAML or JSON also these optional columns. */
  public static List<Entry> read(TextFile file, Topology topology, List<Column> further) {
    var reader = new DemandFile(topology);
    List<Column> required = List.of(FROM, TO, BANDWIDTH);
    List<Column> optional = Stream.concat(Stream.of(NAME), further.stream()).toList();
    Keys keys = Keys.strict(file, Stream.concat(required.stream(), optional.stream()).toList());
    Contents contents = reader.new Demands();
    Format.read(
        file,
        contents,
        keys,
        () -> CsvTable.read(file, required, optional).forEach(contents::demand));
    if (reader.entries.isEmpty() && reader.holdsNetwork) {
      throw file.error(0, "this file holds a network, but no demands");
    }
    if (reader.entries.isEmpty()) {
      file.warn(0, "no demands");
    }
    return List.copyOf(reader.entries);
  }

  /**
   * The router that a person means by a name or a router id.
   *
   * @throws IllegalArgumentException with a message that follows on from the name
   */
  public static Node router(Topology topology, String name) {
    List<Node> found = topology.routers(name);
    if (found.isEmpty()) {
      String loose = Names.fold(Values.printable(Names.clean(name)));
      found = topology.nodes().filter(n -> !n.lan() && Names.fold(n.name()).equals(loose)).toList();
    }
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "is the name of " + found.size() + " routers; use a router id");
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException("is not a router in the topology" + hint(topology, name));
    }
    return found.get(0);
  }

  /** The router that a row names in a column. */
  public static Node router(Topology topology, Row row, Column end) {
    return row.parsed(end, name -> router(topology, name)).orElseThrow(() -> row.missing(end));
  }

  private static String hint(Topology topology, String name) {
    String key = Names.key(name);
    List<String> alike =
        topology
            .nodes()
            .filter(node -> !node.lan() && !key.isEmpty() && Names.key(node.name()).contains(key))
            .limit(3)
            .map(node -> Printable.quote(node.name()))
            .toList();
    return alike.isEmpty() ? "" : "; it has " + String.join(", ", alike);
  }

  private Node named(Row row, Column end) {
    return routers.computeIfAbsent(row.required(end), name -> router(topology, row, end));
  }

  private Node numbered(Row row, Column end) {
    long index = Values.required(row, end, Integer.MAX_VALUE);
    if (index >= topology.nodeCount() || topology.node((int) index).lan()) {
      throw row.error(
          "%s %d is not a router: the topology's %d nodes are numbered from 0"
              .formatted(end, index, topology.nodeCount()));
    }
    return topology.node((int) index);
  }

  private void add(Row row, BiFunction<Row, Column, Node> router) {
    if (entries.size() == CsvTable.MAX_ROWS) {
      throw row.error("more demands than the limit of " + CsvTable.MAX_ROWS);
    }
    entries.add(
        new Entry(
            Values.name(row, NAME).orElse("d" + entries.size()),
            router.apply(row, FROM),
            router.apply(row, TO),
            row.bandwidth(BANDWIDTH).orElseThrow(() -> row.missing(BANDWIDTH)),
            row));
  }

  private final class Demands implements Contents {
    @Override
    public void link(Row link, List<Row> adjacencySids) {
      holdsNetwork = true;
    }

    @Override
    public void demand(Row demand) {
      add(demand, DemandFile.this::named);
    }

    @Override
    public void numberedDemand(Row demand) {
      add(demand, DemandFile.this::numbered);
    }
  }
}

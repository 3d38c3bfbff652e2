package org.sheafpce.ted.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** GraphML and GML, with the attributes that the Internet Topology Zoo gives nodes and edges. */
final class Zoo {
  /** Graph editors use these for drawing, and mean something else by them than a router does. */
  private static final Set<String> FOR_DRAWING =
      Set.of("weight", "cost", "color", "colour", "state");

  private final TextFile file;
  private final Contents contents;
  private final Keys nodeKeys;
  private final Keys linkKeys;

  private Zoo(TextFile file, Contents contents) {
    this.file = file;
    this.contents = contents;
    this.nodeKeys = Keys.lenient(file, Columns.OF_NODE);
    this.linkKeys = Keys.lenient(file, Columns.OF_LINK);
  }

  static void readGml(TextFile file, Contents contents) {
    var zoo = new Zoo(file, contents);
    Tree graph = zoo.onlyGraph(GmlSyntax.parse(file));
    contents.directed(graph.textOf("directed").orElse("0").equals("1"));
    graph.all("node").forEach(zoo::node);
    graph.all("edge").forEach(zoo::link);
  }

  static void readGraphml(TextFile file, Tree root, Contents contents) {
    var zoo = new Zoo(file, contents);
    Tree graph = zoo.onlyGraph(root);
    for (List<Tree> unread : List.of(graph.all("hyperedge"), graph.all("node", "graph"))) {
      if (!unread.isEmpty()) {
        throw file.error(unread.get(0).line(), "hyperedges and nested graphs are not read");
      }
    }
    contents.directed(graph.textOf("edgedefault").orElse("").equalsIgnoreCase("directed"));
    var nodeData = new Data(root, "node");
    var edgeData = new Data(root, "edge");
    graph.all("node").forEach(node -> zoo.node(nodeData.resolve(node)));
    graph.all("edge").forEach(edge -> zoo.link(edgeData.resolve(edge)));
  }

  private Tree onlyGraph(Tree root) {
    List<Tree> graphs = root.all("graph");
    if (graphs.size() != 1) {
      throw file.error(root.line(), "expected one graph, but found " + graphs.size());
    }
    return graphs.get(0);
  }

  private void node(Tree node) {
    contents.node(nodeKeys.row(meaningful(node)), List.of());
  }

  private void link(Tree edge) {
    Row row = linkKeys.row(meaningful(edge));
    Optional<String> speed = edge.textOf("LinkSpeed");
    Optional<String> unit = edge.textOf("LinkSpeedUnits");
    if (speed.isPresent() && unit.isPresent() && edge.textOf("LinkSpeedRaw").isEmpty()) {
      row.put(Columns.CAPACITY, speed.get(), unit.get());
    }
    contents.link(row, List.of());
  }

  private static Tree meaningful(Tree element) {
    List<Tree> values =
        element.children().stream()
            .filter(value -> !FOR_DRAWING.contains(value.name().toLowerCase(Locale.ROOT)))
            .toList();
    return new Tree(element.name(), element.line(), "", values);
  }

  /** GraphML declares each attribute once, as a key, and elements then give data by its id. */
  private static final class Data {
    private final Map<String, String> names = new HashMap<>();
    private final List<Tree> defaults = new ArrayList<>();

    Data(Tree root, String kind) {
      for (Tree key : root.all("key")) {
        if (List.of(kind, "all").contains(key.textOf("for").orElse("all"))) {
          String id = key.textOf("id").orElse("");
          String name = key.textOf("attr.name").orElse(id);
          names.put(id, name);
          key.all("default").forEach(value -> defaults.add(value.named(name)));
        }
      }
    }

    /** The element with its data under their names, and then the defaults, which so come last. */
    Tree resolve(Tree element) {
      List<Tree> values = new ArrayList<>();
      for (Tree child : element.children()) {
        String name =
            child.textOf("key").map(key -> names.getOrDefault(key, key)).orElse(child.name());
        values.add(Tree.leaf(name, child.line(), child.text()));
      }
      values.addAll(defaults);
      values.removeIf(value -> value.name().isEmpty());
      return new Tree(element.name(), element.line(), "", values);
    }
  }
}

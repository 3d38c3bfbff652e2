package org.sheafpce.ted.file;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Sheaf's own YAML or JSON: lists of {@code nodes}, {@code links} and {@code demands}. */
final class SheafFormat {
  static final Column FIRST = Column.number("first");
  static final Column SIZE = Column.number("size");
  static final Column SID = Column.number("label");
  static final Column NEIGHBOUR = Column.text("neighbour");
  static final Column BACKUP = Column.text("backup");

  private static final Set<String> FOR_PEOPLE =
      Set.of("name", "description", "complete", "stale", "problems");

  private final TextFile file;
  private final Contents contents;
  private final Keys nodeKeys;
  private final Keys linkKeys;
  private final Keys demandKeys;
  private final Keys rangeKeys;
  private final Keys sidKeys;
  private final Set<String> ignored = new HashSet<>();

  private SheafFormat(TextFile file, Contents contents, Keys demandKeys) {
    this.file = file;
    this.contents = contents;
    this.demandKeys = demandKeys;
    Stream<Column> more = Stream.of(Columns.ADJACENCY_SIDS, Columns.REMARK);
    linkKeys = Keys.strict(file, Stream.concat(Columns.OF_LINK.stream(), more).toList());
    nodeKeys = Keys.strict(file, Columns.OF_NODE);
    rangeKeys = Keys.strict(file, List.of(FIRST, SIZE));
    sidKeys = Keys.strict(file, List.of(SID, NEIGHBOUR, BACKUP));
  }

  static void read(TextFile file, Contents contents, Keys demandKeys) {
    YamlSyntax.parse(file, new SheafFormat(file, contents, demandKeys)::entry);
  }

  private void entry(Tree entry) {
    if (entry.isEmpty()) {
      return;
    }
    String key = Names.key(entry.name());
    switch (key) {
      case "nodes" -> contents.node(node(entry), rows(entry, "srgb", rangeKeys, FIRST));
      case "links" ->
          contents.link(object(entry, linkKeys), rows(entry, "adjacencysids", sidKeys, SID));
      case "demands", "" -> contents.demand(object(entry, demandKeys));
      case "directed" ->
          new Row(file, entry.line())
              .put(Columns.DIRECTED, entry.text())
              .flag(Columns.DIRECTED)
              .ifPresent(contents::directed);
      default -> {
        if (!FOR_PEOPLE.contains(key) && ignored.add(key)) {
          file.warn(entry.line(), "ignoring the key " + Printable.quote(entry.name()));
        }
      }
    }
  }

  private Row node(Tree entry) {
    return objectOrValue(entry, nodeKeys, Columns.NAME);
  }

  private Row object(Tree entry, Keys keys) {
    if (entry.children().isEmpty()) {
      throw file.error(
          entry.line(),
          "expected keys such as from and to, but found " + Printable.quote(entry.text()));
    }
    return keys.row(entry);
  }

  /** A plain value is short for an object with just its main key. */
  private Row objectOrValue(Tree entry, Keys keys, Column main) {
    return entry.children().isEmpty()
        ? new Row(file, entry.line()).put(main, entry.text())
        : keys.row(entry);
  }

  /** The items under a key, where a single one may stand without a list around it. */
  private List<Row> rows(Tree parent, String key, Keys keys, Column main) {
    return parent.children().stream()
        .filter(child -> !child.isEmpty() && Names.key(child.name()).equals(key))
        .flatMap(child -> child.isList() ? child.children().stream() : Stream.of(child))
        .map(item -> objectOrValue(item, keys, main))
        .toList();
  }
}

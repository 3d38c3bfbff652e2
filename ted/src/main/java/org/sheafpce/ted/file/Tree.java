package org.sheafpce.ted.file;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A part of a nested document, be it XML, GML, JSON or YAML. An XML attribute is a child like any
 * other, and the items of a list are children with no name.
 */
record Tree(String name, int line, String text, List<Tree> children) {
  static final int MAX_DEPTH = 64;

  static Tree leaf(String name, int line, String text) {
    return new Tree(name, line, Names.clean(text), List.of());
  }

  static void checkDepth(TextFile file, int line, int depth) {
    if (depth > MAX_DEPTH) {
      throw file.error(line, "nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
  }

  /** Whatever is reached through children of these names, in any letter case. */
  List<Tree> all(String... path) {
    Stream<Tree> found = Stream.of(this);
    for (String step : path) {
      found = found.flatMap(t -> t.children.stream()).filter(t -> t.name.equalsIgnoreCase(step));
    }
    return found.toList();
  }

  Optional<String> textOf(String... path) {
    return all(path).stream().map(Tree::text).filter(found -> !found.isEmpty()).findFirst();
  }

  boolean isEmpty() {
    return text.isEmpty() && children.isEmpty();
  }

  boolean isList() {
    return !children.isEmpty() && children.get(0).name.isEmpty();
  }

  Tree named(String other) {
    return new Tree(other, line, text, children);
  }
}

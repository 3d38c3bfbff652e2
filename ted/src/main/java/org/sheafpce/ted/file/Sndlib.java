package org.sheafpce.ted.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * SNDlib's networks, as text and as XML. A link's capacity is what is installed on it; the modules
 * that a planner could buy are not there yet.
 */
final class Sndlib {
  private static final Pattern RATE = Pattern.compile("(?i)([kmgt]?)bits?persec");
  private static final Pattern UNIT_SETTING = Pattern.compile("(?i)unit\\h*=\\h*(\\w*)");
  private static final String USUAL_UNIT = "Mbit/s";

  private final TextFile file;
  private final Contents contents;
  private String unit = USUAL_UNIT;

  private Sndlib(TextFile file, Contents contents) {
    this.file = file;
    this.contents = contents;
  }

  static void readXml(TextFile file, Tree root, Contents contents) {
    var reader = new Sndlib(file, contents);
    root.all("meta", "unit").forEach(unit -> reader.unit(unit.line(), unit.text()));
    for (Tree node : root.all("networkStructure", "nodes", "node")) {
      reader.node(node.line(), text(node, "id"));
    }
    for (Tree link : root.all("networkStructure", "links", "link")) {
      reader.link(
          reader.ends(link), text(link, "id"), text(link, "preInstalledModule", "capacity"));
    }
    for (Tree demand : root.all("demands", "demand")) {
      reader.demand(reader.ends(demand), text(demand, "id"), text(demand, "demandValue"));
    }
  }

  private static String text(Tree element, String... path) {
    return element.textOf(path).orElse("");
  }

  private Row ends(Tree element) {
    return new Row(file, element.line())
        .put(Columns.FROM, text(element, "source"))
        .put(Columns.TO, text(element, "target"));
  }

  static void readText(TextFile file, Contents contents) {
    var reader = new Sndlib(file, contents);
    var tokens = new Tokens(file, "()");
    if (tokens.nextIs('?')) {
      tokens.restOfLine();
    }
    while (tokens.hasNext()) {
      String section = tokens.word("a section").toUpperCase(Locale.ROOT);
      tokens.expect('(');
      while (!tokens.take(')')) {
        reader.entry(section, tokens);
      }
    }
  }

  private void entry(String section, Tokens tokens) {
    int line = tokens.line();
    switch (section) {
      case "META" -> {
        Matcher setting =
            UNIT_SETTING.matcher(tokens.word("a setting or ')'") + tokens.restOfLine());
        if (setting.lookingAt()) {
          unit(line, setting.group(1));
        }
      }
      case "NODES" -> {
        node(line, tokens.word("a node or ')'"));
        skipGroup(tokens, 1);
      }
      case "LINKS" -> {
        String id = tokens.word("a link or ')'");
        link(
            ends(line, tokens),
            id,
            values(tokens, "capacity", "capacity cost", "routing cost", "set-up cost").get(0));
        skipGroup(tokens, 1);
      }
      case "DEMANDS" -> {
        String id = tokens.word("a demand or ')'");
        demand(
            ends(line, tokens),
            id,
            values(tokens, "routing unit", "demand value", "path length").get(1));
      }
      default -> {
        tokens.word("an entry or ')'");
        skipGroup(tokens, 1);
      }
    }
  }

  private Row ends(int line, Tokens tokens) {
    tokens.expect('(');
    Row row =
        new Row(file, line)
            .put(Columns.FROM, tokens.word("the source"))
            .put(Columns.TO, tokens.word("the target"));
    tokens.expect(')');
    return row;
  }

  private static List<String> values(Tokens tokens, String... names) {
    List<String> values = new ArrayList<>();
    for (String name : names) {
      values.add(tokens.word("the " + name));
    }
    return values;
  }

  /** Passes over a group in brackets, if one comes next. */
  private void skipGroup(Tokens tokens, int depth) {
    Tree.checkDepth(file, tokens.line(), depth);
    if (tokens.take('(')) {
      while (!tokens.take(')')) {
        tokens.word("a value or ')'");
        skipGroup(tokens, depth + 1);
      }
    }
  }

  private void unit(int line, String text) {
    Matcher rate = RATE.matcher(text);
    if (rate.matches()) {
      unit = rate.group(1) + "bit/s";
    } else if (!text.isEmpty()) {
      throw file.error(line, "the unit " + Printable.quote(text) + " is not one like MBITPERSEC");
    }
  }

  private void node(int line, String id) {
    contents.node(new Row(file, line).put(Columns.ID, id), List.of());
  }

  private void link(Row row, String id, String installed) {
    // The text format has no way to leave a capacity out, and writes zero.
    String capacity = installed.matches("0*[.,]?0*") ? "" : installed;
    contents.link(row.put(Columns.LABEL, id).put(Columns.CAPACITY, capacity, unit), List.of());
  }

  private void demand(Row row, String id, String value) {
    contents.demand(row.put(DemandFile.NAME, id).put(DemandFile.BANDWIDTH, value, unit));
  }
}

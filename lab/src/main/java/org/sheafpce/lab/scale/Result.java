package org.sheafpce.lab.scale;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What one part found.
 *
 * @param setup what all its figures have in common, by paragraph
 * @param failure why it did not finish
 */
public record Result(
    String part, List<String> setup, List<Figure> figures, @Nullable String failure) {
  private static final int WIDTH = 100;

  /** Whether the part finished, and the daemon did nothing wrong. It may have been slow. */
  public boolean sound() {
    return failure == null && figures.stream().noneMatch(Figure::fails);
  }

  /** The result for people. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("== " + part));
    setup.forEach(paragraph -> lines.addAll(wrap("", paragraph)));
    for (Figure figure : figures) {
      lines.add("");
      lines.add(headline(figure));
      lines.addAll(wrap("    ", figure.method()));
    }
    if (failure != null) {
      lines.add("");
      lines.add("FAILED: " + failure);
    }
    return lines;
  }

  /** The result for programs. */
  public ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("part", part);
    json.put("setup", String.join("\n", setup)).put("failure", failure);
    ArrayNode rows = json.putArray("figures");
    for (Figure figure : figures) {
      ObjectNode row = rows.addObject().put("name", figure.name()).put("value", figure.value());
      row.put("unit", figure.unit().name().toLowerCase(Locale.ROOT)).put("method", figure.method());
      if (figure.baseline() != null) {
        row.putObject("baseline")
            .put("name", figure.baseline().name())
            .put("value", figure.baseline().value());
        row.put("ratio", figure.judged());
      }
      if (figure.target() != null) {
        row.put(figure.target().upper() ? "at_most" : "at_least", figure.target().bound());
        row.put("met", figure.met());
      }
    }
    return json;
  }

  private static String headline(Figure figure) {
    Unit unit = figure.unit();
    var line = new StringBuilder(figure.name() + ": " + unit.format(figure.value()));
    Figure.Baseline baseline = figure.baseline();
    if (baseline != null) {
      line.append(
          ", %s × %s (%s)"
              .formatted(
                  Unit.digits(figure.judged()), baseline.name(), unit.format(baseline.value())));
    }
    Figure.Target target = figure.target();
    if (target != null) {
      String bound =
          baseline == null ? unit.format(target.bound()) : Unit.COUNT.format(target.bound()) + " ×";
      line.append("; target ").append(target.upper() ? "at most " : "at least ").append(bound);
      line.append(figure.met() ? ": met" : ": MISSED");
    }
    return line.toString();
  }

  private static List<String> wrap(String indent, String text) {
    List<String> lines = new ArrayList<>();
    var line = new StringBuilder();
    for (String word : Splitter.onPattern("\\s+").omitEmptyStrings().split(text)) {
      if (!line.isEmpty() && indent.length() + line.length() + word.length() >= WIDTH) {
        lines.add(indent + line);
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(word);
    }
    lines.add(indent + line);
    return lines;
  }
}

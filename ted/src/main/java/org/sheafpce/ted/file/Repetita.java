package org.sheafpce.ted.file;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.Locale;

/** REPETITA's {@code .graph} and {@code .demands}: counted sections of rows, in kbit/s. */
final class Repetita {
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final List<String> SECTIONS = List.of("NODES", "EDGES", "DEMANDS");
  private static final String UNIT = "kbit/s";

  private final TextFile file;
  private final Contents contents;
  private String section = "";
  private int sectionLine;
  private long promised;
  private int found;

  private Repetita(TextFile file, Contents contents) {
    this.file = file;
    this.contents = contents;
  }

  static void read(TextFile file, Contents contents) {
    var reader = new Repetita(file, contents);
    contents.directed(true);
    int line = 0;
    for (String text : Splitter.on('\n').split(file.text())) {
      line++;
      List<String> words = WORDS.splitToStream(text).takeWhile(w -> !w.startsWith("#")).toList();
      if (!words.isEmpty()) {
        reader.line(line, words);
      }
    }
    reader.endSection();
  }

  private void line(int line, List<String> words) {
    String first = words.get(0).toUpperCase(Locale.ROOT);
    if (words.size() == 2 && SECTIONS.contains(first) && words.get(1).matches("\\d{1,18}")) {
      endSection();
      section = first;
      sectionLine = line;
      promised = Long.parseLong(words.get(1));
      found = 0;
      return;
    }
    boolean heading = found == 0 && first.equals("LABEL");
    if (section.isEmpty() || heading) {
      return;
    }
    var row = new Row(file, line);
    switch (section) {
      case "NODES" -> node(row, words);
      case "EDGES" -> link(row, words);
      default -> demand(row, words);
    }
    found++;
  }

  private void node(Row row, List<String> words) {
    String name = String.join(" ", words.subList(0, Math.max(1, words.size() - 2)));
    contents.node(row.put(Columns.ID, Integer.toString(found)).put(Columns.NAME, name), List.of());
  }

  private void link(Row row, List<String> words) {
    expect(row, words, "label", "src", "dest", "weight", "bw", "delay");
    row.put(Columns.LABEL, words.get(0))
        .put(Columns.FROM, words.get(1))
        .put(Columns.TO, words.get(2))
        .put(Columns.METRIC, words.get(3))
        .put(Columns.CAPACITY, words.get(4), UNIT)
        .put(Columns.DELAY, words.get(5), "us");
    contents.link(row, List.of());
  }

  private void demand(Row row, List<String> words) {
    expect(row, words, "label", "src", "dest", "bw");
    contents.numberedDemand(
        row.put(DemandFile.NAME, words.get(0))
            .put(DemandFile.FROM, words.get(1))
            .put(DemandFile.TO, words.get(2))
            .put(DemandFile.BANDWIDTH, words.get(3), UNIT));
  }

  private static void expect(Row row, List<String> words, String... names) {
    if (words.size() != names.length) {
      throw row.error(
          "expected \"" + String.join(" ", names) + "\", but found " + words.size() + " values");
    }
  }

  private void endSection() {
    if (found != promised) {
      throw file.error(
          sectionLine, section + " announces " + promised + " rows, but " + found + " follow");
    }
  }
}

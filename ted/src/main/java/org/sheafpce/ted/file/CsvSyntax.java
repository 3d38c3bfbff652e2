package org.sheafpce.ted.file;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Text cut into rows of trimmed cells at one separator. */
final class CsvSyntax {
  static final int MAX_COLUMNS = 16_384;

  /** A row that is not blank, and the line where it starts. */
  record Line(int number, List<String> cells) {
    String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }
  }

  private CsvSyntax() {}

  /** The first rows, as far as they can be read with this separator. */
  static List<Line> start(TextFile file, char separator, int count) {
    List<Line> lines = new ArrayList<>();
    try {
      read(file, separator, count, lines);
      return lines;
    } catch (InputException wrongSeparator) {
      return lines;
    }
  }

  static List<Line> all(TextFile file, char separator, int most) {
    List<Line> lines = new ArrayList<>();
    read(file, separator, most + 1, lines);
    if (lines.size() > most) {
      throw file.error(lines.get(most).number(), "more rows than the limit of " + most);
    }
    return lines;
  }

  private static void read(TextFile file, char separator, int count, List<Line> into) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    int number = 1;
    try (CSVParser parser = format.parse(new StringReader(file.text()))) {
      for (CSVRecord row : parser) {
        if (row.size() > MAX_COLUMNS) {
          throw file.error(number, "more columns than the limit of " + MAX_COLUMNS);
        }
        List<String> cells = row.stream().map(Names::clean).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          into.add(new Line(number, cells));
        }
        if (into.size() == count) {
          return;
        }
        number = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw file.error(number, "a quote is never closed");
    }
  }
}

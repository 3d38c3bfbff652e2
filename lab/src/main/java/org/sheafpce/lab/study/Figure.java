package org.sheafpce.lab.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Panels that share a table and a picture.
 *
 * @param name of its files
 * @param setting what its experiments vary
 * @param across the x axis: the setting, or one of the measures
 */
record Figure(
    String name,
    String title,
    Measure setting,
    Measure across,
    List<Measure> measures,
    List<Panel> panels) {

  void writeCsv(Path file) throws IOException {
    try (var csv =
        new CSVPrinter(
            Files.newBufferedWriter(file),
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      List<String> header =
          new ArrayList<>(List.of("network", "method", setting.column(), "samples"));
      measures.forEach(measure -> header.add(measure.column()));
      csv.printRecord(header);
      for (Panel panel : panels) {
        csv.printRecords(rows(panel));
      }
    }
  }

  private List<List<Object>> rows(Panel panel) {
    // A map is named after its file, and a spreadsheet would run a name that looks like a formula.
    String network = panel.title().replaceFirst("^[-=+@]", "'$0");
    List<List<Object>> rows = new ArrayList<>();
    panel
        .byMethod()
        .forEach(
            (method, points) ->
                points.forEach(
                    (value, point) -> {
                      List<Object> row =
                          new ArrayList<>(List.of(network, method, value, point.samples()));
                      measures.forEach(measure -> row.add(cell(point.mean(measure))));
                      rows.add(row);
                    }));
    return rows;
  }

  private static String cell(OptionalDouble mean) {
    return mean.isEmpty() ? "" : String.format(Locale.ROOT, "%.4f", mean.getAsDouble());
  }
}

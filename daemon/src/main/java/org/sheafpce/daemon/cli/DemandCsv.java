package org.sheafpce.daemon.cli;

import static java.util.Comparator.comparing;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.config.Choices;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.Column;
import org.sheafpce.ted.file.CsvTable;
import org.sheafpce.ted.file.ReadOptions;
import org.sheafpce.ted.file.Row;
import org.sheafpce.ted.file.TextFile;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Demands as a table. Each option of {@code demand add} is a column, read by the same parser. */
final class DemandCsv {
  static final int MAX_BYTES = 64 << 20;

  private static final Column NAME = Column.text("name", "demand", "label", "id");
  private static final Column FROM = Column.text("from", "source", "src", "ingress");
  private static final Column TO =
      Column.text("to", "destination", "dest", "dst", "target", "egress");
  private static final Column BANDWIDTH = Column.bandwidth("bandwidth", "bw", "rate");

  /** The values of an option that is repeated share a cell, as a row of their own. */
  private static final CSVFormat ITEMS =
      CSVFormat.RFC4180.builder().setDelimiter(';').setIgnoreSurroundingSpaces(true).get();

  /** A spreadsheet would run a cell that starts so; an apostrophe before it keeps it text. */
  private static final Pattern FORMULA = Pattern.compile("'*[=+@-].*");

  private final DemandOptions options = new DemandOptions();
  private final CommandLine parser = Grammar.parser(options);
  private final Map<OptionSpec, Column> columns = new LinkedHashMap<>();

  private DemandCsv() {
    for (OptionSpec option : parser.getCommandSpec().options()) {
      String name = option.longestName().substring(2);
      columns.put(
          option,
          isRate(option)
              ? Column.bandwidth(name)
              : isWhole(option) ? Column.number(name) : Column.text(name));
    }
  }

  /** The table on a command's standard input, as a mixin. */
  static final class Input {
    @Option(
        names = "--encoding",
        paramLabel = "NAME",
        description = "The code page of a table that is not Unicode, such as windows-1250.")
    @Nullable Charset encoding;

    List<Demand> read(Action.Call call) throws IOException {
      var options = new ReadOptions(null, encoding, call.out()::warn);
      return DemandCsv.read(
          TextFile.read("standard input", call.console().input(), MAX_BYTES, options));
    }
  }

  static List<Demand> read(TextFile file) {
    var csv = new DemandCsv();
    List<Demand> demands = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    for (Row row :
        CsvTable.read(
            file, List.of(NAME, FROM, TO, BANDWIDTH), List.copyOf(csv.columns.values()))) {
      Demand demand = csv.demand(row);
      Integer earlier = lines.putIfAbsent(demand.name(), row.line());
      if (earlier != null) {
        throw row.error(demand.name() + " is already on line " + earlier);
      }
      demands.add(demand);
    }
    if (demands.isEmpty()) {
      throw file.error(0, "the table has no demands");
    }
    return demands;
  }

  /** Writes a header and a row for each demand. A constraint that none has gets no column. */
  static void write(List<Demand> demands, Topology topology, Consumer<String> out) {
    List<Map<String, String>> rows =
        demands.stream()
            .sorted(comparing(Demand::name))
            .map(demand -> cells(demand, topology))
            .toList();
    List<String> header = new ArrayList<>(List.of("name", "from", "to", "bandwidth"));
    for (Column column : new DemandCsv().columns.values()) {
      if (rows.stream().anyMatch(row -> row.containsKey(column.toString()))) {
        header.add(column.toString());
      }
    }
    out.accept(CSVFormat.RFC4180.format(header.toArray()));
    for (Map<String, String> row : rows) {
      out.accept(
          CSVFormat.RFC4180.format(
              header.stream().map(key -> guard(row.getOrDefault(key, ""))).toArray()));
    }
  }

  private Demand demand(Row row) {
    Bandwidth bandwidth = row.bandwidth(BANDWIDTH).orElseThrow(() -> row.missing(BANDWIDTH));
    List<String> arguments = new ArrayList<>();
    columns.forEach(
        (option, column) ->
            values(row, option, column)
                .forEach(value -> arguments.add(option.longestName() + "=" + value)));
    try {
      parser.parseArgs(arguments.toArray(String[]::new));
      return options.applyTo(
          Demand.of(
              row.required(NAME),
              unguard(row.required(FROM)),
              unguard(row.required(TO)),
              bandwidth));
    } catch (IllegalArgumentException | ParameterException e) {
      throw row.error(String.valueOf(e.getMessage()));
    }
  }

  private static List<?> values(Row row, OptionSpec option, Column column) {
    if (option.typeInfo().isBoolean()) {
      return row.flag(column).stream().toList();
    }
    if (isWhole(option)) {
      return row.whole(column, Long.MAX_VALUE).stream().toList();
    }
    if (isRate(option)) {
      return row.bandwidth(column).map(Bandwidth::bps).stream().toList();
    }
    String cell = unguard(row.text(column).orElse(""));
    if (!option.isMultiValue()) {
      return cell.isEmpty() ? List.of() : List.of(cell);
    }
    try (CSVParser items = CSVParser.parse(cell, ITEMS)) {
      return items.stream().flatMap(CSVRecord::stream).filter(item -> !item.isEmpty()).toList();
    } catch (IOException | UncheckedIOException e) {
      throw row.error("the quotes in " + column + " do not pair up");
    }
  }

  private static Map<String, String> cells(Demand demand, Topology topology) {
    Map<String, String> cells = new HashMap<>();
    for (String option : demand.constraints().asOptions()) {
      List<String> parts = Splitter.on(' ').limit(2).splitToList(option.substring(2));
      String value = parts.size() > 1 ? ITEMS.format(parts.get(1)) : "yes";
      cells.merge(parts.get(0), value, (first, next) -> first + ITEMS.getDelimiterString() + next);
    }
    Long least = demand.constraints().minLspBps();
    if (least != null) {
      cells.put("min-lsp-bandwidth", exactly(least));
    }
    cells.put("name", demand.name());
    cells.put("from", hostName(demand.from(), topology));
    cells.put("to", hostName(demand.to(), topology));
    cells.put("bandwidth", exactly(demand.bandwidth().bps()));
    cells.put("objective", Choices.word(demand.objective()));
    cells.put("setup-priority", Integer.toString(demand.setupPriority()));
    cells.put("hold-priority", Integer.toString(demand.holdPriority()));
    cells.put("local-protection", demand.localProtection() ? "yes" : "no");
    cells.put("signalling", Choices.word(demand.signalling()));
    return cells;
  }

  /** The host name, if it leads back to the same router. */
  private static String hostName(String router, Topology topology) {
    return topology
        .router(router)
        .map(Node::name)
        .filter(name -> topology.router(name).isPresent())
        .orElse(router);
  }

  /** In the largest unit that needs no fraction, so that no locale can misread it. */
  private static String exactly(long bps) {
    int thousands = Math.min(4, -BigDecimal.valueOf(bps).stripTrailingZeros().scale() / 3);
    return BigDecimal.valueOf(bps, 3 * thousands).toBigInteger()
        + List.of("", "k", "M", "G", "T").get(thousands);
  }

  private static boolean isRate(OptionSpec option) {
    return option.longestName().endsWith("bandwidth");
  }

  private static boolean isWhole(OptionSpec option) {
    return option.paramLabel().equals("N");
  }

  private static String guard(String cell) {
    return FORMULA.matcher(cell).matches() ? "'" + cell : cell;
  }

  private static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}

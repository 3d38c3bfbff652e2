package org.sheafpce.lab.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.DemandFile;
import org.sheafpce.ted.file.TopologyFile;

/** The reference suite, whose maps are third-party data and so lie outside the repository. */
final class ReferenceSuite {
  private static final Path FOLDER =
      Path.of(System.getProperty("sheaf.shared", "../shared"), "suite");

  /** A problem, and its row of {@code reference.tsv} by column. */
  record Case(Problem problem, Map<String, String> row) {
    long reference(String column) {
      return Long.parseLong(row.get(column));
    }
  }

  private ReferenceSuite() {}

  static boolean present() {
    return Files.isDirectory(FOLDER);
  }

  /** The cases for {@code lsps} or for {@code hops}. */
  static List<Case> cases(Objective objective) {
    Map<String, Map<String, Problem>> networks = new HashMap<>();
    List<Case> cases = new ArrayList<>();
    for (Map<String, String> row : rows()) {
      if (row.get("objective").equals(objective.label())) {
        Problem problem =
            networks
                .computeIfAbsent(row.get("network"), ReferenceSuite::read)
                .get(row.get("demand"));
        cases.add(new Case(problem.withObjective(objective), row));
      }
    }
    return cases;
  }

  private static Map<String, Problem> read(String network) {
    Topology topology = TopologyFile.read(FOLDER.resolve(network + ".graph"));
    TeGraph graph = TeGraph.of(topology);
    long[] capacity = graph.reservable();
    Map<String, Problem> problems = new HashMap<>();
    for (DemandFile.Entry demand :
        DemandFile.read(FOLDER.resolve(network + ".demands"), topology)) {
      problems.put(
          demand.name(),
          Problem.of(
              graph.graph(),
              capacity,
              demand.from().index(),
              demand.to().index(),
              demand.bandwidth().bps()));
    }
    return problems;
  }

  private static List<Map<String, String>> rows() {
    try {
      List<String> lines = Files.readAllLines(FOLDER.resolve("reference.tsv"));
      String[] columns = lines.get(0).split("\t");
      List<Map<String, String>> rows = new ArrayList<>();
      for (String line : lines.subList(1, lines.size())) {
        String[] cells = line.split("\t", -1);
        Map<String, String> row = new HashMap<>();
        for (int i = 0; i < columns.length; i++) {
          row.put(columns[i], cells[i]);
        }
        rows.add(row);
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

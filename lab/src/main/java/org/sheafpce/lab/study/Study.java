package org.sheafpce.lab.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.ted.Topology;

/** One run of the study. The same sizes, maps and seed give the same tables on any machine. */
public final class Study {
  public static final int MAX_MAPS = 32;
  public static final int MAX_ROUTERS = 2000;
  public static final int MAX_SIZE = 1000;

  private final Size size;
  private final long seed;
  private final Map<String, Network> maps = new LinkedHashMap<>();

  /**
   * How much to try. The paper has 100 networks and 100 demands.
   *
   * @param networks drawn for each panel of the paper's figures
   * @param demands on each network, for each point of a curve
   * @param fills how often each network is filled with arrivals; may be zero
   */
  public record Size(int networks, int demands, int fills) {
    public Size {
      if (Math.min(networks, demands) < 1
          || fills < 0
          || Math.max(Math.max(networks, demands), fills) > MAX_SIZE) {
        throw new IllegalArgumentException(
            "networks and demands go from 1 to " + MAX_SIZE + ", and fills from 0");
      }
    }
  }

  private record Trial(Panel panel, long seed) {}

  public Study(Size size, long seed) {
    this.size = size;
    this.seed = seed;
  }

  /**
   * Adds a map to Figure 5 and to the arrivals.
   *
   * @throws IllegalArgumentException if it cannot be studied, with the reason
   */
  public void addMap(String name, Topology topology) {
    if (maps.size() == MAX_MAPS || topology.nodeCount() > MAX_ROUTERS) {
      throw new IllegalArgumentException(
          "a study takes up to " + MAX_MAPS + " maps of up to " + MAX_ROUTERS + " nodes");
    }
    TeGraph graph = TeGraph.of(topology);
    var network = new Network(graph.graph(), graph.reservable());
    if (network.pairs().isEmpty()) {
      throw new IllegalArgumentException("no link with capacity joins two routers");
    }
    String unique = name;
    for (int copy = 2; maps.containsKey(unique); copy++) {
      unique = name + " " + copy;
    }
    maps.put(unique, network);
  }

  /** The number of steps that {@link #run} reports. */
  public int steps() {
    return figures().stream().mapToInt(figure -> trials(figure).size()).sum();
  }

  /**
   * Runs every trial, on all cores, and writes a table and a plot for each figure.
   *
   * @param onStep called on any thread
   * @return the files written
   */
  public List<Path> run(Path directory, Runnable onStep) throws IOException {
    Files.createDirectories(directory);
    List<Path> written = new ArrayList<>();
    List<Figure> figures = figures();
    for (Figure figure : figures) {
      List<Trial> trials = trials(figure);
      List<List<Observation>> results =
          trials.parallelStream().map(trial -> run(trial, onStep)).toList();
      for (int i = 0; i < trials.size(); i++) {
        results.get(i).forEach(trials.get(i).panel::add);
      }
      Path table = directory.resolve(figure.name() + ".csv");
      figure.writeCsv(table);
      written.add(table);
    }
    for (Figure figure : figures) {
      written.add(plot(figure, directory));
    }
    return written;
  }

  private static List<Observation> run(Trial trial, Runnable onStep) {
    List<Observation> observations = trial.panel.trial(new SplittableRandom(trial.seed));
    onStep.run();
    return observations;
  }

  private static Path plot(Figure figure, Path directory) throws IOException {
    Path file = directory.resolve(figure.name() + ".png");
    try {
      Plots.write(figure, file);
      return file;
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "the tables are in "
              + directory
              + ", but this Java cannot draw plots; install fontconfig and a font ("
              + e
              + ")",
          e);
    }
  }

  private List<Figure> figures() {
    return new Figures(maps, size.demands)
        .all().stream().filter(figure -> !trials(figure).isEmpty()).toList();
  }

  /**
   * Every panel has the same seeds, so that figures of one kind of network show the same demands.
   */
  private List<Trial> trials(Figure figure) {
    int count = figure.setting() == Measure.OFFERED_LOAD ? size.fills : size.networks;
    List<Trial> trials = new ArrayList<>();
    for (Panel panel : figure.panels()) {
      new SplittableRandom(seed).longs(count).forEach(next -> trials.add(new Trial(panel, next)));
    }
    return trials;
  }
}

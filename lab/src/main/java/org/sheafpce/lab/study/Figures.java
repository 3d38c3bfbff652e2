package org.sheafpce.lab.study;

import static org.sheafpce.lab.study.Measure.ADMITTED_GBPS;
import static org.sheafpce.lab.study.Measure.COST;
import static org.sheafpce.lab.study.Measure.DISTANCE;
import static org.sheafpce.lab.study.Measure.LOAD;
import static org.sheafpce.lab.study.Measure.LSPS;
import static org.sheafpce.lab.study.Measure.OFFERED_GBPS;
import static org.sheafpce.lab.study.Measure.OFFERED_LOAD;
import static org.sheafpce.lab.study.Measure.REFUSED;
import static org.sheafpce.lab.study.Measure.ROUTER_STATES;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.sheafpce.solver.Objective;

/** The study's plan, numbered as in the paper's section VII. */
final class Figures {
  private static final List<Measure> PER_DEMAND = List.of(LSPS, ROUTER_STATES, COST, REFUSED);
  private static final Family SPARSE = generated(100, 5);
  private static final Family DENSE = generated(100, 10);
  private static final Family SMALL = generated(50, 5);
  private static final List<Family> GENERATED = List.of(SPARSE, DENSE, SMALL);

  private final Map<String, Network> maps;
  private final int demands;

  private record Family(String name, Function<RandomGenerator, Network> draw) {}

  Figures(Map<String, Network> maps, int demands) {
    this.maps = maps;
    this.demands = demands;
  }

  private static Family generated(int nodes, int linksEach) {
    return new Family(
        nodes + " nodes with " + linksEach + " links each",
        random -> Network.preferentialAttachment(nodes, linksEach, random));
  }

  /** Figure 5 is left out when there are no maps. */
  List<Figure> all() {
    List<Family> redrawn = new ArrayList<>();
    maps.forEach((name, map) -> redrawn.add(new Family(name, map::redrawn)));
    return List.of(
            byLoad("figure-3", "Figure 3: LSPs by demand", GENERATED, Objective.LSPS),
            byDistance(),
            byLoad("figure-5", "Figure 5: LSPs by demand, on given maps", redrawn, Objective.LSPS),
            byLoad("figure-6", "Figure 6: router states by demand", GENERATED, Objective.HOPS),
            tradeOff(),
            arrivals())
        .stream()
        .filter(figure -> !figure.panels().isEmpty())
        .toList();
  }

  private Figure byLoad(String name, String title, List<Family> families, Objective objective) {
    List<Method> methods = Method.rivals(objective);
    List<Panel> panels =
        families.stream()
            .map(
                family ->
                    new Panel(
                        family.name,
                        minimised(objective),
                        random -> sweep(family, methods, random).byLoad(Sweep.LOADS)))
            .toList();
    return new Figure(name, title, LOAD, LOAD, PER_DEMAND, panels);
  }

  private Figure byDistance() {
    List<Method> methods = Method.rivals(Objective.LSPS);
    List<Panel> panels =
        List.of(
            new Panel(
                "0.6 of each pair's maximum flow",
                List.of(LSPS),
                random -> sweep(SPARSE, methods, random).byDistance(false)),
            new Panel(
                "30 Gbit/s for every pair",
                List.of(LSPS),
                random -> sweep(SPARSE, methods, random).byDistance(true)));
    return new Figure(
        "figure-4",
        "Figure 4: LSPs by distance, on " + SPARSE.name,
        DISTANCE,
        DISTANCE,
        PER_DEMAND,
        panels);
  }

  private Figure tradeOff() {
    List<Panel> panels = new ArrayList<>();
    for (Objective objective : List.of(Objective.LSPS, Objective.HOPS)) {
      List<Method> methods = Method.tradeOffs(objective);
      for (Family family : List.of(SPARSE, DENSE)) {
        panels.add(
            new Panel(
                family.name + (objective == Objective.LSPS ? " (Algorithm 4)" : " (Algorithm 7)"),
                minimised(objective),
                random -> sweep(family, methods, random).byLoad(List.of(Sweep.USUAL_LOAD))));
      }
    }
    return new Figure(
        "figure-7",
        "Figure 7: control load against bandwidth cost, at load 0.6",
        LOAD,
        COST,
        PER_DEMAND,
        panels);
  }

  private Figure arrivals() {
    List<Family> families = new ArrayList<>(List.of(SMALL));
    maps.forEach((name, map) -> families.add(new Family(name, random -> map)));
    List<Measure> plotted = List.of(ADMITTED_GBPS, LSPS, ROUTER_STATES);
    List<Panel> panels =
        families.stream()
            .map(
                family ->
                    new Panel(
                        family.name,
                        plotted,
                        random ->
                            new Arrivals(family.draw.apply(random), Method.inService())
                                .run(random)))
            .toList();
    return new Figure(
        "arrivals",
        "Demands arrive and leave until the network is full",
        OFFERED_LOAD,
        OFFERED_LOAD,
        List.of(OFFERED_GBPS, ADMITTED_GBPS, LSPS, ROUTER_STATES),
        panels);
  }

  private Sweep sweep(Family family, List<Method> methods, RandomGenerator random) {
    return new Sweep(family.draw.apply(random), methods, demands, random);
  }

  private static List<Measure> minimised(Objective objective) {
    return List.of(objective == Objective.LSPS ? LSPS : ROUTER_STATES);
  }
}

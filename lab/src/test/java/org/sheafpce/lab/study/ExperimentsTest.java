package org.sheafpce.lab.study;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Sketch;

class ExperimentsTest {
  private static Network network(String sketch) {
    TeGraph graph = TeGraph.of(Sketch.parse(sketch).topology());
    return new Network(graph.graph(), graph.reservable());
  }

  private static List<Observation> sweep(long seed) {
    var random = new SplittableRandom(seed);
    Network network = Network.preferentialAttachment(20, 3, random);
    return new Sweep(network, Method.rivals(Objective.LSPS), 1, random).byLoad(Sweep.LOADS);
  }

  @Test
  void aGeneratedNetworkIsThePapers() {
    Network network = Network.preferentialAttachment(100, 5, new SplittableRandom(1));

    assertThat(network.routerLinks()).hasSize(2 * (15 + 94 * 5));
    assertThat(DoubleStream.of(network.routerLinks()))
        .allSatisfy(c -> assertThat(c).isBetween(5e9, 15e9));
    assertThat(network.pairs()).hasSize(100 * 99);
    long busiest =
        network.pairs().stream()
            .filter(pair -> pair.hops() == 1)
            .collect(groupingBy(Network.Pair::from))
            .values()
            .stream()
            .mapToLong(List::size)
            .max()
            .orElseThrow();
    assertThat(busiest).as("a hub").isGreaterThan(25);
  }

  @Test
  void aLanIsNoHopAndNoEnd() {
    assertThat(network("a-[x] 1G, b-[x] 1G, b-c 1G").pairs())
        .contains(new Network.Pair(0, 2, 1), new Network.Pair(0, 3, 2))
        .hasSize(6);
  }

  @Test
  void aSeedRepeatsItsRun() {
    assertThat(sweep(1)).isEqualTo(sweep(1)).isNotEqualTo(sweep(2));
  }

  @Test
  void everyMethodMeetsTheSameDemandsSoSheafIsNeverBehind() {
    Map<Double, List<Observation>> byLoad =
        sweep(3).stream().collect(groupingBy(Observation::setting));

    assertThat(byLoad).hasSize(6);
    for (List<Observation> rivals : byLoad.values()) {
      double sheaf = rivals.get(rivals.size() - 1).values().get(Measure.LSPS);
      assertThat(rivals)
          .hasSize(7)
          .allSatisfy(
              rival ->
                  assertThat(rival.values().getOrDefault(Measure.LSPS, sheaf))
                      .isGreaterThanOrEqualTo(sheaf));
    }
  }

  @Test
  void arrivalsFillANetworkAndNeverOverfillIt() {
    Network twoRouters = network("a-b 10G, ".repeat(20));

    List<Observation> seen =
        new Arrivals(twoRouters, Method.inService()).run(new SplittableRandom(1));

    assertThat(seen)
        .hasSize(10 * 6)
        .allSatisfy(
            at -> {
              assertThat(at.values().get(Measure.ADMITTED_GBPS))
                  .isBetween(0.0, Math.min(400, at.values().get(Measure.OFFERED_GBPS) + 1e-6));
              assertThat(at.values().get(Measure.ROUTER_STATES))
                  .isEqualTo(2 * at.values().get(Measure.LSPS));
            });
    Map<String, List<Observation>> full =
        seen.stream().filter(at -> at.setting() == 1).collect(groupingBy(Observation::method));
    Map<Measure, Double> sheaf = full.get("sheaf lsps").get(0).values();
    assertThat(sheaf.get(Measure.OFFERED_GBPS)).isGreaterThanOrEqualTo(400);
    assertThat(sheaf.get(Measure.ADMITTED_GBPS))
        .isGreaterThan(full.get("cspf").get(0).values().get(Measure.ADMITTED_GBPS));
  }
}

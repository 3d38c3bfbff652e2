package org.sheafpce.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;

/** Problems for properties, with parallel links, loops, LANs, free links and empty links. */
abstract class RandomProblems {
  private static final long TERABIT = 1_000_000_000_000L;

  /** Small enough for {@link BruteForce}. */
  @Provide
  Arbitrary<Problem> tiny() {
    return Arbitraries.randomValue(RandomProblems::tiny);
  }

  @Provide
  Arbitrary<Problem> tinyConstrained() {
    return Arbitraries.randomValue(random -> constrain(tiny(random), random));
  }

  /** Up to 20 nodes, and capacities from 1 bit/s to 100 Tbit/s. */
  @Provide
  Arbitrary<Problem> medium() {
    return Arbitraries.randomValue(RandomProblems::medium);
  }

  @Provide
  Arbitrary<Problem> mediumConstrained() {
    return Arbitraries.randomValue(random -> constrain(medium(random), random));
  }

  /** Problems that keep the answer to an earlier one, on other capacities and of another size. */
  @Provide
  Arbitrary<Problem> repairs() {
    return Arbitraries.randomValue(RandomProblems::repair);
  }

  static Problem tiny(Random random) {
    int nodes = 3 + random.nextInt(4);
    Problem problem =
        network(random, nodes, 2 * nodes + random.nextInt(3), () -> random.nextInt(6));
    return problem.withBandwidth(Math.min(9, problem.bandwidth()));
  }

  static Problem medium(Random random) {
    int nodes = 6 + random.nextInt(15);
    long[] extremes = {0, 1, 1000, 100 * TERABIT - 1, 100 * TERABIT};
    LongSupplier capacity =
        random.nextInt(4) == 0
            ? () -> extremes[random.nextInt(extremes.length)]
            : () -> random.nextLong(10_000_000_000L);
    return network(random, nodes, nodes * (3 + random.nextInt(3)), capacity);
  }

  static Problem repair(Random random) {
    Problem before = random.nextBoolean() ? tiny(random) : medium(random);
    before = random.nextBoolean() ? before : constrain(before, random);
    long[] capacity = before.capacity().clone();
    for (int n = random.nextInt(4); n > 0; n--) {
      int link = random.nextInt(capacity.length);
      capacity[link] = capacity[link] * random.nextInt(4) / 2;
    }
    long bandwidth = before.bandwidth() * (2 + random.nextInt(4)) / 4 + 1;
    return before
        .withKeep(carried(new Solver().solve(before)))
        .withCapacity(capacity)
        .withBandwidth(Math.min(Problem.MAX_BANDWIDTH, bandwidth));
  }

  /** The answer, or the partial answer of a refusal. */
  static List<Path> carried(Solution solution) {
    return solution.refusal() == null ? solution.paths() : solution.refusal().paths();
  }

  static long costOf(Flow flow, Graph graph) {
    return IntStream.range(0, graph.linkCount())
        .mapToLong(link -> Math.multiplyExact(flow.load()[link], graph.teMetric(link)))
        .reduce(0, Math::addExact);
  }

  /** A demand from node 0 to node 1, for 30 % to 110 % of what fits. */
  private static Problem network(Random random, int nodes, int links, LongSupplier capacities) {
    Graph.Builder builder = Graph.builder();
    for (int node = 0; node < nodes; node++) {
      if (node > 1 && random.nextInt(6) == 0) {
        builder.addLan();
      } else {
        builder.addRouter();
      }
    }
    long[] capacity = new long[links];
    for (int link = 0; link < links; link++) {
      builder.addLink(
          link % 7 == 0 ? 0 : random.nextInt(nodes),
          link % 7 == 1 ? 1 : random.nextInt(nodes),
          random.nextInt(5),
          random.nextInt(5),
          random.nextInt(5),
          random.nextInt(4) | random.nextInt(4) | (random.nextInt(8) == 0 ? 4 : 0),
          random.ints(random.nextInt(3), 0, nodes).toArray());
      capacity[link] = capacities.getAsLong();
    }
    Problem problem = Problem.of(builder.build(), capacity, 0, 1, 0);
    long most = Math.min(Problem.MAX_BANDWIDTH / 2, new Solver().maxFlow(problem).value());
    return problem
        .withBandwidth(Math.max(1, Numbers.ceilDiv(most * (3 + random.nextInt(9)), 10)))
        .withObjective(Objective.values()[random.nextInt(4)]);
  }

  static Problem constrain(Problem problem, Random random) {
    Constraints.Builder c = Constraints.builder();
    int nodes = problem.graph().nodeCount();
    for (int n = 1 + random.nextInt(3); n > 0; n--) {
      switch (Constraints.Kind.values()[random.nextInt(Constraints.Kind.values().length)]) {
        case MAX_PATHS -> c.maxPaths(random.nextInt(5));
        case MIN_PATH_BANDWIDTH ->
            c.minPathBandwidth(1 + problem.bandwidth() / (2 + random.nextInt(4)));
        case MAX_HOPS -> c.maxHops(1 + random.nextInt(4));
        case MAX_TE_METRIC -> c.maxTeMetric(2 + random.nextInt(8));
        case MAX_IGP_METRIC -> c.maxIgpMetric(2 + random.nextInt(8));
        case MAX_DELAY -> c.maxDelay(2 + random.nextInt(8));
        case COLOURS ->
            c.includeAny(3 * random.nextInt(2)).includeAll(random.nextInt(2)).excludeAny(4);
        case EXCLUDED_NODES -> c.excludedNodes(Set.of(random.nextInt(nodes)));
        case EXCLUDED_LINKS -> c.excludedLinks(Set.of(random.nextInt(problem.graph().linkCount())));
        case EXCLUDED_SRLGS -> c.excludedSrlgs(Set.of(random.nextInt(nodes)));
        case NO_TRANSIT -> c.noTransit(Set.of(random.nextInt(nodes)));
        case MAX_SHARE -> c.maxShare((4 + random.nextInt(5)) / 10.0);
        case EQUAL_SHARES -> c.equalShares(true).maxPaths(2 + random.nextInt(20));
        case NODE_LIMITS -> c.nodeLimits(nodeLimits(random, nodes));
      }
    }
    return problem.withConstraints(c.build());
  }

  private static Map<Integer, Integer> nodeLimits(Random random, int nodes) {
    Map<Integer, Integer> limits = new HashMap<>();
    for (int n = 0; n < nodes / 2; n++) {
      limits.put(random.nextInt(nodes), random.nextInt(4));
    }
    return limits;
  }
}

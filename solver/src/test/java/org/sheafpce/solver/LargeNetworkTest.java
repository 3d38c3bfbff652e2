package org.sheafpce.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Costs are counted in bytes, which do not depend on how busy the machine is. */
class LargeNetworkTest extends RandomProblems {
  private static final String SEED = "1";
  private static final int RING = 20_000;

  private final Solver solver = new Solver();

  @Property(seed = SEED, tries = 200)
  void linksOutOfReachChangeNoAnswer(@ForAll("mediumConstrained") Problem problem) {
    answersAlikeWithMoreLinks(problem);
  }

  @Property(seed = SEED, tries = 200)
  void linksOutOfReachChangeNoRepair(@ForAll("repairs") Problem problem) {
    answersAlikeWithMoreLinks(problem);
  }

  /** With no effort, since the local search works for longer on a larger network. */
  private void answersAlikeWithMoreLinks(Problem problem) {
    assertThat(solver.solve(withIsland(problem, Values.SMALL)))
        .isEqualTo(solver.solve(withIsland(problem, 100)));
  }

  @Property(seed = SEED, tries = 300)
  void editedGraphAnswersAsOneBuiltAfresh(
      @ForAll("mediumConstrained") Problem problem, @ForAll long seed) {
    Solution before = solver.solve(problem);
    Random random = new Random(seed);
    Graph graph = problem.graph();
    Graph.Builder editor = graph.toBuilder();
    int link = random.nextInt(graph.linkCount());
    editor.setLink(
        link,
        graph.from(link),
        random.nextInt(4) == 0 ? 1 : graph.to(link),
        random.nextBoolean() ? random.nextInt(9) : graph.teMetric(link),
        random.nextInt(5),
        random.nextInt(5),
        random.nextInt(8),
        random.nextBoolean() ? new int[] {2, 3} : graph.srlgs(link));
    Graph edited = editor.build();

    assertThat(solver.solve(on(edited, problem, problem.effort())))
        .isEqualTo(solver.solve(on(rebuilt(edited), problem, problem.effort())));
    assertThat(solver.solve(on(rebuilt(graph), problem, problem.effort()))).isEqualTo(before);
  }

  @Example
  void tradedMetricsAreMadeOnceAndSteerTheSolver() {
    Graph.Builder builder = Graph.builder();
    int a = builder.addRouter();
    int z = builder.addRouter();
    builder.addLink(a, z, 1, 5, 7, 0);
    builder.addLink(a, z, 4, 2, 8, 0);
    builder.addLink(a, z, 6, 9, 3, 0);
    Graph graph = builder.build();

    assertThat(List.of(graph, graph.withIgpAsTe(), graph.withDelayAsTe()))
        .extracting(each -> solver.solve(Problem.of(each, new long[] {1, 1, 1}, a, z, 1)).cost())
        .containsExactly(1L, 2L, 3L);
    assertThat(graph.withIgpAsTe().igpMetric(1)).isEqualTo(4);
    assertThat(graph.withDelayAsTe().delay(2)).isEqualTo(6);
    assertThat(graph.withIgpAsTe()).isSameAs(graph.withIgpAsTe());
  }

  @Example
  void nearbySolvesAndEditsAllocateFarLessThanAnArrayOfTheLinks() {
    Graph graph = ring();
    long[] capacity = new long[graph.linkCount()];
    Arrays.fill(capacity, 10);
    Problem one = Problem.of(graph, capacity, 0, 6, 10);
    Problem split = one.withBandwidth(25);
    List<Path> two = solver.solve(split).paths().subList(0, 2);
    Constraints excluding = Constraints.builder().excludeAny(1).noTransit(Set.of(3)).build();
    long array = 8L * graph.linkCount();

    for (Problem problem :
        List.of(
            one.withConstraints(excluding),
            one.withObjective(Objective.HOPS),
            one.withObjective(Objective.COST),
            split,
            split.withKeep(two),
            split.withKeep(two.subList(0, 1)))) {
      assertThat(solver.solve(problem).status()).isEqualTo(Solution.Status.OK);
      assertThat(bytesFor(() -> solver.solve(problem))).isLessThan(array / 4);
    }
    assertThat(bytesFor(() -> withOneMoreLink(graph))).isLessThan(array / 100);
  }

  private static Graph withOneMoreLink(Graph graph) {
    Graph.Builder builder = graph.toBuilder();
    builder.addLink(0, builder.addRouter(), 1);
    return builder.build();
  }

  private static long bytesFor(Supplier<Object> action) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadAllocatedBytes();
    action.get();
    return threads.getCurrentThreadAllocatedBytes() - start;
  }

  /** Each router has a link to each of the next six. */
  private static Graph ring() {
    Graph.Builder builder = Graph.builder();
    for (int node = 0; node < RING; node++) {
      builder.addRouter();
    }
    for (int link = 0; link < 6 * RING; link++) {
      builder.addLink(link / 6, (link / 6 + link % 6 + 1) % RING, 1);
    }
    return builder.build();
  }

  private static Problem withIsland(Problem problem, int links) {
    Graph.Builder builder = problem.graph().toBuilder();
    int island = builder.addRouter();
    for (int i = 0; i < links; i++) {
      builder.addLink(island, island, 1);
    }
    return on(builder.build(), problem, 0);
  }

  private static Problem on(Graph graph, Problem problem, double effort) {
    return new Problem(
        graph,
        Arrays.copyOf(problem.capacity(), graph.linkCount()),
        problem.from(),
        problem.to(),
        problem.bandwidth(),
        problem.objective(),
        problem.constraints(),
        effort,
        problem.costSlack(),
        problem.keep());
  }

  private static Graph rebuilt(Graph graph) {
    Graph.Builder builder = Graph.builder();
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (graph.isLan(node)) {
        builder.addLan();
      } else {
        builder.addRouter();
      }
    }
    for (int e = 0; e < graph.linkCount(); e++) {
      builder.addLink(
          graph.from(e),
          graph.to(e),
          graph.teMetric(e),
          graph.igpMetric(e),
          graph.delay(e),
          graph.colours(e),
          graph.srlgs(e));
    }
    return builder.build();
  }
}

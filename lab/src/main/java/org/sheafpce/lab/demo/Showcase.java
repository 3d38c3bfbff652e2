package org.sheafpce.lab.demo;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.solver.Algorithm;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solution;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/** Finds, in any network, a demand and a failure that are worth showing. */
final class Showcase {
  private static final int ROUTERS_TRIED = 6;
  private static final int MOST_MEMBERS = 4;
  private static final MathContext ROUND_FIGURE = new MathContext(2, RoundingMode.DOWN);

  private final Topology topology;
  private final TeGraph graph;
  private final Solver solver = new Solver();

  /**
   * A demand to show.
   *
   * @param widest what the widest single path between its routers holds
   */
  record Choice(Node from, Node to, long bandwidth, long widest) {}

  private record Trial(Choice choice, int merit) {}

  Showcase(Topology topology) {
    this.topology = topology;
    graph = TeGraph.of(topology);
  }

  /**
   * The demand that saves most LSPs over an equal split, if it is too big for one path, fits on the
   * screen and can outlive a failure. It is sought from the routers with the most capacity to those
   * whose links differ most. Empty if none of these are joined.
   */
  Optional<Choice> demand() {
    var trials = new ArrayList<Trial>();
    for (Node from : best(node -> capacities(node).asDoubleStream().sum())) {
      for (Node to : best(this::variety)) {
        trials.addAll(from.equals(to) ? List.of() : trials(from, to));
      }
    }
    return trials.stream().max(Comparator.comparingInt(Trial::merit)).map(Trial::choice);
  }

  /** The link whose failure these members get over with the fewest changes. */
  Link failure(Choice demand, List<Path> members) {
    Problem problem = problem(demand.from(), demand.to(), demand.bandwidth());
    return members.stream()
        .sorted(Comparator.comparingLong(Path::bandwidth).reversed())
        .flatMapToInt(member -> IntStream.of(member.links()))
        .mapToObj(topology::link)
        .min(Comparator.comparingLong(link -> changes(problem, members, link.index())))
        .orElseThrow();
  }

  private List<Trial> trials(Node from, Node to) {
    long most = Math.min(Problem.MAX_BANDWIDTH, solver.maxFlow(problem(from, to, 1)).value());
    if (most == 0) {
      return List.of();
    }
    Solution one =
        solver.solve(
            problem(from, to, most).withConstraints(Constraints.builder().maxPaths(1).build()));
    long widest = one.refusal() == null ? most : one.refusal().placed();
    var trials = new ArrayList<Trial>();
    for (double part : new double[] {0.2, 0.5, 0.65, 0.8}) {
      long bandwidth =
          BigDecimal.valueOf(widest + part * (most - widest)).round(ROUND_FIGURE).longValue();
      trials.add(
          new Trial(new Choice(from, to, bandwidth, widest), merit(problem(from, to, bandwidth))));
    }
    return trials;
  }

  private int merit(Problem problem) {
    List<Path> members = solver.solve(problem).paths();
    if (members.size() < 2 || members.size() > MOST_MEMBERS) {
      return 0;
    }
    boolean repairable =
        members.stream()
            .flatMapToInt(member -> IntStream.of(member.links()))
            .anyMatch(
                link -> solver.maxFlow(without(problem, link)).value() >= problem.bandwidth());
    int equal = solver.solve(problem, Algorithm.EQUAL_SPLIT).paths().size();
    return (repairable ? 1_000_000 : 1) + 10 * Math.max(0, equal - members.size()) + members.size();
  }

  private long changes(Problem problem, List<Path> members, int failed) {
    Solution repair = solver.solve(without(problem, failed).withKeep(members));
    return repair.status() == Solution.Status.OK
        ? repair.paths().stream().filter(path -> !members.contains(path)).count()
        : Long.MAX_VALUE;
  }

  private static Problem without(Problem problem, int link) {
    long[] capacity = problem.capacity().clone();
    capacity[link] = 0;
    return problem.withCapacity(capacity);
  }

  private Problem problem(Node from, Node to, long bandwidth) {
    return Problem.of(graph.graph(), graph.reservable(), from.index(), to.index(), bandwidth)
        .withEffort(0);
  }

  private List<Node> best(ToDoubleFunction<Node> score) {
    return topology
        .nodes()
        .filter(node -> node.usable() && !node.lan())
        .sorted(Comparator.comparingDouble(score).reversed())
        .limit(ROUTERS_TRIED)
        .toList();
  }

  /**
   * How many sizes of link a router has, and then how near it is to having a link for each member.
   */
  private double variety(Node node) {
    return capacities(node).distinct().count()
        + 1.0 / (2 + Math.abs(capacities(node).count() - MOST_MEMBERS));
  }

  private LongStream capacities(Node node) {
    return IntStream.of(topology.linksFrom(node.index()))
        .mapToLong(link -> topology.link(link).reservable());
  }
}

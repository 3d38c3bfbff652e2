package org.sheafpce.app;

import java.util.Locale;
import java.util.stream.IntStream;
import org.sheafpce.daemon.routing.Refusals;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solution;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.TopologyFile;

/** An answer for a person: a line on the demand, and under it a line for each LSP. */
record AnswerText(TopologyFile network, RouteConstraints constraints) implements AnswerFormat {
  @Override
  public String format(Answer answer) {
    Problem problem = answer.problem();
    Solution solution = answer.solution();
    if (solution.refusal() != null) {
      String words =
          Refusals.describe(
              answer.demand(), network.topology(), constraints, problem, solution.refusal());
      return words.replace("\n", "\n  ") + "\n";
    }
    var text = new StringBuilder();
    text.append(
        "%s: %s from %s to %s "
            .formatted(
                answer.demand(),
                new Bandwidth(problem.bandwidth()),
                name(problem.from()),
                name(problem.to())));
    text.append(
            solution.paths().isEmpty() && solution.status() == Solution.Status.OK
                ? "needs no LSP"
                : outcome(answer))
        .append(".\n");
    for (Path path : solution.paths()) {
      double share = 100.0 * path.bandwidth() / problem.bandwidth();
      text.append(
          String.format(
              Locale.ROOT,
              "  %14s %5.1f%%  %s\n",
              new Bandwidth(path.bandwidth()),
              share,
              route(problem, path)));
    }
    return text.toString();
  }

  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private static String outcome(Answer answer) {
    Solution solution = answer.solution();
    String lsps = count(solution.paths().size(), "LSP");
    String states = count(answer.routerStates(), "router state");
    if (solution.status() == Solution.Status.PARTIAL) {
      return "has %s carried on %s, with %s"
          .formatted(new Bandwidth(solution.bandwidth()), lsps, states);
    }
    String bound =
        solution.optimal()
            ? " (the fewest possible)"
            : " (at least " + solution.lowerBound() + " needed)";
    return switch (answer.problem().objective()) {
      case LSPS -> "on " + lsps + bound + ", with " + states;
      case HOPS -> "on " + lsps + ", with " + states + bound;
      case COST -> "on " + lsps + ", with " + states + cost(solution);
      case BALANCED -> "on " + lsps + ", with " + states + bound + cost(solution);
    };
  }

  private static String cost(Solution solution) {
    if (solution.minimumCost().isEmpty()) {
      return "";
    }
    long least = solution.minimumCost().getAsLong();
    if (solution.cost() <= least) {
      return ", at the least cost";
    }
    return least == 0
        ? ", above the least cost of zero"
        : String.format(
            Locale.ROOT,
            ", %.1f%% above the least cost",
            100.0 * (solution.cost() - least) / least);
  }

  /** A hop names its link only where the two nodes have several. */
  private String route(Problem problem, Path path) {
    Topology topology = network.topology();
    var route = new StringBuilder(name(problem.from()));
    for (int index : path.links()) {
      Link link = topology.link(index);
      long alike =
          IntStream.of(topology.linksFrom(link.from()))
              .filter(other -> topology.link(other).to() == link.to())
              .count();
      route
          .append(alike > 1 ? " -(" + network.label(index) + ")→ " : " → ")
          .append(name(link.to()));
    }
    return route.toString();
  }

  private String name(int index) {
    Node node = network.topology().node(index);
    return node.lan() ? "[" + node.name() + "]" : node.name();
  }
}

package org.sheafpce.daemon.routing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Constraints.Kind;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Refusal;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

/** A solver's refusal in words: what happened, what is in the way, and what to do. */
public final class Refusals {
  private static final int MOST_LISTED = 8;

  private Refusals() {}

  /**
   * Two lines of text.
   *
   * @param wanted the operator's constraints, so that those in the way are cited as typed
   * @param problem the problem that was refused, in bits per second
   */
  public static String describe(
      String demand, Topology topology, RouteConstraints wanted, Problem problem, Refusal refusal) {
    return outcome(demand, topology, problem, refusal)
        + "\n"
        + obstacles(topology, wanted, problem, refusal);
  }

  /** A link as its two ends, as in {@code par1→bru1}. */
  public static String ends(Topology topology, int index) {
    Link link = topology.link(index);
    return topology.node(link.from()).name() + "→" + topology.node(link.to()).name();
  }

  private static String outcome(
      String demand, Topology topology, Problem problem, Refusal refusal) {
    // Rounding must not make a shortfall read as the very amount that was asked.
    boolean close = rounded(refusal.placed()).equals(rounded(problem.bandwidth()));
    LongFunction<String> rate = close ? bps -> bps + " bit/s" : Refusals::rounded;
    String asked = rate.apply(problem.bandwidth());
    String placed = rate.apply(refusal.placed());
    String way =
        " from "
            + topology.node(problem.from()).name()
            + " to "
            + topology.node(problem.to()).name();
    if (!refusal.proven()) {
      return "No way was found to fit %s, though one may exist: %s asked, %s placed%s."
          .formatted(demand, asked, placed, way);
    }
    String start = demand + " does not fit: " + asked + " asked, ";
    if (refusal.placed() == refusal.upperBound()) {
      return start + "at most " + placed + way + ".";
    }
    boolean bounded = refusal.upperBound() < problem.bandwidth();
    String bound = bounded ? "; the upper bound is " + rate.apply(refusal.upperBound()) : "";
    return start + placed + " placed" + way + bound + ".";
  }

  private static String rounded(long bps) {
    return new Bandwidth(Math.max(0, Math.min(bps, Bandwidth.MAX_BPS))).toString();
  }

  private static String obstacles(
      Topology topology, RouteConstraints wanted, Problem problem, Refusal refusal) {
    List<String> sentences = new ArrayList<>();
    List<String> remedies = new ArrayList<>();
    if (refusal.placed() > 0) {
      remedies.add("lower the bandwidth");
    }
    List<String> links = fullLinks(topology, problem, refusal);
    if (!links.isEmpty()) {
      sentences.add("Full links: " + listed(links) + ".");
      remedies.add("make room on those links");
    }
    if (!refusal.fullRouters().isEmpty()) {
      List<String> names =
          refusal.fullRouters().stream().map(n -> topology.node(n).name()).toList();
      sentences.add("Routers at their budget: " + listed(names) + ".");
      remedies.add("raise a budget");
    }
    List<String> limits =
        refusal.constraints().stream()
            .filter(kind -> kind != Kind.NODE_LIMITS || refusal.fullRouters().isEmpty())
            .flatMap(kind -> limit(kind, wanted, problem).stream())
            .toList();
    if (!limits.isEmpty()) {
      sentences.add("In the way: " + listed(limits) + ".");
      remedies.add("relax a constraint");
    }
    if (remedies.isEmpty()) {
      return "No route with free bandwidth joins the two.";
    }
    String advice = String.join(", or ", remedies);
    sentences.add(Character.toUpperCase(advice.charAt(0)) + advice.substring(1) + ".");
    return String.join(" ", sentences);
  }

  /** Widest first. A link that is only at its share of the demand is not full. */
  private static List<String> fullLinks(Topology topology, Problem problem, Refusal refusal) {
    long share = problem.constraints().shareOf(problem.bandwidth());
    return refusal.cutLinks().stream()
        .filter(link -> problem.capacity()[link] <= share)
        .sorted(Comparator.comparingLong((Integer link) -> -problem.capacity()[link]))
        .map(link -> ends(topology, link) + " (" + room(topology, problem, link) + ")")
        .toList();
  }

  private static String room(Topology topology, Problem problem, int link) {
    return topology.link(link).usable() ? rounded(problem.capacity()[link]) : "down";
  }

  /** The daemon adds limits of its own to the operator's, and these have no option to cite. */
  private static List<String> limit(Kind kind, RouteConstraints wanted, Problem problem) {
    int most = problem.constraints().maxPaths();
    if (kind == Kind.MAX_PATHS && !Integer.valueOf(most).equals(wanted.maxLsps())) {
      return List.of(
          "a limit of " + Math.min(most, Constraints.MAX_PATHS) + (most == 1 ? " LSP" : " LSPs"));
    }
    List<String> typed = wanted.asOptions(kind);
    if (!typed.isEmpty()) {
      return typed;
    }
    return List.of(
        switch (kind) {
          case NO_TRANSIT -> "routers that take no transit traffic";
          case NODE_LIMITS -> "the routers' budgets";
          case EQUAL_SHARES -> "the need for equal shares";
          case EXCLUDED_NODES -> "routers that are out of service";
          case EXCLUDED_LINKS -> "links that are out of service";
          default ->
              "the limit on "
                  + kind.name()
                      .toLowerCase(Locale.ROOT)
                      .replaceFirst("^max_", "")
                      .replace('_', ' ');
        });
  }

  private static String listed(List<String> items) {
    String shown = items.stream().limit(MOST_LISTED).collect(joining(", "));
    return items.size() > MOST_LISTED
        ? shown + " and " + (items.size() - MOST_LISTED) + " more"
        : shown;
  }
}

package org.sheafpce.daemon.request;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sheafpce.daemon.placement.Placer.Placement;
import org.sheafpce.pcep.ObjectiveFunction;
import org.sheafpce.solver.Problem;
import org.sheafpce.ted.Topology;

/**
 * The objective functions that judge a path by its worst link (RFC 5541 §4): the least load, and
 * the most bandwidth left. It bisects for the strictest standard under which the demand still fits.
 */
final class Bottleneck {
  private Bottleneck() {}

  /** Under any other function, or to repair paths that are in place, this is just {@code next}. */
  static Placement place(
      Topology topology,
      Optional<Integer> function,
      Problem problem,
      Function<Problem, Placement> next) {
    Placement best = next.apply(problem);
    int code = function.orElse(ObjectiveFunction.MIN_COST);
    if (code != ObjectiveFunction.MIN_LOAD && code != ObjectiveFunction.MAX_RESIDUAL_BANDWIDTH) {
      return best;
    }
    boolean repair =
        best.paths().stream().anyMatch(path -> problem.keep().stream().anyMatch(path::sameRoute));
    if (!best.whole() || repair) {
      return best;
    }
    long[] free = problem.capacity();
    double[] badness = new double[free.length];
    Arrays.setAll(
        badness,
        link ->
            code == ObjectiveFunction.MIN_LOAD
                ? 1 - (double) free[link] / (double) Math.max(1, topology.link(link).reservable())
                : (double) -free[link]);
    double[] standards = Arrays.stream(badness).sorted().distinct().toArray();
    for (int low = 0, high = standards.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      Placement attempt =
          next.apply(
              PathSearch.confined(
                  problem,
                  IntStream.range(0, free.length)
                      .filter(link -> badness[link] <= standards[middle])));
      if (attempt.whole()) {
        best = attempt;
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return best;
  }
}

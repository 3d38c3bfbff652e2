package org.sheafpce.solver;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link Problem}. Costs are bandwidth × TE metric, and stop at {@link
 * Long#MAX_VALUE}.
 *
 * @param paths empty when the demand is refused; the refusal then holds the best partial answer
 * @param lowerBound no answer does better on what the objective minimises first: paths, router
 *     states or cost. Zero in a refusal
 * @param optimal whether the answer is proven to meet that bound
 * @param minimumCost for {@code cost} and {@code balanced}, the cost of a minimum-cost flow
 * @param refusal present exactly when the status is {@code INFEASIBLE} or {@code NOT_FOUND}
 */
public record Solution(
    Status status,
    List<Path> paths,
    long lowerBound,
    boolean optimal,
    long cost,
    OptionalLong minimumCost,
    @Nullable Refusal refusal) {

  /** How a problem ended. */
  public enum Status {
    /** The paths add up to the demand. */
    OK,
    /** The paths carry less, as {@link Algorithm#SCALING} does by design. */
    PARTIAL,
    /** It is proven that no answer exists. */
    INFEASIBLE,
    /** No answer was found, though one may exist. */
    NOT_FOUND;

    /** The name in output, such as {@code not-found}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public Solution {
    paths = List.copyOf(paths);
  }

  static Solution refused(Refusal refusal) {
    Status status = refusal.proven() ? Status.INFEASIBLE : Status.NOT_FOUND;
    return new Solution(status, List.of(), 0, false, 0, OptionalLong.empty(), refusal);
  }

  /** The sum of the paths' bandwidths. */
  public long bandwidth() {
    return Numbers.bandwidth(paths);
  }

  public int routerStates(Graph graph) {
    return Numbers.states(graph, paths);
  }
}

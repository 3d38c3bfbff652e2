package org.sheafpce.solver;

import java.util.List;

/**
 * Why a demand has no answer, and how much of it can be carried.
 *
 * @param proven whether no answer exists, rather than none was found
 * @param paths the partial answer that carries most; it passes {@link Checker#checkPartial}
 * @param upperBound no set of paths carries more of the demand than this
 * @param cutLinks links that separate the demand's ends and are full, by its own flow or already;
 *     empty when no links join the ends, or when they have room and only a constraint is in the way
 * @param fullRouters routers in the way that have reached their limit on paths
 * @param constraints the constraints in the way; empty when capacity alone is
 */
public record Refusal(
    boolean proven,
    List<Path> paths,
    long upperBound,
    List<Integer> cutLinks,
    List<Integer> fullRouters,
    List<Constraints.Kind> constraints) {

  public Refusal {
    paths = List.copyOf(paths);
    cutLinks = List.copyOf(cutLinks);
    fullRouters = List.copyOf(fullRouters);
    constraints = List.copyOf(constraints);
  }

  /** The bandwidth of the partial answer. */
  public long placed() {
    return Numbers.bandwidth(paths);
  }
}

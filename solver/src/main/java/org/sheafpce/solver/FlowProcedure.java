package org.sheafpce.solver;

/** The paper's five ways to build a maximum flow (§V), each a rule for the next augmenting path. */
enum FlowProcedure {
  S_WIDE,
  WID_LEN,
  WIDE,
  W_SHORT,
  SHORT;

  /** A flow of {@code goal}, or of as much as fits. */
  Residual flow(Network network, long goal) {
    Lengths byHops = network.graph.arcs().byHops();
    return new Residual(network, network.capacity).augment(goal, finder -> next(finder, byHops));
  }

  private int[] next(Finder finder, Lengths byHops) {
    long any = Problem.MAX_BANDWIDTH;
    return switch (this) {
      case WIDE -> finder.anyWidest();
      case SHORT -> finder.shortest(1, byHops);
      case S_WIDE -> finder.shortestWidest(1, any, byHops);
      case W_SHORT -> finder.widestShortest(1, any, byHops, Lengths.ENDLESS);
      case WID_LEN -> finder.densest(1, any, byHops, 0);
    };
  }
}

package org.sheafpce.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Valid paths that carry at most a demand, with the measures that objectives compare. */
record Answer(List<Path> paths, long carried, int states, BigInteger cost) {
  static final Answer EMPTY = new Answer(List.of(), 0, 0, BigInteger.ZERO);

  /** Trims paths to the demand, taking from the dearest first. */
  static Answer trimmed(Network network, List<Path> wide, long demand) {
    Graph graph = network.graph;
    List<Path> paths = new ArrayList<>(wide);
    paths.sort(Comparator.comparingLong(path -> graph.byMetric().sum(path.links())));
    long surplus = Numbers.bandwidth(paths) - demand;
    for (int i = paths.size() - 1; i >= 0 && surplus > 0; i--) {
      Path path = paths.get(i);
      if (path.bandwidth() <= surplus) {
        surplus -= paths.remove(i).bandwidth();
      } else {
        long cut = Math.min(surplus, path.bandwidth() - network.minWidth);
        paths.set(i, path.withBandwidth(path.bandwidth() - cut));
        surplus -= cut;
      }
    }
    return new Answer(
        paths, Numbers.bandwidth(paths), Numbers.states(graph, paths), Numbers.cost(graph, paths));
  }

  /** Puts the better answer first: the one that carries more, and then as the objective says. */
  static Comparator<Answer> order(Objective objective, BigInteger costCeiling) {
    Comparator<Answer> members = Comparator.comparingInt(answer -> answer.paths.size());
    Comparator<Answer> states = Comparator.comparingInt(Answer::states);
    Comparator<Answer> cost = Comparator.comparing(Answer::cost);
    Comparator<Answer> overCeiling = Comparator.comparing(answer -> answer.cost.max(costCeiling));
    return Comparator.<Answer>comparingLong(answer -> -answer.carried)
        .thenComparing(
            switch (objective) {
              case LSPS -> members.thenComparing(cost).thenComparing(states);
              case HOPS -> states.thenComparing(cost).thenComparing(members);
              case COST -> cost.thenComparing(members).thenComparing(states);
              case BALANCED ->
                  overCeiling.thenComparing(states).thenComparing(members).thenComparing(cost);
            });
  }
}

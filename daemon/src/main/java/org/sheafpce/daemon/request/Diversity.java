package org.sheafpce.daemon.request;

import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.sheafpce.pcep.Svec;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;

/** What diverse paths may not share (RFC 5440 §7.13.2), by the flags of an {@link Svec}. */
final class Diversity {
  static final int ANY = Svec.LINK_DIVERSE | Svec.NODE_DIVERSE | Svec.SRLG_DIVERSE;

  private Diversity() {}

  /**
   * What one problem's paths deny to another. Every kind of diversity denies the links, in both
   * directions, and the LANs, since those fail as one. An end that both have is never denied.
   */
  static Elements shadow(
      PathSearch search, int flags, Problem own, List<Path> paths, Problem other) {
    if ((flags & ANY) == 0) {
      return Elements.NONE;
    }
    Elements used = Elements.usedBy(search.graph(), paths);
    IntPredicate sharedEnd =
        node ->
            (node == own.from() || node == own.to())
                && (node == other.from() || node == other.to());
    List<Integer> nodes =
        used.nodes().stream()
            .filter(
                node ->
                    search.graph().isLan(node)
                        || ((flags & Svec.NODE_DIVERSE) != 0 && !sharedEnd.test(node)))
            .toList();
    return Elements.union(
        Stream.concat(
            used.links().stream().map(search.topology()::link).map(Elements::bothWays),
            Stream.of(
                Elements.ofNodes(nodes),
                (flags & Svec.SRLG_DIVERSE) != 0
                    ? Elements.ofSrlgs(used.srlgs())
                    : Elements.NONE)));
  }

  /** The first thing that two parts share against their flags, which one of them must give up. */
  static Optional<List<ConflictSearch.Choice>> clash(
      PathSearch search, IntBinaryOperator flags, List<Problem> problems, List<List<Path>> paths) {
    for (int one = 0; one < paths.size(); one++) {
      for (int other = one + 1; other < paths.size(); other++) {
        int between = flags.applyAsInt(one, other);
        Optional<Elements> shared =
            between == 0
                ? Optional.empty()
                : shadow(search, between, problems.get(one), paths.get(one), problems.get(other))
                    .oneSharedWith(
                        Elements.usedBy(search.graph(), paths.get(other)), search.topology());
        if (shared.isPresent()) {
          return Optional.of(
              Stream.of(one, other)
                  .map(
                      part ->
                          new ConflictSearch.Choice(
                              part, shared.get().excludedFrom(problems.get(part))))
                  .toList());
        }
      }
    }
    return Optional.empty();
  }
}

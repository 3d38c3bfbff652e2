package org.sheafpce.daemon.placement;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.solver.Checker;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Refusal;
import org.sheafpce.solver.Solution;
import org.sheafpce.solver.Solver;

/**
 * Solves for bandwidths that PCEP's 32-bit floats hold exactly, so that what a router books is what
 * the ledger booked.
 *
 * <p>A 100G link reads as a little under 100G and must still carry 100G, so a sum within one part
 * in a million meets a demand. The solver is asked for 0.8 parts less, rounding down costs at most
 * 0.12 more, and what there is room for is then given back.
 */
public final class Placer {
  /** A partial answer gets no new path for less than this part of the demand. */
  private static final long SLIVER = 1000;

  private Placer() {}

  /**
   * An answer that has passed the checker.
   *
   * @param paths the whole demand or, with a refusal, the most of it that was found room for
   */
  public record Placement(List<Path> paths, long lowerBound, @Nullable Refusal refusal) {
    public boolean whole() {
      return refusal == null;
    }

    public long bps() {
      return sum(paths);
    }
  }

  /**
   * Places a problem. A demand of no bandwidth gets one path, over any links that are not {@link
   * Network#CLOSED}.
   *
   * @throws IllegalStateException if the solver's answer fails the checker
   */
  public static Placement place(Solver solver, Problem problem) {
    if (problem.bandwidth() == 0) {
      return placeEmpty(problem, solver);
    }
    Problem lenient = lenient(problem);
    Solution solution = solver.solve(lenient.withBandwidth(aLittleUnder(problem.bandwidth())));
    Refusal refusal = solution.refusal();
    List<Path> paths = new ArrayList<>(refusal == null ? solution.paths() : refusal.paths());
    if (refusal != null) {
      paths.removeIf(
          path ->
              path.bandwidth() < problem.bandwidth() / SLIVER
                  && problem.keep().stream().noneMatch(path::sameRoute));
    }
    Checker.checkPartial(lenient, paths)
        .ifPresent(
            fault -> {
              throw new IllegalStateException("the solver's answer is wrong: " + fault);
            });
    if (refusal == null && sum(paths) < aLittleUnder(problem.bandwidth())) {
      throw new IllegalStateException("the solver's answer carries too little: " + paths);
    }
    return new Placement(onTheWire(problem, lenient, paths), solution.lowerBound(), refusal);
  }

  /** Whether paths that are in place respect a problem's capacities and constraints. */
  public static boolean allows(Problem problem, List<Path> paths) {
    // The checker knows no path without bandwidth, and no sum above the demand.
    List<Path> visible = new ArrayList<>(paths);
    visible.replaceAll(path -> path.bandwidth() > 0 ? path : path.withBandwidth(1));
    Problem lenient =
        lenient(
            problem.bandwidth() > 0
                ? problem
                : forOneBit(roomy(problem, paths) ? problem : opened(problem)));
    return Checker.checkPartial(
            lenient.withBandwidth(Math.max(lenient.bandwidth(), sum(visible))), visible)
        .isEmpty();
  }

  /** Whether a sum is as good as the demand. */
  public static boolean meets(long sum, long demand) {
    return sum >= demand - demand / 1_000_000;
  }

  /** The most bit/s, up to these, that a float of bytes per second holds exactly. */
  public static long exact(long bps) {
    int spareBits = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(bps) - 24);
    return bps >> spareBits << spareBits;
  }

  public static long sum(List<Path> paths) {
    long sum = 0;
    for (Path path : paths) {
      sum += path.bandwidth();
    }
    return sum;
  }

  private static Placement placeEmpty(Problem problem, Solver solver) {
    boolean anyFull = Longs.contains(problem.capacity(), 0);
    Placement one = place(solver, forOneBit(anyFull ? opened(problem) : problem));
    return new Placement(
        one.paths.stream().map(path -> path.withBandwidth(0)).toList(),
        one.lowerBound,
        one.refusal);
  }

  private static boolean roomy(Problem problem, List<Path> paths) {
    return paths.stream()
        .flatMapToInt(path -> IntStream.of(path.links()))
        .allMatch(link -> problem.capacity()[link] > 0);
  }

  /** With room for one bit on each link that is not closed. */
  private static Problem opened(Problem problem) {
    long[] open = new long[problem.capacity().length];
    Arrays.setAll(open, link -> problem.capacity()[link] < 0 ? 0 : 1);
    return problem.withCapacity(open);
  }

  private static Problem forOneBit(Problem problem) {
    return problem
        .withBandwidth(1)
        .withConstraints(problem.constraints().toBuilder().minPathBandwidth(0).build())
        .withKeep(problem.keep().stream().limit(1).map(path -> path.withBandwidth(1)).toList());
  }

  private static Problem lenient(Problem problem) {
    Constraints given = problem.constraints();
    return given.minPathBandwidth() == 0
        ? problem
        : problem.withConstraints(
            given.toBuilder()
                .minPathBandwidth(
                    aLittleUnder(given.minPathBandwidth())
                        - (given.minPathBandwidth() > 1_000_000 ? 1 : 0))
                .build());
  }

  private static long aLittleUnder(long bps) {
    return bps - bps / 1_250_000;
  }

  /** Gives back what the solver was spared, first where that restores a path or its least size. */
  private static List<Path> onTheWire(Problem problem, Problem lenient, List<Path> found) {
    List<Path> paths = new ArrayList<>(found);
    if (problem.constraints().equalShares() && !paths.isEmpty()) {
      long least = paths.stream().mapToLong(Path::bandwidth).min().orElseThrow();
      long wished = Math.min(problem.bandwidth() / paths.size(), least + least / 1_000_000 + 1);
      long share =
          LongStream.of(wished, least + (wished - least) * 3 / 4)
              .filter(bps -> fits(lenient, allAt(paths, exact(bps))))
              .findFirst()
              .orElse(least);
      return allAt(paths, exact(share));
    }
    long spared = problem.bandwidth() - aLittleUnder(problem.bandwidth());
    for (int i = 0; i < paths.size(); i++) {
      Path path = paths.get(i);
      long before = 0;
      for (Path kept : problem.keep()) {
        if (kept.sameRoute(path) && kept.bandwidth() <= path.bandwidth() + spared) {
          before = Math.max(before, kept.bandwidth());
        }
      }
      widen(lenient, paths, i, Math.max(before, problem.constraints().minPathBandwidth()));
    }
    // A kept path that is as it was needs no order, so only the others are topped up.
    for (int i = paths.size() - 1; i >= 0; i--) {
      if (!problem.keep().contains(paths.get(i))) {
        widen(lenient, paths, i, paths.get(i).bandwidth() + spared);
      }
    }
    paths.replaceAll(path -> path.withBandwidth(exact(path.bandwidth())));
    return List.copyOf(paths);
  }

  private static void widen(Problem problem, List<Path> paths, int index, long upTo) {
    Path path = paths.get(index);
    long more = Math.min(upTo - path.bandwidth(), problem.bandwidth() - sum(paths));
    for (int i = 0; more > 0 && i < path.links().length; i++) {
      int link = path.links()[i];
      long used = 0;
      for (Path other : paths) {
        used += Ints.contains(other.links(), link) ? other.bandwidth() : 0;
      }
      more = Math.min(more, problem.capacity()[link] - used);
    }
    if (more > 0) {
      paths.set(index, path.withBandwidth(path.bandwidth() + more));
      if (problem.constraints().maxShare() < 1 && !fits(problem, paths)) {
        paths.set(index, path);
      }
    }
  }

  private static boolean fits(Problem problem, List<Path> paths) {
    return Checker.checkPartial(problem, paths).isEmpty();
  }

  private static List<Path> allAt(List<Path> paths, long bps) {
    return paths.stream().map(path -> path.withBandwidth(bps)).toList();
  }
}

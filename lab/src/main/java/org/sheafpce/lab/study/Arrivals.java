package org.sheafpce.lab.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.sheafpce.lab.study.Network.Pair;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;

/**
 * Demands arrive twice as often as they leave, until they would fill every link even on their
 * shortest routes. Each method meets the same demands on its own copy of the network, admits a
 * demand whole or not at all, and never moves one.
 */
final class Arrivals {
  private static final int CHECKPOINTS = 10;
  private static final double SMALLEST = 0.1;
  private static final double LARGEST = 2;

  private final Network network;
  private final List<Books> books = new ArrayList<>();
  private final List<Offer> present = new ArrayList<>();
  private final Solver solver = new Solver();

  /** A demand, and the paths that each method gave it: none if it refused. */
  private record Offer(Problem problem, int hops, List<List<Path>> paths) {
    double leastLoad() {
      return (double) problem.bandwidth() * hops;
    }
  }

  Arrivals(Network network, List<Method> methods) {
    this.network = network;
    methods.forEach(method -> books.add(new Books(method, network.copyOfCapacity())));
  }

  List<Observation> run(RandomGenerator random) {
    List<Pair> pairs = network.pairs();
    double[] links = network.routerLinks();
    double capacity = DoubleStream.of(links).sum();
    List<Observation> observations = new ArrayList<>();
    double load = 0;
    for (int checkpoint = 1; checkpoint <= CHECKPOINTS; checkpoint++) {
      double level = (double) checkpoint / CHECKPOINTS;
      while (load < level * capacity) {
        if (!present.isEmpty() && random.nextInt(3) == 0) {
          load -= leave(random.nextInt(present.size())).leastLoad();
        } else {
          // Even on a logarithmic scale, from a tenth of the mean link to two of them.
          double size = SMALLEST * Math.pow(LARGEST / SMALLEST, random.nextDouble());
          long bandwidth =
              Math.min((long) Math.ceil(size * capacity / links.length), Problem.MAX_BANDWIDTH);
          load += arrive(pairs.get(random.nextInt(pairs.size())), bandwidth).leastLoad();
        }
      }
      double offered = present.stream().mapToDouble(offer -> offer.problem.bandwidth()).sum();
      books.forEach(book -> observations.add(book.observe(level, offered)));
    }
    return observations;
  }

  private Offer arrive(Pair pair, long bandwidth) {
    var offer = new Offer(network.problem(pair, bandwidth), pair.hops(), new ArrayList<>());
    for (Books book : books) {
      List<Path> paths = book.method.solve(solver, offer.problem.withCapacity(book.free)).paths();
      offer.paths.add(paths);
      book.enter(offer.problem, paths, 1);
    }
    present.add(offer);
    return offer;
  }

  private Offer leave(int index) {
    Collections.swap(present, index, present.size() - 1);
    Offer offer = present.remove(present.size() - 1);
    for (int i = 0; i < books.size(); i++) {
      books.get(i).enter(offer.problem, offer.paths.get(i), -1);
    }
    return offer;
  }

  /** The network as one method has filled it. */
  private static final class Books {
    final Method method;
    final long[] free;
    private long admitted;
    private long lsps;
    private long states;

    Books(Method method, long[] free) {
      this.method = method;
      this.free = free;
    }

    /** Books paths, or with a sign of -1 releases them. */
    void enter(Problem problem, List<Path> paths, long sign) {
      for (Path path : paths) {
        admitted += sign * path.bandwidth();
        lsps += sign;
        states += sign * path.routerStates(problem.graph());
        for (int link : path.links()) {
          free[link] -= sign * path.bandwidth();
        }
      }
    }

    Observation observe(double level, double offered) {
      return new Observation(
          method.name(),
          level,
          Map.of(
              Measure.OFFERED_GBPS,
              offered / 1e9,
              Measure.ADMITTED_GBPS,
              admitted / 1e9,
              Measure.LSPS,
              (double) lsps,
              Measure.ROUTER_STATES,
              (double) states));
    }
  }
}

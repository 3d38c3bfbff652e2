package org.sheafpce.lab.scale;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.ted.Bandwidth;

/**
 * An operator who adds, changes and removes small demands, and keeps the population's list true.
 */
final class Desk {
  private final Testbed bed;
  private final List<Demand> demands;
  private final SplittableRandom random;
  private int added;
  private int commands;
  private int refused;
  private String lastRefusal = "";

  Desk(Testbed bed, SplittableRandom random) {
    this.bed = bed;
    this.random = random;
    demands = bed.population.demands;
  }

  /** Returns whether the daemon took it. */
  boolean add() throws IOException {
    Hierarchy network = bed.population.links.network();
    int ingress = bed.population.routers.get(random.nextInt(bed.population.routers.size())).node;
    String name = "new" + ++added;
    String from = network.node(ingress).name();
    String to = network.node(network.accessAwayFrom(ingress, random)).name();
    long bps = Population.smallBandwidth(random);
    return run("add %s --from %s --to %s --bandwidth %d".formatted(name, from, to, bps))
        && demands.add(Demand.of(name, from, to, new Bandwidth(bps)));
  }

  void change() throws IOException {
    int index = anySmall();
    long bps = Population.smallBandwidth(random);
    if (run("set %s --bandwidth %d --yes".formatted(demands.get(index).name(), bps))) {
      demands.set(index, demands.get(index).withBandwidth(new Bandwidth(bps)));
    }
  }

  void remove() throws IOException {
    int index = anySmall();
    if (run("remove %s --yes".formatted(demands.get(index).name()))) {
      demands.remove(index);
    }
  }

  void report(Bench bench) {
    bench.report(
        Figure.of(
                "commands refused",
                refused,
                Unit.COUNT,
                "Of %,d `demand` commands.%s".formatted(commands, lastRefusal))
            .atMost(0));
  }

  /** The large ones stay, so that the number of members does not drift. */
  private int anySmall() {
    return random
        .ints(0, demands.size())
        .filter(index -> demands.get(index).bandwidth().bps() < Population.LARGE)
        .findFirst()
        .orElseThrow();
  }

  private boolean run(String command) throws IOException {
    Operator.Reply reply = bed.daemon.operator().attempt("demand " + command);
    commands++;
    if (reply.status() != 0) {
      refused++;
      lastRefusal = " The last refusal: " + reply.err();
    }
    return reply.status() == 0;
  }
}

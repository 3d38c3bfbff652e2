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

  Desk(Testbed bed, SplittableRandom random) {
    this.bed = bed;
    this.random = random;
    demands = bed.population.demands;
  }

  void add() throws IOException {
    Hierarchy network = bed.population.links.network();
    int ingress = bed.population.routers.get(random.nextInt(bed.population.routers.size())).node;
    Demand demand =
        Demand.of(
            "new" + ++added,
            network.node(ingress).name(),
            network.node(network.accessAwayFrom(ingress, random)).name(),
            new Bandwidth(Population.smallBandwidth(random)));
    run(
        "add %s --from %s --to %s --bandwidth %d"
            .formatted(demand.name(), demand.from(), demand.to(), demand.bandwidth().bps()));
    demands.add(demand);
  }

  void change() throws IOException {
    int index = anySmall();
    Demand demand =
        demands.get(index).withBandwidth(new Bandwidth(Population.smallBandwidth(random)));
    run("set %s --bandwidth %d --yes".formatted(demand.name(), demand.bandwidth().bps()));
    demands.set(index, demand);
  }

  void remove() throws IOException {
    run("remove %s --yes".formatted(demands.remove(anySmall()).name()));
  }

  /** The large ones stay, so that the number of members does not drift. */
  private int anySmall() {
    return random
        .ints(0, demands.size())
        .filter(index -> demands.get(index).bandwidth().bps() < Population.LARGE)
        .findFirst()
        .orElseThrow();
  }

  private void run(String command) throws IOException {
    bed.daemon.operator().run("demand " + command);
  }
}

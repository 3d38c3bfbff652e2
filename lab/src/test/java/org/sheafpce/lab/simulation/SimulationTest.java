package org.sheafpce.lab.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SimulationTest {
  @Tag("slow")
  @Test
  void fiveHundredSeedsBreakNoRule() {
    Sweep sweep = Sweep.of(1, 500, () -> {});

    assertThat(sweep.failures()).as("replay one with sheaf simulate --seed N").isEmpty();
    assertThat(sweep.orders()).isGreaterThan(2_000);
  }

  @Tag("slow")
  @Test
  void aHundredSeedsOfAClusterBreakNoRule() {
    Sweep sweep = Sweep.of(1, 100, 2, () -> {});

    assertThat(sweep.failures())
        .as("replay one with sheaf simulate --daemons 2 --seed N")
        .isEmpty();
    assertThat(sweep.orders()).isGreaterThan(5_000);
  }

  @Test
  void aSeedRunsTheSameEveryTimeWithATraceOrWithout() {
    for (long seed = 1; seed <= 22; seed++) {
      List<String> first = new ArrayList<>();
      List<String> second = new ArrayList<>();
      int daemons = seed <= 20 ? 1 : 2;

      Simulation.Result traced = Simulation.replay(seed, daemons, first::add);
      Simulation.replay(seed, daemons, second::add);

      assertThat(second).isNotEmpty().isEqualTo(first);
      assertThat(Simulation.run(seed, daemons)).hasToString(traced.toString());
    }
  }
}

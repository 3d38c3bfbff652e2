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

  @Test
  void aSeedRunsTheSameEveryTimeWithATraceOrWithout() {
    for (long seed = 1; seed <= 20; seed++) {
      List<String> first = new ArrayList<>();
      List<String> second = new ArrayList<>();

      Simulation.Result traced = Simulation.replay(seed, first::add);
      Simulation.replay(seed, second::add);

      assertThat(second).isNotEmpty().isEqualTo(first);
      assertThat(Simulation.run(seed)).hasToString(traced.toString());
    }
  }
}

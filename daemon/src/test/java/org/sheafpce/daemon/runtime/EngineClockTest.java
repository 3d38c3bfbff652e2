package org.sheafpce.daemon.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EngineClockTest {
  private long wall = 5_000_000;
  private long nanos = -3_000_000_000L;
  private final EngineClock clock = new EngineClock(() -> wall, () -> nanos);

  @Test
  void followsAStepForwardAndRunsOnThroughAStepBack() {
    assertThat(clock.now()).isEqualTo(5_000_000);

    wall += 60_000;
    assertThat(clock.now()).isEqualTo(5_060_000);

    wall -= 3_600_000;
    nanos += 2_000_000_000L;
    assertThat(clock.now()).isEqualTo(5_062_000);
  }
}

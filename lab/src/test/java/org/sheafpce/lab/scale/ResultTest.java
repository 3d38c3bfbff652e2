package org.sheafpce.lab.scale;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResultTest {
  private static final Figure SYNC = Figure.of("warm", 2.4, Unit.SECONDS, "By the clock.");

  private static Result of(Figure figure) {
    return new Result("sync", List.of("A small network."), List.of(figure), null);
  }

  @Test
  void targetBoundsTheRatioToTheBaseline() {
    assertThat(of(SYNC.beside("the sink", 1.2).atMost(3)).lines())
        .containsExactly(
            "== sync",
            "A small network.",
            "",
            "warm: 2.40 s, 2.00 × the sink (1.20 s); target at most 3 ×: met",
            "    By the clock.");
  }

  @Test
  void slowDaemonMissesItsTargetButIsSound() {
    Result result = of(SYNC.beside("the sink", 0.6).atMost(3));

    assertThat(result.lines()).anyMatch(line -> line.endsWith("target at most 3 ×: MISSED"));
    assertThat(result.json().at("/figures/0/ratio").asDouble()).isEqualTo(4);
    assertThat(result.json().at("/figures/0/met").asText()).isEqualTo("false");
    assertThat(result.sound()).isTrue();
  }

  @Test
  void lostSessionOrUnfinishedPartIsNotSound() {
    assertThat(of(Figure.mustBeNone("sessions lost", 0, "")).sound()).isTrue();
    assertThat(of(Figure.mustBeNone("sessions lost", 1, "")).sound()).isFalse();
    assertThat(new Result("sync", List.of(), List.of(), "the daemon ended").sound()).isFalse();
  }
}

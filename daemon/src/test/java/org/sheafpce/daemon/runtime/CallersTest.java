package org.sheafpce.daemon.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CallersTest {
  private final Callers callers = new Callers();

  @Test
  void pastTheLimitACallerIsTurnedAwayUntilAnotherIsAnswered() {
    var waiting = Stream.generate(callers::<String>admit).limit(Callers.MAX_WAITING).toList();
    assertThat(waiting).noneMatch(answer -> answer.isDone());
    assertThatThrownBy(() -> callers.admit().getNow(null)).hasMessageContaining("requests waiting");

    waiting.get(0).complete("done");

    assertThat(callers.admit()).isNotDone();
  }

  @Test
  void nobodyWaitsForAnEngineThatHasStopped() {
    var early = callers.admit();

    callers.dismissAll();

    assertThatThrownBy(() -> early.getNow(null)).hasMessageContaining("check whether it was made");
    assertThatThrownBy(() -> callers.admit().getNow(null)).hasMessageContaining("is stopping");
  }
}

package org.sheafpce.daemon.ha;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class TermTest {
  private long millis;
  private final Term term = new Term(() -> MILLISECONDS.toNanos(millis), 0, Duration.ofSeconds(10));

  @Test
  void aRenewalCountsFromWhenItWasSentNotAnswered() {
    millis = 8_000;
    term.renewed(MILLISECONDS.toNanos(2_000));

    millis = 10_999;
    assertThat(term.holds()).isTrue();
    millis = 11_000;
    assertThat(term.holds()).isFalse();
  }

  @Test
  void anAnswerThatWaitedOutAFreezeRevivesNothing() {
    term.notRenewed("etcd was slow");
    millis = 9_500;

    term.renewed(MILLISECONDS.toNanos(8_000));

    assertThat(term.holds()).isFalse();
    assertThat(term.ending()).isEqualTo("the lease was not renewed in time, as etcd was slow");
  }
}

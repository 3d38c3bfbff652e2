package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacklogTest {
  @ParameterizedTest
  @CsvSource({"1, 128", "128, 128", "2000, 9", "100000, 1"})
  void theMoreConnectionsTheSoonerEachPauses(int connections, int kibibytes) {
    Backlog backlog = new Backlog();
    int read = 0;
    for (; backlog.mayRead(); read++) {
      backlog.delivered(1024, connections);
    }
    assertThat(read).isEqualTo(kibibytes);

    backlog.handled(1024);
    assertThat(backlog.mayRead()).isTrue();
  }
}

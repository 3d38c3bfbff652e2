package org.sheafpce.daemon.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EngineQueueTest {
  @Test
  void lanesTakeTurnsAndEachKeepsItsOrder() throws Exception {
    var queue = new EngineQueue();
    var done = new StringBuilder();
    "abcd".chars().forEach(name -> queue.addFromRouter(() -> done.append((char) name)));
    "12".chars().forEach(name -> queue.add(() -> done.append((char) name)));

    for (Runnable next = queue.poll(0); next != null; next = queue.poll(0)) {
      next.run();
    }

    assertThat(done).hasToString("a1b2cd");
  }
}

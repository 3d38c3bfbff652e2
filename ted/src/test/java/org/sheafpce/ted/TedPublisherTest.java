package org.sheafpce.ted;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TedPublisherTest {
  private static final Duration NEVER = Duration.ofDays(1);

  private final Sketch sketch = Sketch.parse("a-b 1G, b-c 1G");
  private final Ted ted = new Ted();
  private final Feed feed = sketch.feed(ted);
  private final BlockingQueue<Topology> published = new LinkedBlockingQueue<>();
  private TedPublisher publisher;

  @AfterEach
  void stop() {
    publisher.close();
  }

  @Test
  void changesWaitButAFailureDoesNot() throws InterruptedException {
    publisher = TedPublisher.start(ted, NEVER, published::add);
    Topology first = next();

    for (int metric = 1; metric <= 5000; metric++) {
      setMetric(metric);
    }
    feed.withdraw(sketch.link("b-c"));

    assertThat(next().linksChangedSince(first)).containsExactly(0, 2, 3);
  }

  @Test
  void overloadAndTheLossOfTeDataAreFailures() throws InterruptedException {
    publisher = TedPublisher.start(ted, NEVER, published::add);
    next();

    feed.advertise(sketch.node("b").withOverloaded(true));
    assertThat(next().node(1).overloaded()).isTrue();

    feed.advertise(sketch.link("a-b").withAttributes(LinkAttributes.NONE));
    assertThat(next().link(0).usable()).isFalse();
  }

  @Test
  void aBatchFollowsEvenIfTheListenerOnceThrew() throws InterruptedException {
    publisher =
        TedPublisher.start(
            ted,
            topology -> {
              published.add(topology);
              if (topology.link(0).teMetric() == 10) {
                throw new IllegalStateException("thrown by the test");
              }
            });
    next();

    setMetric(77);

    assertThat(next().link(0).teMetric()).isEqualTo(77);
  }

  private void setMetric(int metric) {
    LinkAdvert link = sketch.link("a-b");
    feed.advertise(link.withAttributes(link.attributes().toBuilder().teMetric(metric).build()));
  }

  private Topology next() throws InterruptedException {
    Topology topology = published.poll(1, TimeUnit.MINUTES);
    assertThat(topology).isNotNull();
    return topology;
  }
}

package org.sheafpce.ted;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Costs are counted in bytes, which do not depend on how busy the machine is. */
class ScaleTest {
  private static final int[] STRIDES = {1, 2, 7, 31, 97};

  @Test
  void aChangeToOneLinkCostsTheSameInANetworkTenTimesAsLarge() {
    long small = bytesToFailOneLink(200);
    long large = bytesToFailOneLink(2000);

    assertThat(large).isLessThan(small + small / 4);
  }

  private static long bytesToFailOneLink(int routers) {
    Ted ted = new Ted();
    Feed feed = ted.feed("igp");
    load(ted, feed, routers);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      Topology before = ted.snapshot();
      long start = threads.getCurrentThreadAllocatedBytes();
      feed.withdraw(link(0, 1, 1, 2));
      int[] changed = ted.snapshot().linksChangedSince(before);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - start);
      assertThat(changed).containsExactly(0, 1);
      feed.advertise(link(0, 1, 1, 2));
    }
    return least;
  }

  /** Ten links for each router, with a snapshot now and then as a publisher would take. */
  private static void load(Ted ted, Feed feed, int routers) {
    for (int n = 0; n < routers; n++) {
      feed.advertise(
          NodeAdvert.of(key(n), "router" + n, List.of(InetAddresses.fromInteger((127 << 24) + n))));
    }
    int address = 1;
    for (int n = 0; n < routers; n++) {
      for (int stride : STRIDES) {
        feed.advertise(link(n, (n + stride) % routers, address, address + 1));
        feed.advertise(link((n + stride) % routers, n, address + 1, address));
        address += 2;
      }
      if (n % 1000 == 0) {
        ted.snapshot();
      }
    }
    feed.complete();
    ted.snapshot();
  }

  private static NodeKey key(int n) {
    return NodeKey.router(Domain.isis(2), "r" + n);
  }

  private static LinkAdvert link(int from, int to, int local, int remote) {
    return LinkAdvert.of(
        key(from),
        key(to),
        LinkEnds.numbered(InetAddresses.fromInteger(local), InetAddresses.fromInteger(remote)),
        LinkAttributes.builder()
            .reservable(local)
            .unreserved(new long[LinkAttributes.PRIORITIES])
            .igpMetric(10)
            .build());
  }
}

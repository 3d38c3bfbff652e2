package org.sheafpce.ted.bgpls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.bgpls.Wire.number;
import static org.sheafpce.ted.bgpls.Wire.system;
import static org.sheafpce.ted.bgpls.Wire.tlv;

import com.google.common.net.InetAddresses;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;

@Tag("slow")
class CarrierScaleTest {
  private static final int ROUTERS = 50_000;
  private static final int[] STRIDES = {1, 2, 7, 31, 97};
  private static final byte[] TE = Wire.te(100e9);

  @Test
  void halfAMillionLinksFromTwoPeersFitInAFewHundredMegabytes() {
    long empty = heapInUse();
    Ted ted = new Ted();

    load(ted, "127.0.0.2");
    long withOne = heapInUse() - empty;
    Connection second = load(ted, "127.0.0.3");
    long withTwo = heapInUse() - empty;

    System.out.printf(
        "MiB of heap with one peer: %d, with two: %d%n", withOne >> 20, withTwo >> 20);
    assertThat(withOne >> 20).isLessThan(390);
    assertThat(withTwo >> 20).isLessThan(430);
    Topology net = ted.snapshot();
    assertThat(net.routerCount()).isEqualTo(ROUTERS);
    assertThat(net.usableLinkCount()).isEqualTo(500_000);
    assertThat(net.linkByLocalAddress(InetAddresses.fromInteger(500_000)).orElseThrow().from())
        .isEqualTo(96);

    second.drop();
    assertThat(ted.snapshot()).isSameAs(net);
  }

  /** Ten links for each router, with a snapshot now and then as a publisher would take. */
  private static Connection load(Ted ted, String from) {
    Connection peer = Connection.established(Connection.peering(ted, Wire.AS, from));
    for (int n = 0; n < ROUTERS; n++) {
      peer.send(Wire.announce(Wire.node(n), tlv(1028, number(4, 0x7f000000 + n))));
    }
    int address = 1;
    for (int n = 0; n < ROUTERS; n++) {
      for (int stride : STRIDES) {
        int other = (n + stride) % ROUTERS;
        peer.send(link(n, other, address, address + 1), link(other, n, address + 1, address));
        address += 2;
      }
      if (n % 1000 == 0) {
        ted.snapshot();
      }
    }
    peer.send(Wire.END_OF_RIB);
    ted.snapshot();
    return peer;
  }

  private static byte[] link(int from, int to, int local, int remote) {
    return Wire.announce(
        Wire.link(
            system(from), system(to), tlv(259, number(4, local)), tlv(260, number(4, remote))),
        TE);
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}

package org.sheafpce.lab.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.bgpls.BgpLsFeed;
import org.sheafpce.ted.bgpls.BgpLsSettings;

class EmulatorTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Inet4Address SOURCE = (Inet4Address) InetAddresses.forString("127.0.0.2");
  private static final Topology MODEL =
      Sketch.parse(
              "a-b 10G te 7 igp 9 delay 150 colours 5 srlg 42, b-z 40G unnumbered, a-[x] 1G, z-[x] 1G")
          .topology();

  private final Emulator emulator =
      new Emulator(Layout.of(MODEL), new Timing(1, 1, 0.1, 10, 100), 1);
  private final Shell shell = new Shell(emulator);

  @AfterEach
  void stop() {
    emulator.close();
  }

  @Test
  void theRealBgpLsFeedLearnsTheNetworkItsReservationsAndItsFailures() throws IOException {
    var ted = new Ted();
    var group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    long as = 4_200_000_000L;
    var loopback = (Inet4Address) InetAddress.getByName("127.0.0.1");
    var settings =
        new BgpLsSettings(
            as,
            loopback,
            new InetSocketAddress(loopback, 0),
            List.of(BgpLsSettings.Peer.of(SOURCE, as, true)));
    try (var feed = new BgpLsFeed(settings, ted, group)) {
      feed.start();
      emulator.connectFeed(feed.boundAddress().orElseThrow(), SOURCE, as);
      await().atMost(PATIENCE).until(() -> ted.snapshot().complete());

      assertThat(ted.snapshot().routerCount()).isEqualTo(3);
      assertThat(ted.snapshot().usableLinkCount()).isEqualTo(8);
      assertThat(ab(ted))
          .extracting(
              Link::reservable,
              Link::teMetric,
              Link::igpMetric,
              Link::delayMicros,
              Link::colours,
              Link::srlgs)
          .containsExactly(10_000_000_000L, 7L, 9L, 150L, 5L, List.of(42L));

      shell.execute("add own a z 4G hidden");
      await().atMost(PATIENCE).until(() -> ab(ted).unreserved(7).orElseThrow() == 6_000_000_000L);
      assertThat(shell.execute("show lsps"))
          .singleElement()
          .asString()
          .matches("own +hidden +4 Gbit/s +a b z");

      shell.execute("fail router b");
      await().atMost(PATIENCE).until(() -> ted.snapshot().usableLinkCount() == 4);
      assertThat(shell.execute("show sessions")).singleElement().asString().matches("BGP-LS +up");
    } finally {
      group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
    }
  }

  @Test
  void aMistakenCommandSaysWhatIsWrong() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shell.execute("explode"))
        .withMessageContaining("help");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shell.execute("fail link"))
        .withMessage("write it as: fail link LINK");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shell.execute("fail link a:q"))
        .withMessage("no link is called a:q");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shell.execute("add x a z lots hidden"))
        .withMessageContaining("not a bandwidth");
  }

  @Test
  void anAddressThatThisHostLacksIsNamedBeforeAnythingIsSent() {
    var elsewhere = (Inet4Address) InetAddresses.forString("192.0.2.1");

    assertThatIOException()
        .isThrownBy(() -> emulator.connectFeed(new InetSocketAddress(SOURCE, 9), elsewhere, 65_000))
        .withMessageContaining("192.0.2.1, which this host does not have");
  }

  private static Link ab(Ted ted) {
    return ted.snapshot().linkByLocalAddress(InetAddresses.forString("10.0.0.1")).orElseThrow();
  }
}

package org.sheafpce.ted.bgpls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.Adverts.ip;
import static org.sheafpce.ted.Adverts.picture;
import static org.sheafpce.ted.bgpls.Wire.announce;
import static org.sheafpce.ted.bgpls.Wire.hex;
import static org.sheafpce.ted.bgpls.Wire.link;
import static org.sheafpce.ted.bgpls.Wire.system;
import static org.sheafpce.ted.bgpls.Wire.te;
import static org.sheafpce.ted.bgpls.Wire.tlv;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.EpollIoHandler;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.bgpls.BgpLsSettings.Peer;

/** A router at 127.0.0.2 feeds gobgpd at 127.0.0.1, which reflects to Sheaf at 127.0.0.3. */
@Tag("interop")
class GoBgpTest {
  private static final int ROUTERS = 60;
  private static final String KEY = "between gobgpd and Sheaf";
  private static final String CONFIGURATION =
      """
      [global.config]
      as = 65000
      router-id = "10.255.0.1"
      port = %d
      local-address-list = ["127.0.0.1"]
      """;
  private static final String CLIENT =
      """
      [[neighbors]]
      config = { neighbor-address = "%s", peer-as = 65000, auth-password = "%s" }
      transport.config.passive-mode = true
      route-reflector.config.route-reflector-client = true
      afi-safis = [{ config.afi-safi-name = "ls" }]
      """;

  private final EventLoopGroup group =
      new MultiThreadIoEventLoopGroup(1, EpollIoHandler.newFactory());
  private final Ted reflected = new Ted();
  private final Ted direct = new Ted();
  private final Connection directly = Connection.established(Connection.peering(direct, Wire.AS));
  private Process gobgpd;

  @AfterEach
  void stop() throws InterruptedException {
    if (gobgpd != null) {
      gobgpd.destroyForcibly().waitFor();
    }
    group.shutdownGracefully(0, 10, TimeUnit.SECONDS).sync();
  }

  @Test
  void aFeedThroughGoBgpGivesTheSameTedAsTheDirectOne(@TempDir Path folder) throws Exception {
    InetSocketAddress reflector = startReflector(folder);
    Peer peer =
        new Peer(
            reflector.getAddress(),
            Wire.AS,
            false,
            reflector.getPort(),
            ip("127.0.0.3"),
            Duration.ofSeconds(90),
            Duration.ofSeconds(1),
            KEY);
    var settings = new BgpLsSettings(Wire.AS, (Inet4Address) ip("127.0.0.3"), null, List.of(peer));
    try (BgpLsFeed feed = new BgpLsFeed(settings, reflected, group);
        Router router =
            await()
                .ignoreExceptions()
                .until(
                    () -> Router.dial(ip("127.0.0.2"), reflector).establish("10.0.0.2"),
                    r -> true)) {
      feed.start();

      sendBothWays(router, network());
      assertThat(direct.snapshot().usableLinkCount()).isEqualTo(2 * (ROUTERS - 1) + 6);
      await().until(() -> reflected.snapshot().complete());

      sendBothWays(router, Wire.withdraw(link(7, 8), link(8, 7)));
      sendBothWays(router, announce(link(1, 2), te(1e9)));
      assertThat(feed.status().get(0))
          .returns(0L, PeerStatus::faults)
          .returns(0L, PeerStatus::flaps);

      gobgpd.destroyForcibly();
      await().until(() -> reflected.snapshot().stale());
      assertThat(picture(reflected.snapshot())).isEqualTo(picture(direct.snapshot()));
    }
  }

  /** It has no link delay, which GoBGP 3.10 strips. */
  private static byte[] network() {
    byte[] lan = Wire.cat(tlv(512, Wire.number(4, Wire.AS)), tlv(515, hex("000000000009 01")));
    return Wire.cat(
        Wire.chain(ROUTERS),
        Wire.announceRouter(5, tlv(1024, hex("80"))),
        announce(
            link(3, 4), tlv(1088, hex("00000005")), te(40e9), tlv(1096, hex("00000007 00000009"))),
        announce(link(system(1), system(2), tlv(258, hex("00000001 00000002"))), te(1e9)),
        announce(link(system(2), system(1), tlv(258, hex("00000002 00000001"))), te(1e9)),
        announce(link(system(9), lan, tlv(259, Wire.ip("10.99.0.9"))), te(1e9)),
        announce(link(system(20), lan, tlv(259, Wire.ip("10.99.0.20"))), te(1e9)),
        announce(link(lan, system(9)), tlv(1095, hex("000000"))),
        announce(link(lan, system(20)), tlv(1095, hex("000000"))));
  }

  private void sendBothWays(Router router, byte[] messages) throws IOException {
    List<String> before = picture(direct.snapshot());
    directly.send(messages);
    router.send(messages);
    List<String> expected = picture(direct.snapshot());
    assertThat(expected).isNotEqualTo(before);
    await()
        .untilAsserted(
            () -> assertThat(picture(reflected.snapshot())).containsExactlyElementsOf(expected));
  }

  private InetSocketAddress startReflector(Path folder) throws IOException {
    InetSocketAddress address;
    try (ServerSocket free = new ServerSocket(0, 1, ip("127.0.0.1"))) {
      address = (InetSocketAddress) free.getLocalSocketAddress();
    }
    Path configuration =
        Files.writeString(
            folder.resolve("gobgpd.toml"),
            CONFIGURATION.formatted(address.getPort())
                + CLIENT.formatted("127.0.0.2", "")
                + CLIENT.formatted("127.0.0.3", KEY));
    gobgpd =
        new ProcessBuilder(
                "gobgpd",
                "-f",
                configuration.toString(),
                "--api-hosts",
                "127.0.0.1:0",
                "--pprof-disable")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("gobgpd.log").toFile())
            .start();
    return address;
  }

  private static ConditionFactory await() {
    return Awaitility.await().atMost(Duration.ofSeconds(45));
  }
}

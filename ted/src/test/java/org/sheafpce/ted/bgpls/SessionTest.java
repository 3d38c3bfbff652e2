package org.sheafpce.ted.bgpls;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.sheafpce.ted.bgpls.Connection.established;
import static org.sheafpce.ted.bgpls.Wire.AS;
import static org.sheafpce.ted.bgpls.Wire.END_OF_RIB;
import static org.sheafpce.ted.bgpls.Wire.KEEPALIVE;
import static org.sheafpce.ted.bgpls.Wire.LINK_STATE_CAPABILITY;
import static org.sheafpce.ted.bgpls.Wire.RESTART_CAPABILITY;
import static org.sheafpce.ted.bgpls.Wire.cat;
import static org.sheafpce.ted.bgpls.Wire.chain;
import static org.sheafpce.ted.bgpls.Wire.hex;
import static org.sheafpce.ted.bgpls.Wire.message;
import static org.sheafpce.ted.bgpls.Wire.open;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.bgpls.PeerStatus.State;

class SessionTest {
  private static final byte[] OPEN = open("10.0.0.2");
  private static final byte[] OPEN_WITH_RESTART =
      open(AS, 90, "10.0.0.2", LINK_STATE_CAPABILITY, RESTART_CAPABILITY);
  private static final String COLLISION = "3:0607";

  private final Ted ted = new Ted();
  private final Peering peering = Connection.peering(ted, AS);

  @Test
  void opensByteByByteAndAdvertisesNothing() {
    Connection connection = new Connection(peering, true);
    assertThat(peering.status().state()).isEqualTo(State.OPEN_SENT);

    for (byte next : cat(OPEN, KEEPALIVE, chain(2), END_OF_RIB, message(5, hex("4004 00 47")))) {
      connection.send(new byte[] {next});
    }

    assertThat(connection.received())
        .containsExactly(
            "1:04fde8005a0a000005140212010440040047060040020000" + "41040000fde8", "4:");
    assertThat(peering.status())
        .returns(State.ESTABLISHED, PeerStatus::state)
        .returns(5L, PeerStatus::updates);
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(2);
  }

  @Test
  void aFourByteAsTravelsInItsCapability() {
    Peering large = Connection.peering(ted, 4_200_000_000L);

    Connection connection =
        new Connection(large, true)
            .send(
                open(23456, 90, "10.0.0.2", hex("4104 fa56ea00"), LINK_STATE_CAPABILITY),
                KEEPALIVE);

    assertThat(connection.received().get(0)).startsWith("1:045ba0").endsWith("4104fa56ea00");
    assertThat(large.status().state()).isEqualTo(State.ESTABLISHED);
  }

  @Test
  void takesExtendedParametersAndExtendedMessages() {
    new Connection(peering, true)
        .send(message(1, hex("04 fde8 005a 0a000002 ff ff 0009 02 0006"), LINK_STATE_CAPABILITY))
        .send(KEEPALIVE, Wire.announceRouter(1, Wire.tlv(9999, new byte[65_000])));

    assertThat(ted.snapshot().router("r1")).isPresent();
  }

  static Stream<Arguments> errors() {
    byte[] up = cat(OPEN, KEEPALIVE);
    String marker = "ff".repeat(16);
    return Stream.of(
        arguments("BGP marker", new byte[19], "0101"),
        arguments("cannot have 18 bytes", hex(marker + "0012 02"), "01020012"),
        arguments("cannot have 4097 bytes", hex(marker + "1001 01"), "01021001"),
        arguments("cannot have 20 bytes", message(4, hex("00")), "01020014"),
        arguments("type 9 is unknown", message(9), "010309"),
        arguments("speaks BGP 3", message(1, hex("03 fde8 005a 0a000002 00")), "02010004"),
        arguments("OPEN is malformed", message(1, hex("04 fde8 005a 0a000002 04 0209")), "0200"),
        arguments("unknown parameter 1", message(1, hex("04 fde8 005a 0a000002 02 0100")), "0204"),
        arguments(
            "in AS 7, but remote-as is 65000",
            open(7, 90, "10.0.0.2", LINK_STATE_CAPABILITY),
            "0202"),
        arguments("0.0.0.0", open("0.0.0.0"), "0203"),
        arguments("same router-id", open(Connection.SHEAF_ID), "0203"),
        arguments("under 3 s", open(AS, 2, "10.0.0.2", LINK_STATE_CAPABILITY), "0206"),
        arguments(
            "does not offer BGP-LS",
            open(AS, 90, "10.0.0.2", hex("0104 0001 00 01")),
            "0207010440040047"),
        arguments("state open-sent", KEEPALIVE, "050104"),
        arguments("state open-confirm", cat(OPEN, END_OF_RIB), "050202"),
        arguments("state established", cat(up, OPEN), "050301"),
        arguments("wrong length", cat(up, message(2, hex("0000 0009"))), "0301"),
        arguments("attribute 14 twice", cat(up, Wire.update(Wire.reach(), Wire.reach())), "0301"),
        arguments("NLRI has a wrong length", cat(up, Wire.announce(hex("0001 00ff 02"))), "0309"),
        arguments("NLRI has a wrong length", cat(up, Wire.withdraw(hex("0001 00"))), "0309"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("errors")
  void anErrorDrawsItsNotification(String cause, byte[] bytes, String notification) {
    Connection connection = new Connection(peering, true).send(bytes, chain(2));

    assertThat(connection.received()).last().isEqualTo("3:" + notification);
    assertThat(connection.isOpen()).isFalse();
    assertThat(peering.status().problem().orElseThrow()).contains(cause);
    assertThat(ted.snapshot().nodeCount()).isZero();
  }

  @Test
  void aPeersFarewellIsShownSafely() {
    Connection connection = established(peering).send(message(3, hex("0602 05 6279 1b 0a 65")));

    assertThat(connection.received()).isEmpty();
    assertThat(peering.status().problem())
        .contains("the peer sent NOTIFICATION 6/2 administrative shutdown: by??e");
    assertThat(peering.status().flaps()).isOne();
  }

  @Test
  void theLowerHoldTimeRulesAndHalfAMessageIsNoSignOfLife() {
    Connection connection =
        new Connection(peering, true)
            .send(open(AS, 9, "10.0.0.2", LINK_STATE_CAPABILITY), KEEPALIVE);
    connection.received();

    assertThat(connection.pass(ofSeconds(8)).send(KEEPALIVE).received())
        .containsExactly("4:", "4:");
    assertThat(connection.pass(ofSeconds(8)).send(hex("ffff")).isOpen()).isTrue();
    assertThat(connection.pass(ofSeconds(1)).received()).contains("3:0400");
    assertThat(connection.isOpen()).isFalse();
  }

  @Test
  void aHoldTimeOfZeroNeedsNoKeepalives() {
    Connection connection =
        new Connection(peering, true)
            .send(open(AS, 0, "10.0.0.2", LINK_STATE_CAPABILITY), KEEPALIVE);

    assertThat(connection.pass(ofSeconds(600)).received()).hasSize(2);
    assertThat(connection.isOpen()).isTrue();
  }

  @Test
  void aPeerThatNeverOpensIsDropped() {
    assertThat(new Connection(peering, true).pass(ofSeconds(240)).received())
        .last()
        .isEqualTo("3:0400");
  }

  @ParameterizedTest
  @CsvSource({"10.0.0.2, true", "10.0.0.2, false", "200.0.0.1, true", "200.0.0.1, false"})
  void inACollisionTheHigherIdentifiersConnectionLives(String peerId, boolean inboundFirst) {
    Connection inbound = new Connection(peering, true);
    Connection outbound = new Connection(peering, false);

    (inboundFirst ? inbound : outbound).send(open(peerId));
    (inboundFirst ? outbound : inbound).send(open(peerId));

    boolean peerIsHigher = peerId.startsWith("200");
    assertThat((peerIsHigher ? outbound : inbound).received()).last().isEqualTo(COLLISION);
    (peerIsHigher ? inbound : outbound).send(KEEPALIVE);
    assertThat(peering.status().state()).isEqualTo(State.ESTABLISHED);
    assertThat(peering.status().flaps()).isZero();
  }

  @Test
  void newConnectionsDoNotDisturbAnEstablishedOne() {
    Connection first = established(peering).send(chain(2), END_OF_RIB);
    Connection silent = new Connection(peering, true);

    Connection third = new Connection(peering, true).send(OPEN);

    assertThat(silent.received()).last().isEqualTo(COLLISION);
    assertThat(third.received()).last().isEqualTo(COLLISION);
    assertThat(first.isOpen()).isTrue();
    assertThat(ted.snapshot().stale()).isFalse();
  }

  @Test
  void aPeerThatRestartsGracefullyReplacesItsOldSession() {
    Connection old =
        new Connection(peering, true).send(OPEN_WITH_RESTART, KEEPALIVE, chain(3), END_OF_RIB);

    Connection fresh = new Connection(peering, true).send(OPEN_WITH_RESTART, KEEPALIVE);

    assertThat(old.isOpen()).isFalse();
    assertThat(fresh.received()).last().isEqualTo("2:00000006800f03400447");
    assertThat(ted.snapshot().stale()).isTrue();
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(4);
  }

  @Test
  void withoutEndOfRibTwoQuietSecondsWillDo() {
    Connection connection = established(peering).pass(ofSeconds(10));
    connection.send(chain(2)).pass(ofMillis(1500)).send(chain(3)).pass(ofMillis(1500));
    assertThat(ted.snapshot().complete()).isFalse();

    // News of a link that is already known is churn, and not more of the table.
    connection.send(Wire.announce(Wire.link(1, 2), Wire.te(1e9))).pass(ofSeconds(1));

    assertThat(ted.snapshot().complete()).isTrue();
    assertThat(peering.status().complete()).isTrue();
  }

  @Test
  void aLongRunOfPrefixesIsNotQuiet() {
    Connection connection = established(peering).send(chain(2));

    for (int n = 0; n < 1000; n++) {
      byte[] prefix = Wire.tlv(265, hex("18 0a"), Wire.number(2, n));
      connection.send(Wire.announce(Wire.nlri(3, 2, Wire.tlv(256, Wire.system(1)), prefix)));
      connection.pass(ofMillis(n % 100 == 99 ? 500 : 0));
    }

    assertThat(ted.snapshot().complete()).isFalse();
  }

  @Test
  void aPeerThatSendsEndOfRibMayPauseBeforeIt() {
    established(peering).send(chain(3), END_OF_RIB).drop();

    Connection connection = established(peering).send(chain(2)).pass(ofSeconds(25));
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(4);

    connection.pass(ofSeconds(6));
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(2);
  }

  @Test
  void anEmptyTableFromARestartedRouterDoesNotEmptyTheNetwork() {
    established(peering).send(chain(3), END_OF_RIB).drop();

    Connection connection = established(peering).send(END_OF_RIB).pass(ofSeconds(60));
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(4);
    assertThat(ted.snapshot().stale()).isTrue();

    connection.send(chain(2)).pass(ofSeconds(3));
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(2);
    assertThat(ted.snapshot().stale()).isFalse();
  }
}

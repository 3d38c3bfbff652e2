package org.sheafpce.ted.bgpls;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to speak BGP-LS, and to whom. A wrong value throws {@link IllegalArgumentException} with a
 * message for the operator.
 *
 * @param listen where to accept connections; null to accept none
 */
public record BgpLsSettings(
    long localAs, Inet4Address routerId, @Nullable InetSocketAddress listen, List<Peer> peers) {
  public static final int MAX_PEERS = 256;

  public BgpLsSettings {
    peers = List.copyOf(peers);
    checkAs("local-as", localAs);
    require(!routerId.isAnyLocalAddress(), "router-id must not be 0.0.0.0");
    require(!peers.isEmpty(), "at least one peer is needed");
    require(peers.size() <= MAX_PEERS, "at most " + MAX_PEERS + " peers are allowed");
    Set<InetAddress> seen = new HashSet<>();
    for (Peer peer : peers) {
      require(seen.add(peer.address()), "peer " + peer + " is listed twice");
      require(
          listen != null || !peer.passive(),
          "peer " + peer + " is passive, so a listen address is needed");
    }
  }

  /**
   * One BGP neighbour.
   *
   * @param passive only accept its connections; otherwise connect as well
   * @param localAddress the address to connect from; null to leave it to the system
   * @param holdTime offered in the OPEN: zero for no keepalives, or 3 to 65535 seconds
   * @param connectRetry the longest wait between two attempts to connect
   * @param md5Key the TCP-MD5 key (RFC 2385); null for none
   */
  public record Peer(
      InetAddress address,
      long remoteAs,
      boolean passive,
      int port,
      @Nullable InetAddress localAddress,
      Duration holdTime,
      Duration connectRetry,
      @Nullable String md5Key) {
    public static final int DEFAULT_PORT = 179;
    public static final Duration DEFAULT_HOLD_TIME = Duration.ofSeconds(90);
    public static final Duration DEFAULT_CONNECT_RETRY = Duration.ofSeconds(5);

    public Peer {
      checkAs("remote-as", remoteAs);
      require(port > 0 && port <= 0xffff, "port " + port + " is not between 1 and 65535");
      require(
          holdTime.isZero() || (holdTime.toSeconds() >= 3 && holdTime.toSeconds() <= 0xffff),
          "hold-time must be 0, or 3 to 65535 seconds");
      require(
          connectRetry.compareTo(Duration.ofMillis(10)) >= 0 && connectRetry.toDays() < 1,
          "connect-retry must be at least 10 ms and under a day");
      require(
          localAddress == null || localAddress.getClass() == address.getClass(),
          "local-address and address must both be IPv4 or both be IPv6");
      require(
          md5Key == null || (!md5Key.isEmpty() && md5Key.getBytes(UTF_8).length <= 80),
          "a TCP-MD5 key must have 1 to 80 bytes");
    }

    public static Peer of(InetAddress address, long remoteAs, boolean passive) {
      return new Peer(
          address,
          remoteAs,
          passive,
          DEFAULT_PORT,
          null,
          DEFAULT_HOLD_TIME,
          DEFAULT_CONNECT_RETRY,
          null);
    }

    /** The address alone, so that no log shows the key. */
    @Override
    public String toString() {
      return InetAddresses.toAddrString(address);
    }
  }

  private static void checkAs(String what, long as) {
    require(as > 0 && as <= 0xffff_ffffL, what + " " + as + " is not between 1 and 4294967295");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}

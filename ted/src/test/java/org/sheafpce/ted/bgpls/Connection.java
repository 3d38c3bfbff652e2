package org.sheafpce.ted.bgpls;

import static org.sheafpce.ted.Adverts.ip;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.bgpls.BgpLsSettings.Peer;

/** A connection to a peering with no socket, whose clock the test moves. */
final class Connection {
  static final String SHEAF_ID = "10.0.0.5";

  private final EmbeddedChannel channel = new EmbeddedChannel();

  Connection(Peering peering, boolean inbound) {
    channel.freezeTime();
    peering.connected(channel, inbound);
  }

  static Peering peering(Ted ted, long as) {
    return peering(ted, as, "127.0.0.2");
  }

  static Peering peering(Ted ted, long as, String address) {
    Peer peer = Peer.of(ip(address), as, true);
    var settings =
        new BgpLsSettings(as, (Inet4Address) ip(SHEAF_ID), new InetSocketAddress(0), List.of(peer));
    return new Peering(settings, peer, ted.feed(address));
  }

  static Connection established(Peering peering) {
    Connection connection =
        new Connection(peering, true).send(Wire.open("10.0.0.2"), Wire.KEEPALIVE);
    connection.received();
    return connection;
  }

  Connection send(byte[]... messages) {
    channel.writeInbound(Unpooled.wrappedBuffer(Wire.cat(messages)));
    return this;
  }

  Connection pass(Duration time) {
    for (long tick = 0; tick < time.dividedBy(Rib.TICK); tick++) {
      channel.advanceTimeBy(Rib.TICK.toMillis(), TimeUnit.MILLISECONDS);
      channel.runPendingTasks();
    }
    return this;
  }

  /** What Sheaf sent since the last call: each message's type, a colon, and its body in hex. */
  List<String> received() {
    List<String> messages = new ArrayList<>();
    for (ByteBuf out; (out = channel.readOutbound()) != null; out.release()) {
      byte[] message = ByteBufUtil.getBytes(out);
      messages.add(message[18] + ":" + HexFormat.of().formatHex(Wire.body(message)));
    }
    return messages;
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  void drop() {
    channel.finishAndReleaseAll();
  }
}

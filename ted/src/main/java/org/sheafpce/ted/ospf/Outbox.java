package org.sheafpce.ted.ospf;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.sheafpce.ted.ospf.OspfSettings.Network;
import org.sheafpce.ted.ospf.Packet.Ack;
import org.sheafpce.ted.ospf.Packet.Description;
import org.sheafpce.ted.ospf.Packet.Hello;
import org.sheafpce.ted.ospf.Packet.Request;

/**
 * Addresses the packets that one event gives rise to (RFC 2328 §8.1). It takes no Link State
 * Update: a listener never sends an LSA, so it cannot change any router's database.
 */
final class Outbox {
  private record Addressed(Ipv4 to, Packet packet) {}

  private final PacketCodec codec;
  private final boolean lan;
  private final List<Addressed> waiting = new ArrayList<>();

  Outbox(PacketCodec codec, Network network) {
    this.codec = codec;
    this.lan = network == Network.BROADCAST;
  }

  void hello(Hello hello) {
    waiting.add(new Addressed(Ipv4.ALL_SPF_ROUTERS, hello));
  }

  void describe(Ipv4 neighbour, Description description) {
    add(neighbour, description);
  }

  int keysPerRequest(int mtu) {
    return codec.itemsPerPacket(mtu, PacketCodec.REQUEST_LENGTH);
  }

  void request(Ipv4 neighbour, List<LsaKey> keys) {
    add(neighbour, new Request(keys));
  }

  void acknowledge(Ipv4 to, List<LsaHeader> headers, int mtu) {
    for (List<LsaHeader> some :
        Lists.partition(headers, codec.itemsPerPacket(mtu, LsaHeader.LENGTH))) {
      add(to, new Ack(some));
    }
  }

  private void add(Ipv4 addressOnLan, Packet packet) {
    waiting.add(new Addressed(lan ? addressOnLan : Ipv4.ALL_SPF_ROUTERS, packet));
  }

  /** Signs what is waiting. Seconds since 1970 make a sequence that a restart does not lower. */
  List<Datagram> drain(long now) {
    List<Datagram> datagrams =
        waiting.stream().map(a -> new Datagram(a.to, codec.encode(a.packet, now / 1000))).toList();
    waiting.clear();
    return datagrams;
  }
}

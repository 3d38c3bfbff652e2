package org.sheafpce.ted.ospf;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sheafpce.ted.ospf.Packet.Ack;
import org.sheafpce.ted.ospf.Packet.Description;
import org.sheafpce.ted.ospf.Packet.Hello;
import org.sheafpce.ted.ospf.Packet.Request;
import org.sheafpce.ted.ospf.Packet.Update;

/** The packets of one router in one area, to and from the payload of an IP datagram. */
final class PacketCodec {
  static final int HEADER_LENGTH = 24;
  static final int REQUEST_LENGTH = 12;
  private static final int VERSION = 2;
  private static final int IP_HEADER_LENGTH = 20;

  private static final int HELLO = 1;
  private static final int DESCRIPTION = 2;
  private static final int REQUEST = 3;
  private static final int UPDATE = 4;
  private static final int ACK = 5;

  /**
   * A packet that passed authentication.
   *
   * @param sequence its cryptographic sequence number, or 0 where there is none
   */
  record Received(Ipv4 router, long sequence, Packet packet) {}

  private final Ipv4 routerId;
  private final Ipv4 area;
  private final Authenticator authenticator;

  PacketCodec(Ipv4 routerId, Ipv4 area, List<OspfKey> keys) {
    this.routerId = routerId;
    this.area = area;
    this.authenticator = new Authenticator(keys);
  }

  /** How many items of the given length fit in one packet. */
  int itemsPerPacket(int mtu, int itemLength) {
    int overhead = IP_HEADER_LENGTH + HEADER_LENGTH + authenticator.trailerLength();
    return Math.max(1, (Math.min(mtu, 0xffff) - overhead) / itemLength);
  }

  Received decode(byte[] payload) throws Rejected {
    try {
      var in = ByteBuffer.wrap(payload);
      Rejected.unlessEqual("OSPF version", in.get() & 0xff, VERSION);
      int type = in.get() & 0xff;
      int length = in.getChar();
      if (length < HEADER_LENGTH || length > payload.length) {
        throw new Rejected("it claims " + length + " bytes, and has " + payload.length);
      }
      Ipv4 router = Ipv4.read(in);
      Rejected.unlessEqual("area", Ipv4.read(in), area);
      long sequence = authenticator.verify(payload, length);
      return new Received(router, sequence, body(type, in.position(HEADER_LENGTH).limit(length)));
    } catch (BufferUnderflowException e) {
      throw new Rejected("it ends in the middle of a field");
    }
  }

  private static Packet body(int type, ByteBuffer in) throws Rejected {
    return switch (type) {
      case HELLO ->
          new Hello(
              Ipv4.read(in),
              in.getChar(),
              in.get() & 0xff,
              in.get() & 0xff,
              in.getInt(),
              Ipv4.read(in),
              Ipv4.read(in),
              rest(in, Ipv4::read));
      case DESCRIPTION ->
          new Description(
              in.getChar(), in.get() & 0xff, in.get() & 7, in.getInt(), rest(in, LsaHeader::read));
      case REQUEST ->
          new Request(rest(in, b -> new LsaKey(b.getInt(), Ipv4.read(b), Ipv4.read(b))));
      case UPDATE -> update(in);
      case ACK -> new Ack(rest(in, LsaHeader::read));
      default -> throw new Rejected("its packet type " + type + " is unknown");
    };
  }

  private static Update update(ByteBuffer in) throws Rejected {
    var lsas = new ArrayList<Lsa>();
    for (long left = Integer.toUnsignedLong(in.getInt()); left > 0; left--) {
      lsas.add(Lsa.read(in));
    }
    return new Update(lsas);
  }

  private static <T> List<T> rest(ByteBuffer in, Function<ByteBuffer, T> reader) {
    var items = new ArrayList<T>();
    while (in.hasRemaining()) {
      items.add(reader.apply(in));
    }
    return items;
  }

  byte[] encode(Packet packet, long sequence) {
    var out = ByteBuffer.allocate(0xffff).position(HEADER_LENGTH);
    int type = writeBody(packet, out);
    int length = out.position();
    out.rewind().put((byte) VERSION).put((byte) type).putShort((short) length);
    out.putInt(routerId.bits()).putInt(area.bits());
    return authenticator.sign(Arrays.copyOf(out.array(), length), sequence);
  }

  /** Returns the packet's type. */
  private static int writeBody(Packet packet, ByteBuffer out) {
    if (packet instanceof Hello hello) {
      out.putInt(hello.mask().bits()).putShort((short) hello.helloSeconds());
      out.put((byte) hello.options()).put((byte) hello.priority()).putInt(hello.deadSeconds());
      out.putInt(hello.designated().bits()).putInt(hello.backup().bits());
      hello.neighbours().forEach(neighbour -> out.putInt(neighbour.bits()));
      return HELLO;
    }
    if (packet instanceof Description description) {
      out.putShort((short) description.mtu()).put((byte) description.options());
      out.put((byte) description.flags()).putInt(description.sequence());
      description.headers().forEach(header -> header.write(out));
      return DESCRIPTION;
    }
    if (packet instanceof Request request) {
      for (LsaKey key : request.keys()) {
        out.putInt(key.type()).putInt(key.id().bits()).putInt(key.router().bits());
      }
      return REQUEST;
    }
    if (packet instanceof Update update) {
      out.putInt(update.lsas().size());
      update.lsas().forEach(lsa -> out.put(lsa.bytes()));
      return UPDATE;
    }
    ((Ack) packet).headers().forEach(header -> header.write(out));
    return ACK;
  }
}

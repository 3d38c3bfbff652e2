package org.sheafpce.ted.ospf;

import java.util.List;

/** The five OSPFv2 packets (RFC 2328 §A.3), without their common header. */
sealed interface Packet {
  /** The option that is clear in stub areas and NSSAs (RFC 2328 §A.2). */
  int OPTION_EXTERNAL = 0x02;

  /** The option that is set in NSSAs (RFC 3101 §2.1). */
  int OPTION_NSSA = 0x08;

  /** The option that says that signalling data follows this one packet (RFC 5613 §2.1). */
  int OPTION_SIGNALLING = 0x10;

  /** The option that asks for opaque LSAs, in Database Descriptions only (RFC 5250 §3.1). */
  int OPTION_OPAQUE = 0x40;

  /** The designated router and its backup are given by address, the neighbours by router id. */
  record Hello(
      Ipv4 mask,
      int helloSeconds,
      int options,
      int priority,
      int deadSeconds,
      Ipv4 designated,
      Ipv4 backup,
      List<Ipv4> neighbours)
      implements Packet {}

  /** A Database Description. */
  record Description(int mtu, int options, int flags, int sequence, List<LsaHeader> headers)
      implements Packet {
    static final int MASTER = 0x1;
    static final int MORE = 0x2;
    static final int INIT = 0x4;

    boolean has(int flag) {
      return (flags & flag) == flag;
    }

    boolean hasOptionsOf(Description other) {
      return ((options ^ other.options) & ~OPTION_SIGNALLING) == 0;
    }

    boolean repeats(Description other) {
      return sequence == other.sequence && flags == other.flags && hasOptionsOf(other);
    }
  }

  record Request(List<LsaKey> keys) implements Packet {}

  record Update(List<Lsa> lsas) implements Packet {}

  record Ack(List<LsaHeader> headers) implements Packet {}
}

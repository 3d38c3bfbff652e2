package org.sheafpce.ted.bgpls;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.sheafpce.ted.bgpls.Notification.Reason;

/** The OPEN message (RFC 4271 §4.2), with the capabilities that matter to a BGP-LS listener. */
record Open(long as, int holdSeconds, int identifier, Set<Offer> offers) {
  private static final int VERSION = 4;
  private static final int AS_TRANS = 23456;
  private static final int CAPABILITIES = 2;
  private static final int EXTENDED_PARAMETERS = 255; // RFC 9072

  private static final int MULTIPROTOCOL = 1; // RFC 4760
  private static final int EXTENDED_MESSAGE = 6; // RFC 8654
  private static final int GRACEFUL_RESTART = 64; // RFC 4724
  private static final int FOUR_BYTE_AS = 65; // RFC 6793

  enum Offer {
    LINK_STATE,
    /** The speaker knows End-of-RIB. */
    GRACEFUL_RESTART,
    /** The speaker may restart gracefully with BGP-LS, and so does send End-of-RIB for it. */
    LINK_STATE_RESTART
  }

  /** Sheaf's own OPEN. It offers graceful restart for no family, which asks for End-of-RIB. */
  static Frame encode(long as, int holdSeconds, int identifier) {
    ByteBuffer out = ByteBuffer.allocate(64);
    out.put((byte) VERSION).putShort((short) (as > 0xffff ? AS_TRANS : as));
    out.putShort((short) holdSeconds).putInt(identifier);
    int lengthAt = out.position();
    out.put((byte) 0).put((byte) CAPABILITIES).put((byte) 0);
    out.put((byte) MULTIPROTOCOL)
        .put((byte) 4)
        .putShort((short) Update.AFI)
        .putShort((short) Update.SAFI);
    out.put((byte) EXTENDED_MESSAGE).put((byte) 0);
    out.put((byte) GRACEFUL_RESTART).put((byte) 2).putShort((short) 0);
    out.put((byte) FOUR_BYTE_AS).put((byte) 4).putInt((int) as);
    int parameters = out.position() - lengthAt - 1;
    out.put(lengthAt, (byte) parameters).put(lengthAt + 2, (byte) (parameters - 2));
    return new Frame(Frame.OPEN, Arrays.copyOf(out.array(), out.position()));
  }

  /** Decodes a peer's OPEN, and refuses what no settings would accept (RFC 4271 §6.2). */
  static Open decode(byte[] body) throws BgpException {
    Open open;
    try {
      open = read(new Bytes(body));
    } catch (MalformedException e) {
      throw new BgpException(
          Reason.MALFORMED_OPEN.with(), "its OPEN is malformed: " + e.getMessage());
    }
    if (open.holdSeconds == 1 || open.holdSeconds == 2) {
      throw new BgpException(Reason.UNACCEPTABLE_HOLD_TIME.with(), "its hold time is under 3 s");
    }
    if (open.identifier == 0) {
      throw new BgpException(Reason.BAD_BGP_IDENTIFIER.with(), "its router id is 0.0.0.0");
    }
    if (!open.offers.contains(Offer.LINK_STATE)) {
      throw new BgpException(
          Reason.UNSUPPORTED_CAPABILITY.with(
              MULTIPROTOCOL, 4, Update.AFI >> 8, Update.AFI, 0, Update.SAFI),
          "it does not offer BGP-LS; enable the link-state address family on it");
    }
    return open;
  }

  private static Open read(Bytes in) throws MalformedException, BgpException {
    int version = in.u8();
    if (version != VERSION) {
      throw new BgpException(
          Reason.UNSUPPORTED_VERSION.with(0, VERSION), "it speaks BGP " + version);
    }
    long as = in.u16();
    int holdSeconds = in.u16();
    int identifier = in.int32();
    int length = in.u8();
    boolean extended =
        length > 0 && in.remaining() > 0 && (in.toArray()[0] & 0xff) == EXTENDED_PARAMETERS;
    in.exactly(extended ? in.skip(1).u16() : length);
    Set<Offer> offers = EnumSet.noneOf(Offer.class);
    while (in.remaining() > 0) {
      int type = in.u8();
      Bytes parameter = in.take(extended ? in.u16() : in.u8());
      if (type != CAPABILITIES) {
        throw new BgpException(
            Reason.UNSUPPORTED_OPTIONAL_PARAMETER.with(), "its OPEN has unknown parameter " + type);
      }
      while (parameter.remaining() > 0) {
        int code = parameter.u8();
        Bytes value = parameter.take(parameter.u8());
        if (code == FOUR_BYTE_AS) {
          as = value.exactly(4).unsigned(4);
        } else {
          note(code, value, offers);
        }
      }
    }
    return new Open(as, holdSeconds, identifier, offers);
  }

  private static void note(int code, Bytes value, Set<Offer> offers) throws MalformedException {
    if (code == MULTIPROTOCOL && value.u16() == Update.AFI && value.skip(1).u8() == Update.SAFI) {
      offers.add(Offer.LINK_STATE);
    } else if (code == GRACEFUL_RESTART) {
      offers.add(Offer.GRACEFUL_RESTART);
      value.skip(Math.min(2, value.remaining()));
      while (value.remaining() >= 4) {
        if (Update.isLinkState(value.take(4))) {
          offers.add(Offer.LINK_STATE_RESTART);
        }
      }
    }
  }
}

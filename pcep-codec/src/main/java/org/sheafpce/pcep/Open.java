package org.sheafpce.pcep;

import java.util.List;
import java.util.Optional;

/**
 * The Open message and its one object (RFC 5440 §6.2, §7.3).
 *
 * @param keepalive the most seconds between two of the sender's messages; 0 for no keepalives
 * @param deadTimer the seconds of silence after which the sender may be taken for dead
 */
public record Open(int keepalive, int deadTimer, int sessionId, List<Tlv> tlvs) implements Message {
  static final int TYPE = 1;

  public Open {
    tlvs = List.copyOf(tlvs);
  }

  public static Open of(int keepalive, int deadTimer, int sessionId, Tlv... tlvs) {
    return new Open(keepalive, deadTimer, sessionId, List.of(tlvs));
  }

  @Override
  public int type() {
    return TYPE;
  }

  /** Whether the sender speaks stateful PCEP. */
  public boolean stateful() {
    return statefulCapability().isPresent();
  }

  /** Whether the sender allows PCUpd. */
  public boolean updates() {
    return statefulCapability().filter(Tlv.StatefulCapability::updates).isPresent();
  }

  /** Whether the sender allows PCInitiate. */
  public boolean instantiation() {
    return statefulCapability().filter(Tlv.StatefulCapability::instantiation).isPresent();
  }

  /**
   * Whether the sender offers a {@link SetupType}. With no list it offers RSVP-TE (RFC 8408 §3).
   */
  public boolean offers(int setupType) {
    return Lists.first(tlvs, Tlv.SetupTypes.class)
        .map(list -> list.types().contains(setupType))
        .orElseGet(
            () ->
                setupType == SetupType.RSVP_TE
                    || (setupType == SetupType.SR && segmentRouting().isPresent()));
  }

  /** The SR capability, from the list of setup types or its earlier place (RFC 8664 Appendix A). */
  public Optional<Tlv.SrCapability> segmentRouting() {
    List<Tlv> place =
        Lists.first(tlvs, Tlv.SetupTypes.class)
            .map(list -> list.types().contains(SetupType.SR) ? list.subTlvs() : List.<Tlv>of())
            .orElse(tlvs);
    return Lists.first(place, Tlv.SrCapability.class);
  }

  public Optional<Tlv.MultipathCapability> multipath() {
    return Lists.first(tlvs, Tlv.MultipathCapability.class);
  }

  private Optional<Tlv.StatefulCapability> statefulCapability() {
    return Lists.first(tlvs, Tlv.StatefulCapability.class);
  }

  static Open readMessage(Reader body) throws DecodeException {
    Open open;
    try {
      List<RawObject> objects = RawObject.readAll(body);
      if (objects.size() != 1 || objects.get(0).kind() != Kind.OPEN) {
        throw DecodeException.malformed("it must hold one OPEN object and nothing else");
      }
      open = read(objects.get(0));
    } catch (DecodeException e) {
      throw new DecodeException(
          "invalid Open: " + e.getMessage(), PcErr.of(ErrorCode.INVALID_OPEN));
    }
    if (open.tlvs.stream()
        .anyMatch(tlv -> tlv instanceof Tlv.Unknown raw && raw.type() == TlvCodec.SETUP_TYPES)) {
      // RFC 8408 §3
      throw new DecodeException(
          "the Open's list of path setup types is malformed", PcErr.of(ErrorCode.MALFORMED_OBJECT));
    }
    return open;
  }

  static Open read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    int version = in.u8() >> 5;
    if (version != Decoder.VERSION) {
      throw DecodeException.malformed("the OPEN object has version " + version + ", not 1");
    }
    return new Open(in.u8(), in.u8(), in.u8(), TlvCodec.readAll(in));
  }

  RawObject write() {
    return Kind.OPEN.object(
        new Writer().u8(Decoder.VERSION << 5).u8(keepalive).u8(deadTimer).u8(sessionId).tlvs(tlvs));
  }
}

package org.sheafpce.pcep;

import java.util.List;

/** Ends a session (RFC 5440 §6.8, §7.17). */
public record Close(int reason, List<Tlv> tlvs) implements Message {
  public static final int NO_EXPLANATION = 1;
  public static final int DEAD_TIMER = 2;
  public static final int MALFORMED_MESSAGE = 3;
  public static final int UNKNOWN_REQUESTS = 4;
  public static final int UNKNOWN_MESSAGES = 5;

  static final int TYPE = 7;

  public Close {
    tlvs = List.copyOf(tlvs);
  }

  public static Close of(int reason) {
    return new Close(reason, List.of());
  }

  @Override
  public int type() {
    return TYPE;
  }

  /** The reason in words. */
  public String words() {
    return switch (reason) {
      case NO_EXPLANATION -> "no explanation given";
      case DEAD_TIMER -> "dead timer expired";
      case MALFORMED_MESSAGE -> "malformed message";
      case UNKNOWN_REQUESTS -> "too many unknown requests or replies";
      case UNKNOWN_MESSAGES -> "too many unknown messages";
      default -> "reason " + reason;
    };
  }

  static Close read(List<RawObject> objects) throws DecodeException {
    Reader in =
        objects.stream()
            .filter(object -> object.kind() == Kind.CLOSE)
            .findFirst()
            .orElseThrow(() -> DecodeException.malformed("a Close has no CLOSE object"))
            .reader();
    return new Close(in.skip(3).u8(), TlvCodec.readAll(in));
  }

  RawObject write() {
    return Kind.CLOSE.object(new Writer().u16(0).u8(0).u8(reason).tlvs(tlvs));
  }
}

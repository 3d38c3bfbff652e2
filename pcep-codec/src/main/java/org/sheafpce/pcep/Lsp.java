package org.sheafpce.pcep;

import java.util.List;
import java.util.Optional;

/**
 * The LSP object (RFC 8231 §7.3), as in {@code Lsp.of(7, DELEGATE | ADMIN_UP).named("gold")}.
 *
 * @param flags the twelve flag bits, the operational status among them
 */
public record Lsp(int plspId, int flags, List<Tlv> tlvs) {
  public static final int DELEGATE = 0x01;
  public static final int SYNC = 0x02;
  public static final int REMOVE = 0x04;
  public static final int ADMIN_UP = 0x08;

  /** Made by a PCInitiate (RFC 8281 §5.3.1). FRR also sets it on configured LSPs. */
  public static final int CREATE = 0x80;

  private static final int STATUS = 0x70;

  /** The operational status. */
  public enum Status {
    DOWN(0),
    UP(1),
    ACTIVE(2),
    GOING_DOWN(3),
    GOING_UP(4),
    RESERVED(7);

    private final int code;

    Status(int code) {
      this.code = code;
    }

    /** Whether the LSP is signalled, whether or not it carries traffic. */
    public boolean isUp() {
      return this == UP || this == ACTIVE;
    }
  }

  public Lsp {
    tlvs = List.copyOf(tlvs);
  }

  public static Lsp of(int plspId, int flags) {
    return new Lsp(plspId, flags, List.of());
  }

  public Lsp named(String name) {
    return with(new Tlv.SymbolicName(name));
  }

  /** A copy with this TLV in place of any of its type. */
  public Lsp with(Tlv tlv) {
    return new Lsp(plspId, flags, Lists.put(tlvs, tlv));
  }

  public Lsp with(Status status) {
    return new Lsp(plspId, (flags & ~STATUS) | status.code << 4, tlvs);
  }

  public Lsp withFlag(int flag, boolean set) {
    return new Lsp(plspId, set ? flags | flag : flags & ~flag, tlvs);
  }

  public boolean delegated() {
    return (flags & DELEGATE) != 0;
  }

  public boolean sync() {
    return (flags & SYNC) != 0;
  }

  public boolean removed() {
    return (flags & REMOVE) != 0;
  }

  public boolean adminUp() {
    return (flags & ADMIN_UP) != 0;
  }

  public boolean created() {
    return (flags & CREATE) != 0;
  }

  public Status status() {
    for (Status status : Status.values()) {
      if (status.code == (flags & STATUS) >> 4) {
        return status;
      }
    }
    return Status.RESERVED;
  }

  public Optional<String> name() {
    return Lists.first(tlvs, Tlv.SymbolicName.class).map(Tlv.SymbolicName::name);
  }

  public Optional<Tlv.LspIdentifiers> identifiers() {
    return Lists.first(tlvs, Tlv.LspIdentifiers.class);
  }

  public Optional<Tlv.LspError> error() {
    return Lists.first(tlvs, Tlv.LspError.class);
  }

  public Optional<Tlv.RsvpError> rsvpError() {
    return Lists.first(tlvs, Tlv.RsvpError.class);
  }

  /** The limits that replace the session's for this LSP (RFC 10066 §4.1.1). */
  public Optional<Tlv.MultipathCapability> multipath() {
    return Lists.first(tlvs, Tlv.MultipathCapability.class);
  }

  static Lsp extract(List<RawObject> objects) throws DecodeException {
    return Cursor.extract(objects, Lsp::read, Kind.LSP)
        .orElseThrow(() -> new Unusable(ErrorCode.LSP_MISSING));
  }

  static Lsp read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    int word = in.bits32();
    return new Lsp(word >>> 12, word & 0xfff, TlvCodec.readAll(in));
  }

  RawObject write() {
    return Kind.LSP.object(
        new Writer().bits32(Writer.fit(plspId, 20) << 12 | Writer.fit(flags, 12)).tlvs(tlvs));
  }
}

package org.sheafpce.pcep;

import java.net.Inet4Address;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The wire form of TLVs (RFC 5440 §7.1). */
final class TlvCodec {
  private static final int NO_PATH_VECTOR = 1;
  private static final int OVERLOAD_DURATION = 2;
  private static final int REQUEST_MISSING = 3;
  private static final int OBJECTIVE_FUNCTIONS = 4;
  private static final int STATEFUL_CAPABILITY = 16;
  private static final int SYMBOLIC_NAME = 17;
  private static final int IPV4_IDENTIFIERS = 18;
  private static final int IPV6_IDENTIFIERS = 19;
  private static final int LSP_ERROR = 20;
  private static final int RSVP_ERROR = 21;
  private static final int SR_CAPABILITY = 26;
  private static final int PATH_SETUP_TYPE = 28;
  static final int SETUP_TYPES = 34;
  private static final int MULTIPATH_CAPABILITY = 60;
  private static final int MULTIPATH_WEIGHT = 61;

  private static final int RSVP_ERROR_SPEC_CLASS = 6;

  private TlvCodec() {}

  static List<Tlv> readAll(Reader in) throws DecodeException {
    return readAll(in, false);
  }

  private static List<Tlv> readAll(Reader in, boolean nested) throws DecodeException {
    List<Tlv> tlvs = new ArrayList<>();
    while (in.remaining() > 0) {
      int type = in.u16();
      int length = in.u16();
      if (length > in.remaining()) {
        throw DecodeException.malformed(
            "TLV " + type + " of " + length + " bytes overruns its object");
      }
      Tlv.Unknown raw = new Tlv.Unknown(type, in.octets(length));
      in.skipPadding(length);
      tlvs.add(nested && type != SR_CAPABILITY ? raw : understand(raw));
    }
    return tlvs;
  }

  private static Tlv understand(Tlv.Unknown raw) {
    Reader in = raw.value().reader();
    try {
      Tlv tlv = read(raw.type(), in);
      return tlv == null || in.remaining() > 0 ? raw : tlv;
    } catch (DecodeException tooShort) {
      // Drafts and vendors gave some of these types other sizes.
      return raw;
    }
  }

  private static @Nullable Tlv read(int type, Reader in) throws DecodeException {
    return switch (type) {
      case NO_PATH_VECTOR -> new Tlv.NoPathVector(in.bits32());
      case OVERLOAD_DURATION -> new Tlv.OverloadDuration(in.u32());
      case REQUEST_MISSING -> new Tlv.RequestMissing(in.u32());
      case OBJECTIVE_FUNCTIONS -> objectiveFunctions(in);
      case STATEFUL_CAPABILITY -> new Tlv.StatefulCapability(in.bits32());
      case SYMBOLIC_NAME -> name(in.rest().toArray());
      case IPV4_IDENTIFIERS -> identifiers(in, 4);
      case IPV6_IDENTIFIERS -> identifiers(in, 16);
      case LSP_ERROR -> new Tlv.LspError(in.u32());
      case RSVP_ERROR -> rsvpError(in);
      case SR_CAPABILITY -> new Tlv.SrCapability(in.skip(2).u8(), in.u8());
      case PATH_SETUP_TYPE -> new Tlv.PathSetupType(in.skip(3).u8());
      case SETUP_TYPES -> setupTypes(in);
      case MULTIPATH_CAPABILITY -> new Tlv.MultipathCapability(in.u16(), in.u16());
      case MULTIPATH_WEIGHT -> new Tlv.MultipathWeight(in.u32());
      default -> null;
    };
  }

  private static Tlv objectiveFunctions(Reader in) throws DecodeException {
    List<Integer> codes = new ArrayList<>();
    while (in.remaining() > 0) {
      codes.add(in.u16());
    }
    return new Tlv.ObjectiveFunctions(codes);
  }

  private static @Nullable Tlv name(byte[] bytes) {
    int length = bytes.length;
    while (length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    if (length == 0) {
      return null;
    }
    try {
      return new Tlv.SymbolicName(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length)).toString());
    } catch (CharacterCodingException e) {
      // Replacement characters would give two LSPs one name.
      return new Tlv.SymbolicName(new String(bytes, 0, length, StandardCharsets.ISO_8859_1));
    }
  }

  private static Tlv identifiers(Reader in, int size) throws DecodeException {
    return new Tlv.LspIdentifiers(
        in.address(size), in.u16(), in.u16(), in.address(size), in.address(size));
  }

  private static @Nullable Tlv rsvpError(Reader in) throws DecodeException {
    int rsvpClass = in.skip(2).u8();
    int family = in.u8();
    if (rsvpClass != RSVP_ERROR_SPEC_CLASS || (family != 1 && family != 2)) {
      return null;
    }
    return new Tlv.RsvpError(in.address(family == 1 ? 4 : 16), in.u8(), in.u8(), in.u16());
  }

  private static @Nullable Tlv setupTypes(Reader in) throws DecodeException {
    int count = in.skip(3).u8();
    List<Integer> types = new ArrayList<>();
    while (types.size() < count) {
      types.add(in.u8());
    }
    in.skipPadding(count);
    return count == 0 ? null : new Tlv.SetupTypes(types, readAll(in, true));
  }

  /** Writes TLVs, with padding before each and none after the last. */
  static void writeAll(List<Tlv> tlvs, Writer out) {
    for (Tlv tlv : tlvs) {
      Writer value = new Writer();
      int type = write(tlv, value);
      Octets octets = value.done();
      out.pad().u16(type).u16(octets.length()).octets(octets);
    }
  }

  /** Writes a TLV's value and returns its type. */
  private static int write(Tlv tlv, Writer out) {
    if (tlv instanceof Tlv.NoPathVector vector) {
      out.bits32(vector.flags());
      return NO_PATH_VECTOR;
    } else if (tlv instanceof Tlv.OverloadDuration duration) {
      out.u32(duration.seconds());
      return OVERLOAD_DURATION;
    } else if (tlv instanceof Tlv.RequestMissing missing) {
      out.u32(missing.requestId());
      return REQUEST_MISSING;
    } else if (tlv instanceof Tlv.ObjectiveFunctions functions) {
      functions.codes().forEach(out::u16);
      return OBJECTIVE_FUNCTIONS;
    } else if (tlv instanceof Tlv.StatefulCapability capability) {
      out.bits32(capability.flags());
      return STATEFUL_CAPABILITY;
    } else if (tlv instanceof Tlv.SymbolicName name) {
      out.octets(new Octets(name.name().getBytes(StandardCharsets.UTF_8)));
      return SYMBOLIC_NAME;
    } else if (tlv instanceof Tlv.LspIdentifiers ids) {
      out.address(ids.sender()).u16(ids.lspId()).u16(ids.tunnelId());
      out.address(ids.extendedTunnelId()).address(ids.endpoint());
      return ids.sender() instanceof Inet4Address ? IPV4_IDENTIFIERS : IPV6_IDENTIFIERS;
    } else if (tlv instanceof Tlv.LspError error) {
      out.u32(error.code());
      return LSP_ERROR;
    } else if (tlv instanceof Tlv.RsvpError error) {
      int size = error.node().getAddress().length;
      out.u16(8 + size).u8(RSVP_ERROR_SPEC_CLASS).u8(size == 4 ? 1 : 2).address(error.node());
      out.u8(error.flags()).u8(error.code()).u16(error.value());
      return RSVP_ERROR;
    } else if (tlv instanceof Tlv.SrCapability capability) {
      out.u16(0).u8(capability.flags()).u8(capability.maxDepth());
      return SR_CAPABILITY;
    } else if (tlv instanceof Tlv.PathSetupType setup) {
      out.u16(0).u8(0).u8(setup.type());
      return PATH_SETUP_TYPE;
    } else if (tlv instanceof Tlv.SetupTypes list) {
      out.u16(0).u8(0).u8(list.types().size());
      list.types().forEach(out::u8);
      writeAll(list.subTlvs(), out);
      return SETUP_TYPES;
    } else if (tlv instanceof Tlv.MultipathCapability capability) {
      out.u16(capability.maxPaths()).u16(capability.flags());
      return MULTIPATH_CAPABILITY;
    } else if (tlv instanceof Tlv.MultipathWeight weight) {
      out.u32(weight.weight());
      return MULTIPATH_WEIGHT;
    }
    Tlv.Unknown unknown = (Tlv.Unknown) tlv;
    out.octets(unknown.value());
    return unknown.type();
  }
}

package org.sheafpce.pcep;

import java.util.List;

/** The PCEP-ERROR object (RFC 5440 §7.15). */
public record ErrorObject(ErrorCode code, List<Tlv> tlvs) {
  public ErrorObject {
    tlvs = List.copyOf(tlvs);
  }

  static ErrorObject read(RawObject object) throws DecodeException {
    Reader in = object.reader().skip(2);
    return new ErrorObject(new ErrorCode(in.u8(), in.u8()), TlvCodec.readAll(in));
  }

  RawObject write() {
    return Kind.ERROR.object(new Writer().u16(0).u8(code.type()).u8(code.value()).tlvs(tlvs));
  }
}

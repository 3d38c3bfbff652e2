package org.sheafpce.pcep;

import java.util.List;

/** The OF object (RFC 5541 §3.1). Codes from 32768 are for private use. */
public record ObjectiveFunction(int code, List<Tlv> tlvs, Processing processing)
    implements Attribute {
  // RFC 5541 §4: three for one path, then three for a set of requests.
  public static final int MIN_COST = 1;
  public static final int MIN_LOAD = 2;
  public static final int MAX_RESIDUAL_BANDWIDTH = 3;
  public static final int MIN_TOTAL_BANDWIDTH = 4;
  public static final int MIN_HIGHEST_LOAD = 5;
  public static final int MIN_TOTAL_COST = 6;

  public ObjectiveFunction {
    tlvs = List.copyOf(tlvs);
  }

  public static ObjectiveFunction of(int code) {
    return new ObjectiveFunction(code, List.of(), Processing.OPTIONAL);
  }

  @Override
  public ObjectiveFunction with(Processing processing) {
    return new ObjectiveFunction(code, tlvs, processing);
  }

  static ObjectiveFunction read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    return new ObjectiveFunction(in.u16(), TlvCodec.readAll(in.skip(2)), object.processing());
  }

  RawObject write() {
    return Kind.OBJECTIVE_FUNCTION.object(processing, new Writer().u16(code).u16(0).tlvs(tlvs));
  }
}

package org.sheafpce.pcep;

import java.util.List;

/**
 * The XRO: what a path must or should avoid (RFC 5521 §2.1).
 *
 * @param failed whether the path is for an LSP that has failed, and whose RRO is in the request
 */
public record Xro(List<Exclusion> exclusions, boolean failed, Processing processing)
    implements Attribute {
  public Xro {
    exclusions = List.copyOf(exclusions);
  }

  public static Xro of(Exclusion... exclusions) {
    return new Xro(List.of(exclusions), false, Processing.OPTIONAL);
  }

  @Override
  public Xro with(Processing processing) {
    return new Xro(exclusions, failed, processing);
  }

  static Xro read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    boolean failed = (in.bits32() & 1) != 0;
    return new Xro(Exclusion.readAll(in), failed, object.processing());
  }

  RawObject write() {
    return Kind.XRO.object(
        processing, Exclusion.writeAll(exclusions, new Writer().bits32(failed ? 1 : 0)));
  }
}

package org.sheafpce.pcep;

import java.util.List;

/** The IRO: what a path must cross, in order (RFC 5440 §7.12). */
public record Iro(List<Hop> hops, Processing processing) implements Attribute {
  public Iro {
    hops = List.copyOf(hops);
  }

  public static Iro of(Hop... hops) {
    return new Iro(List.of(hops), Processing.OPTIONAL);
  }

  @Override
  public Iro with(Processing processing) {
    return new Iro(hops, processing);
  }

  static Iro read(RawObject object) throws DecodeException {
    return new Iro(HopCodec.readAll(object.reader(), Kind.IRO), object.processing());
  }

  RawObject write() {
    return Kind.IRO.object(processing, HopCodec.writeAll(hops, new Writer()));
  }
}

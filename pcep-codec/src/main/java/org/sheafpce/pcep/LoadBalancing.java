package org.sheafpce.pcep;

/** The LOAD-BALANCING object: a request may be met by several LSPs (RFC 5440 §7.16). */
public record LoadBalancing(int maxLsps, float minBytesPerSecond, Processing processing)
    implements Attribute {
  public static LoadBalancing of(int maxLsps, long minBps) {
    return new LoadBalancing(maxLsps, BandwidthObject.toWire(minBps), Processing.OPTIONAL);
  }

  @Override
  public LoadBalancing with(Processing processing) {
    return new LoadBalancing(maxLsps, minBytesPerSecond, processing);
  }

  /** The least that each LSP must carry. */
  public long minBps() {
    return BandwidthObject.toBps(minBytesPerSecond);
  }

  static LoadBalancing read(RawObject object) throws DecodeException {
    Reader in = object.reader().skip(3);
    return new LoadBalancing(in.u8(), BandwidthObject.readRate(in), object.processing());
  }

  RawObject write() {
    return Kind.LOAD_BALANCING.object(
        processing, new Writer().u16(0).u8(0).u8(maxLsps).float32(minBytesPerSecond));
  }
}

package org.sheafpce.pcep;

/**
 * The BANDWIDTH object (RFC 5440 §7.7). A decoded one lies between zero and {@link #MAX_BPS}.
 *
 * @param existing whether it is what an LSP holds now (type 2), and not what is wanted (type 1)
 */
public record BandwidthObject(float bytesPerSecond, boolean existing, Processing processing)
    implements Attribute {
  /** One Pbit/s: far above any LSP, and low enough that sums do not overflow. */
  public static final long MAX_BPS = 1_000_000_000_000_000L;

  /** A wanted bandwidth, rounded to the nearest float. */
  public static BandwidthObject ofBps(long bps) {
    return new BandwidthObject(toWire(bps), false, Processing.OPTIONAL);
  }

  /** A held bandwidth, rounded to the nearest float. */
  public static BandwidthObject existingBps(long bps) {
    return new BandwidthObject(toWire(bps), true, Processing.OPTIONAL);
  }

  @Override
  public BandwidthObject with(Processing processing) {
    return new BandwidthObject(bytesPerSecond, existing, processing);
  }

  public long bps() {
    return toBps(bytesPerSecond);
  }

  static float toWire(long bps) {
    return (float) ((double) bps / Byte.SIZE);
  }

  static long toBps(float bytesPerSecond) {
    return Math.round((double) bytesPerSecond * Byte.SIZE);
  }

  static float readRate(Reader in) throws DecodeException {
    float rate = in.float32();
    if (Float.isNaN(rate) || rate < 0 || toBps(rate) > MAX_BPS) {
      throw new Unusable(ErrorCode.MALFORMED_OBJECT);
    }
    return rate;
  }

  static BandwidthObject read(RawObject object) throws DecodeException {
    return new BandwidthObject(
        readRate(object.reader()), object.kind() == Kind.EXISTING_BANDWIDTH, object.processing());
  }

  Kind kind() {
    return existing ? Kind.EXISTING_BANDWIDTH : Kind.BANDWIDTH;
  }

  RawObject write() {
    return kind().object(processing, new Writer().float32(bytesPerSecond));
  }
}

package org.sheafpce.pcep;

/**
 * The METRIC object (RFC 5440 §7.8).
 *
 * @param bound whether the value is an inclusive upper bound; if not, the metric is to be minimised
 * @param computed whether the reply is to give the path's value
 */
public record Metric(int type, boolean bound, boolean computed, float value, Processing processing)
    implements Attribute {
  public static final int IGP = 1;
  public static final int TE = 2;
  public static final int HOPS = 3;

  /** The depth of the label stack (RFC 8664 §4.5). */
  public static final int SID_DEPTH = 11;

  /** In microseconds (RFC 8233 §3.1.1). */
  public static final int DELAY = 12;

  private static final int BOUND = 0x1;
  private static final int COMPUTED = 0x2;

  /** The value that a path has. */
  public static Metric of(int type, float value) {
    return new Metric(type, false, false, value, Processing.OPTIONAL);
  }

  public static Metric atMost(int type, float value) {
    return new Metric(type, true, false, value, Processing.OPTIONAL);
  }

  /** Asks that this metric be minimised, and its value returned. */
  public static Metric minimize(int type) {
    return new Metric(type, false, true, 0, Processing.OPTIONAL);
  }

  @Override
  public Metric with(Processing processing) {
    return new Metric(type, bound, computed, value, processing);
  }

  static Metric read(RawObject object) throws DecodeException {
    Reader in = object.reader().skip(2);
    int flags = in.u8();
    return new Metric(
        in.u8(), (flags & BOUND) != 0, (flags & COMPUTED) != 0, in.float32(), object.processing());
  }

  RawObject write() {
    int flags = (bound ? BOUND : 0) | (computed ? COMPUTED : 0);
    return Kind.METRIC.object(processing, new Writer().u16(0).u8(flags).u8(type).float32(value));
  }
}

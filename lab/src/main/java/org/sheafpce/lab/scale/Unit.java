package org.sheafpce.lab.scale;

/** What a figure counts. */
public enum Unit {
  COUNT,
  PER_SECOND,
  SECONDS,
  BYTES,
  BYTES_PER_HOUR;

  private static final double KIB = 1 << 10;
  private static final double MIB = 1 << 20;

  String format(double value) {
    return switch (this) {
      case COUNT -> value == Math.rint(value) ? "%,.0f".formatted(value) : digits(value);
      case PER_SECOND -> digits(value) + "/s";
      case SECONDS -> value < 1 ? digits(value * 1e3) + " ms" : digits(value) + " s";
      case BYTES ->
          Math.abs(value) < MIB ? digits(value / KIB) + " KiB" : digits(value / MIB) + " MiB";
      case BYTES_PER_HOUR -> BYTES.format(value) + "/h";
    };
  }

  /** At least three significant digits, down to a thousandth. */
  static String digits(double value) {
    double size = Math.abs(value);
    int decimals = size >= 100 || size == 0 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3;
    return ("%,." + decimals + "f").formatted(value);
  }
}

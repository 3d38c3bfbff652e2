package org.sheafpce.ted;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rate in bits per second, from zero to {@link #MAX_BPS}. */
public record Bandwidth(long bps) implements Comparable<Bandwidth> {
  /** 1 Pbit/s: far above any link, and low enough that thousands add up within a long. */
  public static final long MAX_BPS = 1_000_000_000_000_000L;

  public static final Bandwidth ZERO = new Bandwidth(0);

  private static final String PREFIXES = "kMGTP";
  private static final Pattern TEXT =
      Pattern.compile(
          "(\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})([eE][+-]?\\d{1,2})?\\h*([kKmMgGtTpP])?"
              + "(b|bps|BPS|b/s|(?i:bits?(?:/s)?))?");

  public Bandwidth {
    if (bps < 0 || bps > MAX_BPS) {
      throw new IllegalArgumentException(bps + " bit/s is not between 0 and 1 Pbit/s");
    }
  }

  /**
   * Reads {@code 25G}, {@code 2.5 Gbps}, {@code 400 Mbit/s} or plain bits per second. {@code GB/s}
   * and {@code GBps} are refused, because they may mean bytes.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Bandwidth parse(String text) {
    Matcher match = TEXT.matcher(text.strip());
    if (!match.matches()) {
      throw new IllegalArgumentException(
          "'%s' is not a bandwidth; write it like 25G, 2.5 Gbps, 400M or plain bits per second"
              .formatted(SafeText.of(text)));
    }
    String exponent = match.group(2) == null ? "" : match.group(2);
    String prefix = match.group(3) == null ? " " : match.group(3).toUpperCase(Locale.ROOT);
    int thousands = PREFIXES.toUpperCase(Locale.ROOT).indexOf(prefix) + 1;
    BigDecimal bps = new BigDecimal(match.group(1) + exponent).scaleByPowerOfTen(3 * thousands);
    if (bps.compareTo(BigDecimal.valueOf(MAX_BPS)) > 0) {
      throw new IllegalArgumentException("'" + text.strip() + "' is above the limit of 1 Pbit/s");
    }
    return new Bandwidth(bps.setScale(0, RoundingMode.HALF_UP).longValueExact());
  }

  /** Whether a float from the wire is a rate at all: not NaN, negative or above the limit. */
  public static boolean isBytesPerSecond(float bytes) {
    return bytes >= 0 && bytes * 8.0 <= (double) MAX_BPS;
  }

  /** The rate that IGPs, RSVP and PCEP carry as a float of bytes per second. */
  public static Bandwidth ofBytesPerSecond(float bytes) {
    if (!isBytesPerSecond(bytes)) {
      throw new IllegalArgumentException(bytes + " bytes/s is not a bandwidth");
    }
    return new Bandwidth((long) (bytes * 8.0));
  }

  /** The nearest float of bytes per second. */
  public float bytesPerSecond() {
    return (float) (bps / 8.0);
  }

  @Override
  public int compareTo(Bandwidth other) {
    return Long.compare(bps, other.bps);
  }

  /** Rounded to three decimals of its unit, as in {@code 31.5 Gbit/s}. */
  @Override
  public String toString() {
    for (int thousands = 0; ; thousands++) {
      BigDecimal value = BigDecimal.valueOf(bps, 3 * thousands).setScale(3, RoundingMode.HALF_UP);
      if (value.longValue() < 1000) {
        String prefix = thousands == 0 ? "" : PREFIXES.substring(thousands - 1, thousands);
        return value.stripTrailingZeros().toPlainString() + " " + prefix + "bit/s";
      }
    }
  }
}

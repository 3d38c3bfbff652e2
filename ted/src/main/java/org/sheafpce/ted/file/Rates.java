package org.sheafpce.ted.file;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.sheafpce.ted.Bandwidth;

/** Bandwidths whose number and unit a file gives apart. {@link Bandwidth} knows the units. */
final class Rates {
  private static final BigDecimal MOST = BigDecimal.valueOf(Bandwidth.MAX_BPS);
  private static final Pattern ETHERNET = Pattern.compile("(?i)^g(b|ig)?e$");

  private Rates() {}

  static boolean isUnit(String unit) {
    try {
      return !unit.isEmpty() && Character.isLetter(unit.charAt(0)) && scale(unit) > 0;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Rounds to whole bits per second, which is also what no unit means. */
  static Bandwidth of(BigDecimal number, String unit) {
    BigDecimal bps = number.multiply(BigDecimal.valueOf(unit.isEmpty() ? 1 : scale(unit)));
    if (bps.compareTo(MOST) > 0) {
      throw new IllegalArgumentException(
          "is above the limit of " + new Bandwidth(Bandwidth.MAX_BPS));
    }
    return new Bandwidth(bps.setScale(0, RoundingMode.HALF_UP).longValue());
  }

  private static long scale(String unit) {
    try {
      return Bandwidth.parse("1 " + ETHERNET.matcher(unit).replaceFirst("G")).bps();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "is in " + Printable.quote(unit) + ", not in a unit of bits such as G, Mbps or kbit/s",
          e);
    }
  }
}

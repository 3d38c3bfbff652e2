package org.sheafpce.ted.file;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;

/** A delay in microseconds, as people write it: {@code 20ms}, {@code 0,5 ms} or {@code 800us}. */
public record Delay(long micros) {
  private static final Map<String, Long> UNITS =
      Map.of(
          "us",
          1L,
          "μs",
          1L,
          "usec",
          1L,
          "ms",
          1000L,
          "msec",
          1000L,
          "s",
          1_000_000L,
          "sec",
          1_000_000L);
  private static final BigDecimal MOST = BigDecimal.valueOf(0xFFFF_FFFFL);

  /** Reads a number with its unit, or throws {@link IllegalArgumentException}. */
  public static Delay parse(String text) {
    try {
      Notation.Amount amount = Notation.LIKELY_POINT.read(Names.clean(text));
      return of(amount.number(), amount.unit());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(Printable.quote(text) + " " + e.getMessage(), e);
    }
  }

  static boolean isUnit(String unit) {
    return UNITS.containsKey(Names.fold(unit));
  }

  static Delay of(BigDecimal number, String unit) {
    Long scale = UNITS.get(Names.fold(unit));
    if (scale == null) {
      throw new IllegalArgumentException("needs a unit of us, ms or s");
    }
    BigDecimal micros = number.multiply(BigDecimal.valueOf(scale));
    if (micros.compareTo(MOST) > 0) {
      throw new IllegalArgumentException("is above the limit of " + MOST + " us");
    }
    return new Delay(micros.setScale(0, RoundingMode.HALF_UP).longValue());
  }

  @Override
  public String toString() {
    return BigDecimal.valueOf(micros, 3).stripTrailingZeros().toPlainString() + " ms";
  }
}

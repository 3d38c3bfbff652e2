package org.sheafpce.ted.file;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a file writes numbers. Most numbers speak for themselves; this settles those such as {@code
 * 2,500}, where the one mark may start decimals or group thousands.
 */
enum Notation {
  DECIMAL_POINT,
  DECIMAL_COMMA,
  /** Nothing in the file tells, but its kind uses points: only a comma is in doubt. */
  LIKELY_POINT,
  UNKNOWN;

  private static final int MAX_LENGTH = 64;
  private static final Pattern AMOUNT =
      Pattern.compile("\\+?([.,]?\\d(?:[\\d.,'’ ]*[\\d.])?)([eE][-+]?\\d{1,2})? *(\\D*)");
  private static final Pattern DOUBTFUL = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT = digits("[,'’ ]", "\\.");
  private static final Pattern WITH_COMMA = digits("[.'’ ]", ",");

  /** A number, and the unit written after it, if any. */
  record Amount(BigDecimal number, String unit) {}

  private static Pattern digits(String group, String decimal) {
    return Pattern.compile("(\\d*|[1-9]\\d{0,2}(" + group + "\\d{3})+)(" + decimal + "\\d*)?");
  }

  /** The notation that a file's clear numbers show, if they agree. */
  static Notation shownBy(Stream<String> numbers, Notation otherwise) {
    Set<Notation> shown = EnumSet.noneOf(Notation.class);
    numbers
        .filter(text -> text.length() <= MAX_LENGTH)
        .map(text -> AMOUNT.matcher(plain(text)))
        .filter(Matcher::matches)
        .map(amount -> amount.group(1))
        .forEach(
            digits -> {
              boolean point = WITH_POINT.matcher(digits).matches();
              if (point != WITH_COMMA.matcher(digits).matches()) {
                shown.add(point ? DECIMAL_POINT : DECIMAL_COMMA);
              }
            });
    return shown.isEmpty() ? otherwise : shown.size() == 1 ? shown.iterator().next() : UNKNOWN;
  }

  /**
   * Reads a number that is not negative.
   *
   * @throws IllegalArgumentException with a predicate, such as "is not a number"
   */
  Amount read(String text) {
    String plain = plain(text);
    Matcher amount = AMOUNT.matcher(plain);
    if (plain.length() > MAX_LENGTH || !amount.matches() || amount.group(3).startsWith("-")) {
      boolean negative = plain.matches("[-−–(] *\\d.*|\\d.*-");
      throw new IllegalArgumentException(negative ? "is negative" : "is not a number");
    }
    String digits = amount.group(1);
    String exponent = amount.group(2) == null ? "" : amount.group(2);
    char mark = decimalMark(digits);
    var number = new StringBuilder();
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == mark || Character.isDigit(c)) {
        number.append(c == mark ? '.' : c);
      }
    }
    return new Amount(new BigDecimal(number + exponent), amount.group(3));
  }

  private char decimalMark(String digits) {
    if (!DOUBTFUL.matcher(digits).matches()) {
      if (WITH_POINT.matcher(digits).matches()) {
        return '.';
      }
      if (WITH_COMMA.matcher(digits).matches()) {
        return ',';
      }
      throw new IllegalArgumentException("is not a number");
    }
    if (this == UNKNOWN || (this == LIKELY_POINT && digits.contains(","))) {
      String thousands = digits.replaceAll("\\D", "");
      String decimal = digits.replace(',', '.') + "0";
      throw new IllegalArgumentException("is ambiguous; write " + thousands + " or " + decimal);
    }
    return this == DECIMAL_COMMA ? ',' : '.';
  }

  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC);
  }
}

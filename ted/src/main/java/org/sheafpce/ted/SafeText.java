package org.sheafpce.ted;

import com.google.common.base.CharMatcher;

/**
 * Makes a name from a router or a file fit to keep and to look up: short, and with nothing
 * invisible in it. To show any other text without losing a character, see {@code file.Printable}.
 */
public final class SafeText {
  /** The most characters kept, which is the longest host name that an IGP can carry. */
  public static final int MAX_LENGTH = 255;

  private static final CharMatcher PLAIN = CharMatcher.inRange(' ', '~');

  private SafeText() {}

  /** Trims the text, cuts it to length, and puts {@code ?} for each unprintable character. */
  public static String of(String text) {
    if (text.length() <= MAX_LENGTH && PLAIN.matchesAllOf(text)) {
      return text.trim();
    }
    StringBuilder safe = new StringBuilder();
    text.trim()
        .codePoints()
        .limit(MAX_LENGTH)
        .forEach(c -> safe.appendCodePoint(isPrintable(c) ? c : '?'));
    return text.contentEquals(safe) ? text : safe.toString();
  }

  private static boolean isPrintable(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.PRIVATE_USE,
          Character.UNASSIGNED,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}

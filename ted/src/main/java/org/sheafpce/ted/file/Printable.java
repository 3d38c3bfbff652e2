package org.sheafpce.ted.file;

/**
 * Keeps text from a file, a router or a user from acting on the terminal that shows it. It is for
 * output, and spells out what {@link org.sheafpce.ted.SafeText} drops from a name.
 */
public final class Printable {
  private static final int QUOTE_LIMIT = 80;

  private Printable() {}

  /** The text on one line, with control characters and direction overrides spelled out. */
  public static String of(String text) {
    if (text.chars().noneMatch(Printable::acts)) {
      return text;
    }
    var out = new StringBuilder();
    text.chars().forEach(c -> out.append(acts(c) ? escape(c) : Character.toString(c)));
    return out.toString();
  }

  /** A value as an error message cites it: in quotes, and cut short if it is long. */
  public static String quote(String text) {
    String shown = text.length() > QUOTE_LIMIT ? text.substring(0, QUOTE_LIMIT) + "…" : text;
    return '"' + of(shown) + '"';
  }

  private static boolean acts(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  private static String escape(int c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> String.format("\\u%04x", c);
    };
  }
}

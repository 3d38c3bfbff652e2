package org.sheafpce.ted.file;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Locale;

/** When two pieces of typed text are the same name. */
final class Names {
  private static final CharMatcher INVISIBLE = CharMatcher.anyOf("\u200b\u2060\ufeff");
  private static final CharMatcher BLANK = CharMatcher.whitespace().and(CharMatcher.isNot('\n'));
  private static final CharMatcher ALPHANUMERIC =
      CharMatcher.inRange('a', 'z').or(CharMatcher.inRange('0', '9'));

  private Names() {}

  /** Trimmed, with plain spaces and composed accents. */
  static String clean(String text) {
    if (CharMatcher.ascii().matchesAllOf(text)) {
      return text.strip();
    }
    String plain = BLANK.replaceFrom(INVISIBLE.removeFrom(text), ' ');
    return Normalizer.normalize(plain, Normalizer.Form.NFC).strip();
  }

  /** Equal for names that differ only in letter case or character width. */
  static String fold(String text) {
    return Normalizer.normalize(clean(text), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** Letters and digits alone, so that {@code TE Metric} and {@code te_metric} are one heading. */
  static String key(String text) {
    if (CharMatcher.ascii().matchesAllOf(text)) {
      return ALPHANUMERIC.retainFrom(text.toLowerCase(Locale.ROOT));
    }
    var key = new StringBuilder();
    Normalizer.normalize(fold(text), Normalizer.Form.NFD)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString();
  }
}

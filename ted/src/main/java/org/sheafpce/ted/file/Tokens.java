package org.sheafpce.ted.file;

import com.google.common.base.CharMatcher;

/** The words, quoted strings and brackets of GML and of SNDlib's text, without comments. */
final class Tokens {
  private final TextFile file;
  private final String text;
  private final CharMatcher brackets;
  private final CharMatcher endOfWord;
  private int at;
  private int line = 1;

  Tokens(TextFile file, String brackets) {
    this.file = file;
    this.text = file.text();
    this.brackets = CharMatcher.anyOf(brackets);
    this.endOfWord = this.brackets.or(CharMatcher.whitespace());
  }

  boolean hasNext() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        restOfLine();
      } else if (CharMatcher.whitespace().matches(c)) {
        line += c == '\n' ? 1 : 0;
        at++;
      } else {
        return true;
      }
    }
    return false;
  }

  /** The line of the next token. */
  int line() {
    hasNext();
    return line;
  }

  String restOfLine() {
    int start = at;
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end;
    return text.substring(start, at);
  }

  boolean nextIs(char c) {
    return hasNext() && text.charAt(at) == c;
  }

  /** Steps over this bracket if it comes next. */
  boolean take(char bracket) {
    boolean found = nextIs(bracket);
    at += found ? 1 : 0;
    return found;
  }

  void expect(char bracket) {
    if (!take(bracket)) {
      throw unexpected("'" + bracket + "'");
    }
  }

  /** A word or a quoted string; {@code wanted} says what it is for, should there be none. */
  String word(String wanted) {
    if (!hasNext() || brackets.matches(text.charAt(at))) {
      throw unexpected(wanted);
    }
    if (nextIs('"')) {
      return quoted();
    }
    int start = at;
    int end = endOfWord.indexIn(text, at);
    at = end < 0 ? text.length() : end;
    return text.substring(start, at);
  }

  private String quoted() {
    int end = text.indexOf('"', at + 1);
    if (end < 0) {
      throw file.error(line, "a quote is never closed");
    }
    String string = text.substring(at + 1, end);
    line += CharMatcher.is('\n').countIn(string);
    at = end + 1;
    return string;
  }

  private InputException unexpected(String wanted) {
    if (!hasNext()) {
      return file.error(line, "the file ends where " + wanted + " should come; is it cut short?");
    }
    return file.error(line, "expected " + wanted + ", but found " + Printable.quote(restOfLine()));
  }
}

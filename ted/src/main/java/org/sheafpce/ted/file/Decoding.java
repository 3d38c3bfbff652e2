package org.sheafpce.ted.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds out how a file's bytes spell its text. */
final class Decoding {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
  private static final CharMatcher MARK = CharMatcher.is('\ufeff');
  private static final char UNDECODED = '\ufffd';

  private final String name;
  private final byte[] bytes;
  private final ReadOptions options;

  /** The first bytes, a character each. */
  private final String head;

  Decoding(String name, byte[] bytes, ReadOptions options) {
    this.name = name;
    this.bytes = bytes;
    this.options = options;
    this.head = new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1);
  }

  String text() {
    if (head.startsWith("PK\3\4") || head.startsWith("\320\317\021\340")) {
      throw new InputException(
          name, 0, "this is a workbook or an archive, not text; save the sheet as CSV");
    }
    if (head.startsWith("\037\213")) {
      throw new InputException(name, 0, "this is compressed with gzip; unpack it first");
    }
    Charset charset = unicode();
    if (charset == null) {
      charset = stated();
    }
    String text = decode(charset == null ? guess() : charset);
    int nul = text.indexOf('\0');
    if (nul >= 0) {
      throw new InputException(name, lineAt(text, nul), "a NUL character; this is not plain text");
    }
    return MARK.trimLeadingFrom(text);
  }

  /** By the byte-order mark, or by the zero bytes that UTF-16 puts beside ASCII. */
  private @Nullable Charset unicode() {
    if (head.startsWith("\377\376\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32BE");
    }
    if (head.startsWith("\377\376") || head.matches("(?s)([^\0]\0){2}.*")) {
      return UTF_16LE;
    }
    if (head.startsWith("\376\377") || head.matches("(?s)(\0[^\0]){2}.*")) {
      return UTF_16BE;
    }
    // Text in a code page is almost never valid UTF-8 by chance, while editors that save as UTF-8
    // often leave an old XML declaration in place. So UTF-8 outranks what is stated.
    return head.startsWith("\357\273\277") || Utf8.isWellFormed(bytes) ? UTF_8 : null;
  }

  private @Nullable Charset stated() {
    Matcher declaration = XML_DECLARATION.matcher(head);
    if (options.encoding() != null || !declaration.lookingAt()) {
      return options.encoding();
    }
    if (!Charset.isSupported(declaration.group(1))) {
      throw new InputException(name, 1, "unknown encoding " + declaration.group(1));
    }
    return Charset.forName(declaration.group(1));
  }

  private Charset guess() {
    String asUtf8 = new String(bytes, UTF_8);
    long bad = asUtf8.chars().filter(c -> c == UNDECODED).count();
    long good = asUtf8.chars().filter(c -> c > 0x7f && c != UNDECODED).count();
    if (good >= bad) {
      return UTF_8; // Damaged UTF-8: decoding names the line.
    }
    if (asUtf8.indexOf('\0') < 0) {
      String problem = "not UTF-8, so read as windows-1252; if names look wrong, give --encoding";
      int line = lineAt(asUtf8, asUtf8.indexOf(UNDECODED));
      options.warnings().accept(InputException.message(name, line, problem));
      return WESTERN;
    }
    throw new InputException(name, 0, "this is a binary file, not text");
  }

  private String decode(Charset charset) {
    String text = new String(bytes, charset);
    if (text.indexOf(UNDECODED) < 0) {
      return text;
    }
    CharBuffer valid = CharBuffer.allocate(text.length());
    if (charset.newDecoder().decode(ByteBuffer.wrap(bytes), valid, true).isError()) {
      String problem =
          charset.equals(WESTERN)
              ? "text in an unknown code page"
              : "bytes that are not " + charset;
      throw new InputException(
          name,
          lineAt(text, valid.position()),
          problem + "; save the file as UTF-8, or give --encoding");
    }
    return text;
  }

  private static int lineAt(String text, int offset) {
    return (int) (text.substring(0, offset) + ".").lines().count();
  }
}

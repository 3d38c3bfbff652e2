package org.sheafpce.ted.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A decoded text file, whatever its encoding, with no byte-order mark and {@code \n} line ends. */
public final class TextFile {
  /** The size of the largest file that is read. */
  public static final int MAX_BYTES = 256 << 20;

  private static final Pattern TERMINAL_COLOUR = Pattern.compile("\\e\\[[\\d;]{0,32}m");
  private static final Pattern FENCE = Pattern.compile("(?m)^```\\w*+\\h*+$");

  private final String name;
  private final String text;
  private final Consumer<String> warnings;

  private TextFile(String name, String text, Consumer<String> warnings) {
    this.name = name;
    this.text = withoutWrapping(text.replace("\r\n", "\n").replace('\r', '\n'));
    this.warnings = warnings;
  }

  public static TextFile read(Path path) {
    return read(path, ReadOptions.NONE);
  }

  public static TextFile read(Path path, ReadOptions options) {
    if (Files.isDirectory(path)) {
      throw new InputException(path, "this is a directory, not a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (Files.size(path) > MAX_BYTES) {
        throw tooLarge(path.toString(), MAX_BYTES);
      }
      return read(path.toString(), in, MAX_BYTES, options);
    } catch (NoSuchFileException e) {
      throw new InputException(path, "no such file");
    } catch (AccessDeniedException e) {
      throw new InputException(path, "permission denied");
    } catch (IOException e) {
      throw unreadable(path.toString(), e);
    }
  }

  /** Reads a stream to its end, without closing it. Messages call it {@code name}. */
  public static TextFile read(String name, InputStream in, int maxBytes, ReadOptions options) {
    try {
      byte[] bytes = in.readNBytes(maxBytes);
      if (in.read() >= 0) {
        throw tooLarge(name, maxBytes);
      }
      return new TextFile(name, new Decoding(name, bytes, options).text(), options.warnings());
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Text that is already decoded. */
  public static TextFile of(String name, String text) {
    return new TextFile(name, text, ReadOptions.NONE.warnings());
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The exception to throw for a fault on a line of this file, or in all of it for line 0. */
  public InputException error(int line, String problem) {
    return new InputException(name, line, problem);
  }

  void warn(int line, String problem) {
    warnings.accept(InputException.message(name, line, problem));
  }

  /** Drops what copying from a terminal or a Markdown page adds. Lines keep their numbers. */
  private static String withoutWrapping(String text) {
    String plain = text.indexOf('\033') < 0 ? text : TERMINAL_COLOUR.matcher(text).replaceAll("");
    return plain.stripLeading().startsWith("```") ? FENCE.matcher(plain).replaceAll("") : plain;
  }

  private static InputException tooLarge(String name, int limit) {
    String size = limit >= 1 << 20 ? (limit >> 20) + " MiB" : limit + " bytes";
    return new InputException(name, 0, "larger than the limit of " + size);
  }

  private static InputException unreadable(String name, IOException cause) {
    return new InputException(name, 0, "cannot be read: " + cause.getMessage());
  }
}

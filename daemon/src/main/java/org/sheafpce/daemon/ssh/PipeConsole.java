package org.sheafpce.daemon.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.cli.Cli;
import org.sheafpce.daemon.cli.Console;

/** A client with no terminal: plain text, data apart from diagnostics, and no questions. */
final class PipeConsole implements Console {
  private final InputStream in;
  private final OutputStream out;
  private final OutputStream err;
  private boolean following;

  PipeConsole(InputStream in, OutputStream out, OutputStream err) {
    this.in = new BufferedInputStream(in);
    this.out = out;
    this.err = err;
  }

  @Override
  public void print(AttributedString line) {
    write(out, line.toString(), following);
  }

  @Override
  public void warn(String line) {
    flush();
    write(err, line, true);
  }

  @Override
  public void follow() {
    following = true;
    flush();
  }

  @Override
  public InputStream input() {
    return in;
  }

  /** The next line of a script. Of an overlong line it keeps just enough to have it refused. */
  @Nullable String nextLine() throws IOException {
    var line = new ByteArrayOutputStream();
    int next = in.read();
    if (next < 0) {
      return null;
    }
    for (; next >= 0 && next != '\n'; next = in.read()) {
      // A character takes at most four bytes.
      if (line.size() <= 4 * Cli.MAX_LINE_LENGTH) {
        line.write(next);
      }
    }
    return line.toString(UTF_8).replace("\uFEFF", "");
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(OutputStream stream, String line, boolean flush) {
    try {
      stream.write((line + "\n").getBytes(UTF_8));
      if (flush) {
        stream.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.sheafpce.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.emulator.Shell;
import org.sheafpce.ted.file.Printable;

/** Gives an emulated network the commands on standard input. */
final class NetworkConsole {
  private static final int MAX_LINE = 4096;

  private final Shell shell;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Reader in = new InputStreamReader(System.in, UTF_8);

  NetworkConsole(Emulator emulator, PrintWriter out, PrintWriter err) {
    shell = new Shell(emulator);
    this.out = out;
    this.err = err;
  }

  /** Returns at {@code quit}. If the input just ends, the network runs on until a signal. */
  void run() throws IOException, InterruptedException {
    for (String line = readLine(); line != null; line = readLine()) {
      if (line.strip().equals("quit")) {
        return;
      }
      try {
        if (line.length() > MAX_LINE) {
          throw new IllegalArgumentException("a command has at most " + MAX_LINE + " characters");
        }
        shell.execute(line).forEach(output -> out.println(Printable.of(output)));
      } catch (IllegalArgumentException e) {
        Failures.say(err, String.valueOf(e.getMessage()));
      }
    }
    Thread.currentThread().join();
  }

  /** A line, cut off just past the limit; null at the end of the input. */
  private @Nullable String readLine() throws IOException {
    var line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        return line.isEmpty() ? null : line.toString();
      }
      if (line.length() <= MAX_LINE) {
        line.append((char) next);
      }
    }
    return line.toString();
  }
}

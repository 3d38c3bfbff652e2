package org.sheafpce.daemon.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntFunction;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.cli.Cli;
import org.sheafpce.daemon.cli.Console;

/** One command's use of a terminal: colour, paging, questions and Ctrl-C. */
final class TerminalConsole implements Console {
  private static final AttributedString MORE =
      new AttributedString("--More-- (space, enter, q)", AttributedStyle.INVERSE);
  private static final long KEY_POLL_MILLIS = 100;
  private static final int QUIT = 'q';

  private final Terminal terminal;
  private final Thread command = Thread.currentThread();
  private boolean paging;
  private int rowsLeft;
  private int noteLength;
  private boolean cancelled;
  private boolean interruptible = true;

  private TerminalConsole(Terminal terminal, boolean paging) {
    this.terminal = terminal;
    this.paging = paging && terminal.getRows() > 1 && terminal.getRows() < SshTerminal.MAX_SIDE;
    this.rowsLeft = terminal.getRows() - 1;
  }

  /** Runs a command on this thread, which Ctrl-C interrupts. */
  static int run(Terminal terminal, boolean paging, ToIntFunction<Console> command) {
    var console = new TerminalConsole(terminal, paging);
    var previous = terminal.handle(Terminal.Signal.INT, signal -> console.cancel());
    try {
      return command.applyAsInt(console);
    } finally {
      terminal.handle(Terminal.Signal.INT, previous);
      if (console.holdInterrupts()) {
        terminal.writer().println();
      }
      terminal.flush();
    }
  }

  @Override
  public void print(AttributedString line) {
    withTerminal(
        () -> {
          makeRoom(Math.max(1, (line.columnLength() - 1) / terminal.getColumns() + 1));
          showNote(AttributedString.EMPTY);
          terminal.writer().println(line.toAnsi(terminal));
          terminal.flush();
        });
  }

  @Override
  public void warn(String line) {
    print(new AttributedString(line));
  }

  @Override
  public void follow() {
    paging = false;
  }

  @Override
  public void progress(String note) {
    withTerminal(() -> showNote(new AttributedString(note)));
  }

  @Override
  public boolean isTerminal() {
    return true;
  }

  @Override
  public boolean confirm(String question) {
    String answer = ask(new LineEditor(terminal), question + " [y/N] ");
    return answer != null && Set.of("y", "yes").contains(answer.strip().toLowerCase(Locale.ROOT));
  }

  @Override
  @SuppressWarnings("InputStreamSlowMultibyteRead") // It need be no faster than a paste.
  public InputStream input() {
    warn("Type or paste the lines, and end with Ctrl-D.");
    LineEditor editor = new LineEditor(terminal);
    // Cells copied from a spreadsheet have tabs between them.
    editor.bind("\t", LineReader.SELF_INSERT);
    return new InputStream() {
      private byte[] line = {};
      private int next;
      private boolean ended;

      @Override
      public int read() throws IOException {
        if (next == line.length && !ended) {
          String typed = ask(editor, "");
          if (typed != null && typed.length() > Cli.MAX_LINE_LENGTH) {
            throw new IOException(
                "a pasted line has at most " + Cli.MAX_LINE_LENGTH + " characters");
          }
          ended = typed == null;
          line = (ended ? "" : typed + "\n").getBytes(UTF_8);
          next = 0;
        }
        return ended ? -1 : line[next++] & 0xff;
      }
    };
  }

  /** The line typed, or null for Ctrl-D. */
  private @Nullable String ask(LineEditor editor, String prompt) {
    var answer = new StringBuilder();
    try {
      withTerminal(() -> answer.append(editor.ask(prompt)));
      return answer.toString();
    } catch (EndOfFileException e) {
      return null;
    } catch (UserInterruptException e) {
      throw new CancellationException();
    }
  }

  private void makeRoom(int rows) {
    if (paging && rowsLeft < rows) {
      showNote(MORE);
      int key = awaitKey();
      showNote(AttributedString.EMPTY);
      if (key == QUIT) {
        throw new CancellationException();
      }
      rowsLeft = key == '\n' ? rows : terminal.getRows() - 1;
    }
    rowsLeft -= rows;
  }

  /** Writes a passing note, over the last one. */
  private void showNote(AttributedString note) {
    if (noteLength > 0) {
      terminal.writer().print("\r" + " ".repeat(noteLength) + "\r");
    }
    terminal.writer().print(note.toAnsi(terminal));
    terminal.flush();
    noteLength = note.length();
  }

  private int awaitKey() {
    try {
      while (!isCancelled()) {
        int key = terminal.reader().read(KEY_POLL_MILLIS);
        if (key == ' ' || key == '\n') {
          return key;
        }
        if (key == 'q' || key == 'Q' || key == NonBlockingReader.EOF) {
          break;
        }
      }
      return QUIT;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An interrupt in the middle of a write would break the SSH channel, so it waits its turn. */
  private void withTerminal(Runnable use) {
    if (holdInterrupts()) {
      throw new CancellationException();
    }
    try {
      use.run();
    } finally {
      allowInterrupts();
    }
  }

  private synchronized boolean holdInterrupts() {
    interruptible = false;
    if (cancelled) {
      Thread.interrupted();
    }
    return cancelled;
  }

  private synchronized void allowInterrupts() {
    interruptible = true;
    if (cancelled) {
      command.interrupt();
    }
  }

  private synchronized void cancel() {
    cancelled = true;
    if (interruptible) {
      command.interrupt();
    }
  }

  private synchronized boolean isCancelled() {
    return cancelled;
  }
}

package org.sheafpce.daemon.ssh;

import static java.util.Objects.requireNonNull;

import org.jline.reader.LineReader;
import org.jline.reader.LineReader.Option;
import org.jline.reader.Reference;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;
import org.sheafpce.daemon.cli.Cli;

/** JLine's line editor, less whatever reaches beyond the line being edited. */
final class LineEditor extends LineReaderImpl {
  private static final int HISTORY_LINES = 500;

  /** Just long enough to be refused as too long, so that a cut line never runs. */
  private static final int MAX_BUFFER_LENGTH = Cli.MAX_LINE_LENGTH + 1;

  LineEditor(Terminal terminal) {
    super(terminal, "sheaf", null);
    setParser(new DefaultParser().escapeChars(null));
    setVariable(LineReader.HISTORY_SIZE, HISTORY_LINES);
    setVariable(LineReader.BELL_STYLE, "none");
    setVariable(LineReader.BLINK_MATCHING_PAREN, 0);
    option(Option.DISABLE_EVENT_EXPANSION, true);
    option(Option.DISABLE_UNDO, true);
    option(Option.INSERT_TAB, false);
    option(Option.COMPLETE_MATCHER_TYPO, false);
    // A paste is then just fast typing: each of its lines is a command.
    option(Option.BRACKETED_PASTE, false);
    // This one writes a file and starts an editor on the server.
    getWidgets().put(LineReader.EDIT_AND_EXECUTE_COMMAND, () -> false);
  }

  void bind(String keys, String widget) {
    requireNonNull(getKeyMaps().get(LineReader.MAIN)).bind(new Reference(widget), keys);
  }

  /** Reads a line after a prompt in which JLine is to find no pattern. */
  String ask(String prompt) {
    return readLine(prompt.replace("%", "%%"));
  }

  /** Runs after every key. */
  @Override
  protected void redisplay(boolean flush) {
    if (buf.length() > MAX_BUFFER_LENGTH) {
      buf.cursor(MAX_BUFFER_LENGTH);
      buf.delete(buf.length() - MAX_BUFFER_LENGTH);
    }
    super.redisplay(flush);
  }
}

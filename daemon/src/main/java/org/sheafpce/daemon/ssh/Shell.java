package org.sheafpce.daemon.ssh;

import java.util.List;
import java.util.function.ToIntBiFunction;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.sheafpce.daemon.cli.Cli;
import org.sheafpce.daemon.cli.Console;

/** The interactive shell: a prompt, with completion on Tab and help on {@code ?}. */
final class Shell {
  private static final String EXPLAIN = "explain";

  private final Terminal terminal;
  private final Cli cli;
  private final String prompt;
  private final ToIntBiFunction<String, Console> execute;
  private final LineEditor editor;

  Shell(Terminal terminal, Cli cli, String prompt, ToIntBiFunction<String, Console> execute) {
    this.terminal = terminal;
    this.cli = cli;
    this.prompt = prompt;
    this.execute = execute;
    this.editor = new LineEditor(terminal);
    editor.setCompleter(this::complete);
    editor.getWidgets().put(EXPLAIN, this::explain);
    editor.bind("?", EXPLAIN);
  }

  void run() {
    terminal.writer().println("Sheaf. Type ? for help, Tab to complete, exit to leave.");
    for (String line = next(); !cli.isExit(line); line = next()) {
      String command = line;
      TerminalConsole.run(terminal, true, console -> execute.applyAsInt(command, console));
    }
  }

  private String next() {
    try {
      return editor.ask(prompt);
    } catch (UserInterruptException e) {
      return Thread.currentThread().isInterrupted() ? "exit" : "";
    } catch (EndOfFileException e) {
      return "exit";
    }
  }

  private void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    for (String word : cli.complete(line.line().substring(0, line.cursor()))) {
      candidates.add(new Candidate(word));
    }
  }

  /** Lists what may come next, and leaves the line as it was. Inside quotes, ? is just a mark. */
  private boolean explain() {
    String typed = editor.getBuffer().upToCursor();
    if (cli.isInQuotes(typed)) {
      editor.getBuffer().write('?');
      return true;
    }
    editor.printAbove(new AttributedString(prompt + typed + "?"));
    cli.explain(typed).forEach(editor::printAbove);
    return true;
  }
}

package org.sheafpce.daemon.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.cli.Completion.Choice;
import org.sheafpce.daemon.operations.Operations;
import org.sheafpce.daemon.operations.Refusal;
import org.sheafpce.daemon.operations.User;
import org.sheafpce.ted.file.InputException;
import org.sheafpce.ted.file.Printable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the operator's command lines. Any number of threads may share one. */
public final class Cli {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int WRONG_USAGE = 2;
  public static final int MAX_LINE_LENGTH = 16_384;

  private static final int MAX_NAMES_EXPLAINED = 30;
  private static final List<String> HELP_WORDS = List.of("?", "--help", "-h");
  private static final Logger log = LoggerFactory.getLogger(Cli.class);

  private final Operations operations;

  public Cli(Operations operations) {
    this.operations = operations;
  }

  /** Runs a line and returns its exit status. An interrupt gives the command up. */
  public int execute(User user, String text, Console console) {
    try {
      return report(user, text, console);
    } catch (CancellationException e) {
      return FAILED;
    }
  }

  /** Whether the line asks to leave a shell. */
  public boolean isExit(String text) {
    List<String> words = Line.of(text).command();
    try {
      return words.size() == 1
          && new Grammar().find(words).command().userObject() instanceof Help.Exit;
    } catch (UsageException e) {
      return false;
    }
  }

  public boolean isInQuotes(String typed) {
    return Line.of(typed).inQuotes();
  }

  /** The words that could finish, or follow, what has been typed. */
  public List<String> complete(String typed) {
    return Completion.of(typed, operations).stream()
        .filter(Choice::literal)
        .map(Choice::word)
        .toList();
  }

  /** The same, with what each means. */
  public List<AttributedString> explain(String typed) {
    List<Choice> choices = Completion.of(typed, operations);
    if (choices.isEmpty()) {
      return List.of(Cells.plain("  Nothing can follow this."));
    }
    var fields = new Fields();
    choices.stream()
        .filter(choice -> !choice.help().isEmpty())
        .forEach(choice -> fields.add("  " + choice.word(), choice.help()));
    List<AttributedString> lines = new ArrayList<>();
    fields.render(lines::add);
    List<String> names =
        choices.stream().filter(choice -> choice.help().isEmpty()).map(Choice::word).toList();
    int shown = Math.min(names.size(), MAX_NAMES_EXPLAINED);
    if (shown > 0) {
      String rest = shown < names.size() ? "  and " + (names.size() - shown) + " more" : "";
      lines.add(Cells.plain("  " + String.join("  ", names.subList(0, shown)) + rest));
    }
    return lines;
  }

  private int report(User user, String text, Console console) {
    try {
      run(user, text, console);
      return DONE;
    } catch (UsageException | InputException e) {
      return fail(console, e.getMessage(), WRONG_USAGE);
    } catch (Refusal e) {
      return fail(
          console, e.getMessage(), e.reason() == Refusal.Reason.INVALID ? WRONG_USAGE : FAILED);
    } catch (InterruptedException | IOException e) {
      log.debug("a command of {} was cut short", user.name(), e);
      return FAILED;
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      log.error("a command of {} failed: {}", user.name(), text, e);
      return fail(console, "This is a bug in Sheaf; the daemon's log has the details.", FAILED);
    }
  }

  private void run(User user, String text, Console console)
      throws InterruptedException, IOException {
    if (text.length() > MAX_LINE_LENGTH) {
      throw new UsageException("A command has at most " + MAX_LINE_LENGTH + " characters.");
    }
    if (text.isBlank() || text.strip().startsWith("#")) {
      return;
    }
    Line line = Line.of(text);
    if (line.inQuotes()) {
      throw new UsageException("A quote is not closed.");
    }
    var pipeline = new Pipeline(line.filters(), console);
    var out = new Output(console, pipeline);
    var grammar = new Grammar();
    if (Collections.disjoint(line.command(), HELP_WORDS)) {
      grammar
          .parse(grammar.find(line.command()))
          .run(new Action.Call(user, operations, console, out));
    } else {
      List<String> words =
          line.command().stream().filter(word -> !HELP_WORDS.contains(word)).toList();
      Help.print(grammar.find(words).command(), out::line);
    }
    pipeline.finish();
  }

  private static int fail(Console console, @Nullable String message, int status) {
    String.valueOf(message).lines().forEach(line -> console.warn(Printable.of(line)));
    return status;
  }
}

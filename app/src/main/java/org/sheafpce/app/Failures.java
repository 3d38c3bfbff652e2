package org.sheafpce.app;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import org.sheafpce.ted.file.InputException;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command early into one message and an exit status. */
final class Failures {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private Failures() {}

  static int usage(ParameterException mistake, PrintWriter err) {
    CommandLine command = mistake.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
      return BAD_INPUT;
    }
    say(err, String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", ""));
    UnmatchedArgumentException.printSuggestions(mistake, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  static int of(Throwable failure, PrintWriter err) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof InputException) {
        say(err, String.valueOf(cause.getMessage()));
        return BAD_INPUT;
      }
      if (cause instanceof IOException io) {
        say(err, describe(io));
        return FAILED;
      }
      if (cause instanceof OutOfMemoryError) {
        say(err, "out of memory; give Java more, as in SHEAF_JAVA_OPTS=-Xmx4g");
        return FAILED;
      }
    }
    say(err, "this is a bug in Sheaf; please report it with the lines below");
    Throwables.getStackTraceAsString(failure)
        .lines()
        .forEach(line -> err.println(Printable.of(line.replace("\t", "  "))));
    return FAILED;
  }

  static void say(PrintWriter err, String message) {
    err.println("sheaf: " + Printable.of(message));
  }

  /** The JDK's commonest file errors name the file and leave the cause to their type. */
  private static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or directory";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    if (failure instanceof FileAlreadyExistsException existing) {
      return existing.getFile() + ": a file of that name is in the way";
    }
    return failure.getMessage() == null ? failure.toString() : failure.getMessage();
  }
}

package org.sheafpce.ted.file;

import java.nio.file.Path;

/** Input that cannot be read. The message is for the user as it is: file, line and cause. */
public final class InputException extends RuntimeException {
  private final String file;
  private final int line;
  private final String problem;

  /** A fault on a line, counted from 1; line 0 stands for the file as a whole. */
  public InputException(String file, int line, String problem) {
    super(message(file, line, problem));
    this.file = file;
    this.line = line;
    this.problem = problem;
  }

  public InputException(Path file, int line, String problem) {
    this(file.toString(), line, problem);
  }

  public InputException(Path file, String problem) {
    this(file, 0, problem);
  }

  static String message(String file, int line, String problem) {
    return Printable.of(file + (line > 0 ? ":" + line : "") + ": " + problem);
  }

  public String file() {
    return file;
  }

  public int line() {
    return line;
  }

  public String problem() {
    return problem;
  }
}

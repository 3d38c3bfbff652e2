package org.sheafpce.daemon.cli;

import java.io.IOException;
import java.io.InputStream;
import org.jline.utils.AttributedString;

/**
 * Where a command reads and writes: a terminal, or a pair of pipes. Any method may throw {@link
 * java.util.concurrent.CancellationException} once the user has had enough.
 */
public interface Console {
  /** Writes a line of data. Its styles show only on a terminal. */
  void print(AttributedString line);

  /** Writes a line of diagnostics. */
  void warn(String line);

  /** From here on, each line is shown as it comes, and none waits for a key. */
  default void follow() {}

  /** Says how far long work has come. The next line written replaces it, where that is possible. */
  default void progress(String note) {
    warn(note);
  }

  /** Whether there is a person to ask. A script has said what it wants. */
  default boolean isTerminal() {
    return false;
  }

  /** Asks for a yes or a no. Where there is nobody to ask, the answer is yes. */
  default boolean confirm(String question) {
    return true;
  }

  /** Standard input. At a terminal it is what is typed or pasted, up to Ctrl-D. */
  InputStream input() throws IOException;
}

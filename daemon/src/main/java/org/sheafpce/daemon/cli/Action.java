package org.sheafpce.daemon.cli;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.sheafpce.daemon.operations.Operations;
import org.sheafpce.daemon.operations.Role;
import org.sheafpce.daemon.operations.User;

/** A command whose options picocli has filled in. It fails by throwing. */
interface Action {
  void run(Call call) throws InterruptedException, IOException;

  /** Who is asking, and all that a command may touch. */
  record Call(User user, Operations operations, Console console, Output out) {
    /**
     * Whether a change deserves a question: it makes no sense to ask someone who will be refused.
     */
    boolean canAsk() {
      return console.isTerminal() && user.role() == Role.ADMIN;
    }

    /** Returns only if the user agrees. */
    void confirm(String consequence) {
      out.warn(consequence);
      if (!console.confirm("Go ahead?")) {
        out.warn("Nothing was changed.");
        throw new CancellationException();
      }
    }

    /** Shows the progress of long work. */
    Operations.Progress progress(String things) {
      return (done, total) -> console.progress(done + " of " + total + " " + things);
    }
  }
}

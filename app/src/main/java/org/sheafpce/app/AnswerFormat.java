package org.sheafpce.app;

import java.io.PrintWriter;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.ted.file.TopologyFile;
import picocli.CommandLine;

/** How answers are printed. Safe for any thread. */
interface AnswerFormat {
  /** Whole lines. */
  String format(Answer answer);

  /** Prints a command's only answer, and returns its exit status. */
  default int printAlone(Answer answer, CommandLine command) {
    boolean refused = answer.solution().refusal() != null;
    PrintWriter to = refused && this instanceof AnswerText ? command.getErr() : command.getOut();
    to.print(format(answer));
    to.flush();
    return refused ? Failures.FAILED : 0;
  }

  static AnswerFormat of(boolean json, TopologyFile network, RouteConstraints constraints) {
    return json ? new AnswerJson(network, constraints) : new AnswerText(network, constraints);
  }
}

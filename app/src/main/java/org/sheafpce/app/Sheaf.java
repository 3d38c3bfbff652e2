package org.sheafpce.app;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code sheaf} command. */
@Command(
    name = "sheaf",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    description = "A stateful PCE that carries each demand on the fewest LSPs.",
    subcommands = {
      DemoCommand.class,
      ServeCommand.class,
      SolveCommand.class,
      DecomposeCommand.class,
      StudyCommand.class,
      EmulateCommand.class,
      SimulateCommand.class
    })
public final class Sheaf {
  private Sheaf() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Sheaf()).execute(args));
  }
}

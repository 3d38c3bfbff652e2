package org.sheafpce.app;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.Daemon;
import org.sheafpce.daemon.config.ConfigFile;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check-config",
    description = "Read a configuration and the files that it names, and start nothing.")
final class CheckConfigCommand implements Runnable {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec command;

  @Option(names = "--config", paramLabel = "FILE", description = "The configuration, as for serve.")
  private @Nullable Path option;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The same.")
  private @Nullable Path parameter;

  @Override
  public void run() {
    Path file = option == null ? parameter : option;
    if (file == null || (option != null && parameter != null)) {
      throw new ParameterException(command.commandLine(), "Name one configuration file");
    }
    Daemon.check(ConfigFile.read(file));
    command.commandLine().getOut().println(Printable.of(file + " is valid."));
  }
}

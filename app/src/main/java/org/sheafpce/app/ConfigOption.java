package org.sheafpce.app;

import java.nio.file.Path;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.config.ConfigFile;
import picocli.CommandLine.Option;

/** The configuration of the daemon whose store a command works on. */
final class ConfigOption {
  @Option(
      names = "--config",
      required = true,
      paramLabel = "FILE",
      description = "The configuration, as for serve.")
  private Path file = Path.of("");

  Config read() {
    return ConfigFile.read(file);
  }
}

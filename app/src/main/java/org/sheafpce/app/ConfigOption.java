package org.sheafpce.app;

import java.nio.file.Path;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.config.ConfigFile;
import picocli.CommandLine.Option;

/** The daemon's configuration, as a picocli mixin. */
final class ConfigOption {
  @Option(
      names = "--config",
      required = true,
      paramLabel = "FILE",
      description = "The daemon's configuration.")
  private Path file = Path.of("");

  Path file() {
    return file;
  }

  Config read() {
    return ConfigFile.read(file);
  }
}

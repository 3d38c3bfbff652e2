package org.sheafpce.daemon.engine;

import java.nio.file.Path;
import org.sheafpce.daemon.config.ConfigFile;
import org.sheafpce.daemon.policy.Settings;

/** The engine's settings, in the words of the configuration. */
final class Configured {
  private Configured() {}

  static Settings by(String yaml) {
    var config = ConfigFile.parse("data-dir: data\nted: {file: net}\n" + yaml, Path.of(""));
    return config.engineSettings(config.placement().solverJobs());
  }
}

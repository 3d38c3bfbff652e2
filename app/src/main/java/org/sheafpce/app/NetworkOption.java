package org.sheafpce.app;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sheafpce.lab.demo.Backbone;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.TopologyFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The network to emulate, as a picocli mixin. */
final class NetworkOption {
  @Option(
      names = "--topology",
      paramLabel = "FILE",
      description =
          "The network, in any format that solve reads. The default is a made-up backbone.")
  private @Nullable Path file;

  @Mixin private ReadingOptions reading = new ReadingOptions();

  Topology read(PrintWriter err) {
    return file == null ? Backbone.topology() : TopologyFile.read(file, reading.get(err));
  }
}

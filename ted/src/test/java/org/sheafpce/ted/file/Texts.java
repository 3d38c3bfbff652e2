package org.sheafpce.ted.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Topology;

/** Reads text as if it were a file called {@code f}, and keeps the warnings. */
final class Texts {
  final List<String> warnings = new ArrayList<>();
  ReadOptions options = ReadOptions.NONE.withWarnings(warnings::add);

  static Path sample(String name) {
    return Path.of(System.getProperty("sheaf.root"), "conf", "samples", name);
  }

  /** Each directed link as "label from to bandwidth". */
  static List<String> links(Topology topology) {
    return topology
        .links()
        .map(
            link ->
                String.join(
                    " ",
                    link.label(),
                    topology.node(link.from()).name(),
                    topology.node(link.to()).name(),
                    new Bandwidth(link.reservable()).toString()))
        .toList();
  }

  TextFile file(byte[] bytes) {
    return TextFile.read("f", new ByteArrayInputStream(bytes), TextFile.MAX_BYTES, options);
  }

  TextFile file(String text) {
    return file(text.getBytes(UTF_8));
  }

  Topology network(String text) {
    return TopologyFile.load(file(text), options).topology();
  }
}

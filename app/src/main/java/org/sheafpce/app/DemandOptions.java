package org.sheafpce.app;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.solver.Problem;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.DemandFile;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** One demand given on the command line, as a picocli mixin. */
final class DemandOptions {
  /** What a file's first demand is called too, if it has no name. */
  static final String NAME = "d0";

  @SuppressWarnings("NullAway.Init")
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--from",
      paramLabel = "ROUTER",
      description = "The ingress, by name or router id.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "ROUTER", description = "The egress.")
  private @Nullable String to;

  @Option(
      names = "--bandwidth",
      paramLabel = "B",
      converter = Converters.Rate.class,
      description = "As in 25G, 2.5 Gbps, 400M or plain bits per second.")
  private @Nullable Bandwidth bandwidth;

  /** Requires exactly one of the two: all three options, or the file that takes their place. */
  void requireUnless(String fileOption, boolean fileGiven) {
    boolean all = from != null && to != null && bandwidth != null;
    boolean any = from != null || to != null || bandwidth != null;
    if (fileGiven ? any : !all) {
      throw mistake("give either " + fileOption + ", or all of --from, --to and --bandwidth");
    }
  }

  Problem problem(TeGraph graph, long[] capacity) {
    long bps = Objects.requireNonNull(bandwidth).bps();
    Topology topology = graph.topology();
    return Problem.of(
        graph.graph(),
        capacity,
        router(topology, "--from", from),
        router(topology, "--to", to),
        bps);
  }

  private int router(Topology topology, String option, @Nullable String given) {
    String name = Objects.requireNonNull(given);
    try {
      return DemandFile.router(topology, name).index();
    } catch (IllegalArgumentException e) {
      throw mistake(option + " " + Printable.quote(name) + " " + e.getMessage());
    }
  }

  private ParameterException mistake(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}

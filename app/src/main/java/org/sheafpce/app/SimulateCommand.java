package org.sheafpce.app;

import com.google.common.base.Throwables;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.sheafpce.lab.simulation.Simulation;
import org.sheafpce.lab.simulation.Sweep;
import org.sheafpce.lab.simulation.Violation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description =
        "Run the engine through drawn days of edits and failures, and check its promises.")
@SuppressWarnings("NullAway.Init")
final class SimulateCommand implements Callable<Integer> {
  private static final long MAX_SEEDS = 1_000_000_000;
  private static final int MAX_DAEMONS = 9;
  private static final long PROGRESS_EVERY = 10_000;

  @Spec private CommandSpec command;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "How many seeds to run, on all cores (${DEFAULT-VALUE}).")
  private long seeds = 1_000;

  @Option(
      names = "--first",
      paramLabel = "SEED",
      description = "The first of them (${DEFAULT-VALUE}).")
  private long first = 1;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "Replay this one seed, and print its trace.")
  private @Nullable Long seed;

  @Option(
      names = "--daemons",
      paramLabel = "N",
      description =
          "With more than one, they form a cluster, whose leader keeps changing (${DEFAULT-VALUE}).")
  private int daemons = 1;

  @Override
  public Integer call() {
    if (daemons < 1 || daemons > MAX_DAEMONS) {
      throw new ParameterException(
          command.commandLine(), "--daemons must be from 1 to " + MAX_DAEMONS);
    }
    var given = command.commandLine().getParseResult();
    if (seed != null && (given.hasMatchedOption("--seeds") || given.hasMatchedOption("--first"))) {
      throw new ParameterException(
          command.commandLine(), "--seed replays one run, so it takes no --seeds or --first");
    }
    if (seeds < 1 || seeds > MAX_SEEDS || first > Long.MAX_VALUE - seeds) {
      throw new ParameterException(
          command.commandLine(),
          "--seeds must be from 1 to " + MAX_SEEDS + ", and end within 64 bits");
    }
    PrintWriter out = command.commandLine().getOut();
    return (seed == null ? sweep(out) : replay(seed, out)) ? 0 : Failures.FAILED;
  }

  private boolean replay(long seed, PrintWriter out) {
    Simulation.Result result = Simulation.replay(seed, daemons, out::println);
    out.println(
        result
            .failure()
            .map(
                cause ->
                    "FAILED "
                        + (cause instanceof Violation
                            ? cause.getMessage()
                            : Throwables.getStackTraceAsString(cause)))
            .orElse("Seed " + seed + " broke no rule."));
    return result.failure().isEmpty();
  }

  private boolean sweep(PrintWriter out) {
    var done = new AtomicLong();
    Sweep sweep =
        Sweep.of(
            first,
            seeds,
            daemons,
            () -> {
              long count = done.incrementAndGet();
              if (count % PROGRESS_EVERY == 0 && count < seeds) {
                Failures.say(
                    command.commandLine().getErr(), "%,d of %,d seeds".formatted(count, seeds));
              }
            });
    long failed = sweep.failures().values().stream().mapToLong(Sweep.Failure::count).sum();
    out.printf(
        "%,d seeds, %,d simulated hours, %,d orders: %,d failed.%n",
        seeds, sweep.span().toHours(), sweep.orders(), failed);
    sweep
        .failures()
        .forEach(
            (kind, failure) -> {
              out.printf("%n%s: %,d seeds, first %s%n", kind, failure.count(), failure.seeds());
              out.printf("  %s%n", failure.example().failure().orElseThrow().getMessage());
              out.printf(
                  "  Replay it: sheaf simulate --seed %d%s%n",
                  failure.example().seed(), daemons > 1 ? " --daemons " + daemons : "");
            });
    return failed == 0;
  }
}

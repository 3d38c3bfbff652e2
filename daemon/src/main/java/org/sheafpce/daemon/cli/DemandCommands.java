package org.sheafpce.daemon.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.ted.Bandwidth;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "demand",
    description = "Add, change and remove demands.",
    subcommands = {
      DemandCommands.Add.class,
      DemandCommands.Edit.class,
      DemandCommands.Remove.class,
      DemandCommands.Import.class,
      DemandCommands.Export.class
    })
final class DemandCommands {

  private static final String BANDWIDTH = "As in 25G, 2.5 Gbps, 400M, or plain bits per second.";

  @Command(name = "add", description = "Place a new demand, or say why it does not fit.")
  static final class Add extends PlacingCommand {
    @Parameters(
        paramLabel = "NAME",
        description = "Up to 40 letters, digits, dots, dashes and underscores.")
    String name = "";

    @Option(
        names = "--from",
        required = true,
        paramLabel = "ROUTER",
        description = "The ingress, by host name or router id.")
    String from = "";

    @Option(names = "--to", required = true, paramLabel = "ROUTER", description = "The egress.")
    String to = "";

    @Option(
        names = "--bandwidth",
        required = true,
        paramLabel = "BANDWIDTH",
        description = BANDWIDTH)
    Bandwidth bandwidth = Bandwidth.ZERO;

    @Mixin DemandOptions options = new DemandOptions();

    @Override
    Change prepare(Call call) {
      Demand demand =
          UsageException.ifInvalid(() -> options.applyTo(Demand.of(name, from, to, bandwidth)));
      return dryRun -> call.operations().putDemands(call.user(), List.of(demand), false, dryRun);
    }
  }

  @Command(
      name = "set",
      description =
          "Change a demand, but for its ends and signalling. The value none lifts a constraint.")
  static final class Edit extends PlacingCommand {
    @Parameters(paramLabel = "DEMAND", description = "The demand's name.")
    String name = "";

    @Option(names = "--bandwidth", paramLabel = "BANDWIDTH", description = BANDWIDTH)
    @Nullable Bandwidth bandwidth;

    @Mixin DemandOptions options = new DemandOptions();

    @Override
    Change prepare(Call call) {
      return dryRun -> List.of(call.operations().editDemand(call.user(), name, this::edit, dryRun));
    }

    private Demand edit(Demand old) {
      return options.applyTo(old.withBandwidth(requireNonNullElse(bandwidth, old.bandwidth())));
    }
  }

  @Command(name = "remove", description = "Remove a demand, and delete its members.")
  static final class Remove implements Action {
    @Parameters(paramLabel = "DEMAND", description = "The demand's name.")
    String name = "";

    @Option(names = "--yes", description = "Do not ask before dropping traffic.")
    boolean yes;

    @Override
    public void run(Call call) throws InterruptedException {
      if (call.canAsk() && !yes) {
        DemandView demand = call.operations().demand(name);
        if (demand.carriedBps() > 0) {
          call.confirm(
              "%s carries %s from %s to %s, which would lose its LSPs."
                  .formatted(name, Cells.rate(demand.carriedBps()), demand.from(), demand.to()));
        }
      }
      call.out().line(call.operations().removeDemand(call.user(), name).message());
    }
  }

  @Command(
      name = "import",
      description = "Add the demands of a CSV table on standard input, all or none.")
  static final class Import extends PlacingCommand {
    @Option(
        names = "--replace",
        description = "Replace demands of the same names, rather than refuse.")
    boolean replace;

    @Mixin DemandCsv.Input input = new DemandCsv.Input();

    @Override
    Change prepare(Call call) throws IOException {
      List<Demand> demands = input.read(call);
      return dryRun -> call.operations().putDemands(call.user(), demands, replace, dryRun);
    }
  }

  @Command(name = "export", description = "Print the demands as the CSV table that import reads.")
  static final class Export implements Action {
    @Override
    public void run(Call call) throws InterruptedException {
      DemandCsv.write(
          call.operations().storedDemands(), call.operations().topology(), call.out()::line);
    }
  }
}

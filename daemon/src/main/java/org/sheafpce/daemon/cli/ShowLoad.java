package org.sheafpce.daemon.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.operations.Details.Load;
import org.sheafpce.daemon.operations.Refusal;
import org.sheafpce.daemon.view.DemandCostView;
import org.sheafpce.daemon.view.LoadView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "load", description = "What the LSPs cost the routers, the busiest first.")
final class ShowLoad extends Report<Load> {
  private static final int PRICED_BY_DEFAULT = 10;

  private static final Table<DemandCostView> COSTS =
      new Table<DemandCostView>()
          .text("Demand", DemandCostView::name)
          .text("Bundle", demand -> Tables.cost(demand.bundle()))
          .text(
              "Equal split",
              demand ->
                  demand.equalSplit() == null ? "does not fit" : Tables.cost(demand.equalSplit()));

  @Option(
      names = "--demands",
      paramLabel = "N",
      description =
          "Price the N largest bundles beside an equal split; 10 by default, 0 with --json.")
  @Nullable Integer demands;

  @Option(names = "--demand", paramLabel = "DEMAND", description = "Price this demand's bundle.")
  @Nullable String demand;

  @Override
  public void run(Call call) throws InterruptedException, IOException {
    super.run(call);
    // Pricing is solver work. Unless it was asked for, the load neither waits for it nor fails with
    // it, and a program that polls the load does not cause it.
    if (!json && demand == null && demands == null) {
      try {
        renderCosts(
            call.operations().demandCosts(call.user(), null, PRICED_BY_DEFAULT), call.out());
      } catch (Refusal e) {
        call.out().warn("Bundles are not priced. " + e.getMessage());
      }
    }
  }

  @Override
  Load fetch(Call call) throws InterruptedException {
    int limit = demand != null ? 1 : requireNonNullElse(demands, 0);
    var costs =
        limit == 0
            ? List.<DemandCostView>of()
            : call.operations().demandCosts(call.user(), demand, limit);
    return new Load(call.operations().load(), costs);
  }

  @Override
  void render(Load load, Output out) {
    out.table(Tables.LOAD, load.routers().routers(), "There are no routers.");
    out.gap();
    out.line(total(load.routers()));
    renderCosts(load.demands(), out);
  }

  private static void renderCosts(List<DemandCostView> costs, Output out) {
    out.section("Bundles: their LSPs, router states and refresh messages", COSTS, costs);
  }

  static String total(LoadView load) {
    return "In all: %s, %s refresh messages a second."
        .formatted(Cells.count(load.states(), "router state"), Cells.of(load.refreshMsgsPerS()));
  }
}

package org.sheafpce.daemon.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.view.DemandCostView;
import org.sheafpce.daemon.view.LoadView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "load", description = "What the LSPs cost the routers, the busiest first.")
final class ShowLoad extends Report<ShowLoad.Load> {
  record Load(@JsonUnwrapped LoadView routers, List<DemandCostView> demands) {}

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
  Load fetch(Call call) throws InterruptedException {
    // Pricing is solver work, which a program that polls the load should not cause unasked.
    int limit = demand != null ? 1 : demands != null ? demands : json ? 0 : PRICED_BY_DEFAULT;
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
    out.section("Bundles: their LSPs, router states and refresh messages", COSTS, load.demands());
  }

  static String total(LoadView load) {
    return "In all: %s, %s refresh messages a second."
        .formatted(Cells.count(load.states(), "router state"), Cells.of(load.refreshMsgsPerS()));
  }
}

package org.sheafpce.daemon.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.sheafpce.daemon.operations.FeedView;
import org.sheafpce.daemon.view.StatusView;
import picocli.CommandLine.Command;

@Command(name = "status", description = "The daemon at a glance, with any alarms.")
final class ShowStatus extends Report<ShowStatus.Status> {
  record Status(@JsonUnwrapped StatusView engine, List<FeedView> feeds) {}

  private static final Table<FeedView> FEEDS =
      new Table<FeedView>()
          .text("Feed", FeedView::kind)
          .text("Source", FeedView::source)
          .state(FeedView::state)
          .text("Detail", FeedView::detail);

  @Override
  Status fetch(Call call) throws InterruptedException {
    return new Status(call.operations().status(), call.operations().feeds());
  }

  @Override
  void render(Status all, Output out) {
    StatusView status = all.engine();
    String caveat =
        status.topologyStale() ? " (stale)" : status.topologyComplete() ? "" : " (incomplete)";
    out.fields(
        new Fields()
            .add(
                "Topology",
                Cells.count(status.nodes(), "router")
                    + ", "
                    + Cells.count(status.links(), "link")
                    + caveat)
            .add("Sessions", status.sessions() + " up")
            .add(
                "Demands",
                "%d: %d up, %d pending, %d degraded, %d down"
                    .formatted(
                        status.demands(),
                        status.demandsUp(),
                        status.demandsPending(),
                        status.demandsDegraded(),
                        status.demandsDown()))
            .add(
                "LSPs",
                status.lsps() + ", of which " + status.delegated() + " delegated by routers")
            .add(
                "Orders", status.ordersInFlight() + " sent, " + status.ordersWaiting() + " waiting")
            .add("Paused", status.paused())
            .each("Alarm", status.alarms().stream().map(Cells::alert).toList()));
    out.gap();
    out.table(FEEDS, all.feeds(), "There is no feed.");
  }
}

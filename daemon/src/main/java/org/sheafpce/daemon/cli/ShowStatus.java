package org.sheafpce.daemon.cli;

import java.util.Objects;
import org.sheafpce.daemon.operations.Details;
import org.sheafpce.daemon.operations.FeedView;
import org.sheafpce.daemon.view.HaView;
import org.sheafpce.daemon.view.StatusView;
import picocli.CommandLine.Command;

@Command(name = "status", description = "The daemon at a glance, with any alarms.")
final class ShowStatus extends Report<Details.Status> {
  private static final Table<FeedView> FEEDS =
      new Table<FeedView>()
          .text("Feed", FeedView::kind)
          .text("Source", FeedView::source)
          .state(FeedView::state)
          .text("Detail", FeedView::detail);

  @Override
  Details.Status fetch(Call call) throws InterruptedException {
    return call.operations().overview();
  }

  @Override
  void render(Details.Status all, Output out) {
    StatusView status = all.engine();
    String caveat =
        status.topologyStale() ? " (stale)" : status.topologyComplete() ? "" : " (incomplete)";
    var fields = new Fields();
    HaView ha = all.ha();
    if (ha != null) {
      fields
          .add("Role", ha.role() + " (" + ha.name() + ")")
          .add(
              "Leader",
              Objects.requireNonNullElse(ha.leader(), "none known")
                  + (ha.leaderAddress() == null ? "" : " at " + ha.leaderAddress()))
          .add("etcd", ha.etcd());
    }
    out.fields(
        fields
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

package org.sheafpce.daemon.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.operations.Details;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.SessionView;
import org.sheafpce.ted.file.Delay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code show} commands that take a name, and tell all about one thing. */
final class ShowDetails {
  private ShowDetails() {}

  @Command(name = "demand", description = "A demand and its members.")
  static final class Demand extends Report<DemandView> {
    @Parameters(paramLabel = "DEMAND", description = "The demand's name.")
    String name = "";

    @Override
    DemandView fetch(Call call) throws InterruptedException {
      return call.operations().demand(name);
    }

    @Override
    void render(DemandView demand, Output out) {
      List<String> constraints = demand.constraints().asOptions();
      out.fields(
          new Fields()
              .add("Demand", demand.name() + " (" + demand.origin() + ")")
              .add("From", demand.from())
              .add("To", demand.to())
              .add("State", Cells.state(demand.state()))
              .prose("Reason", demand.reason())
              .add("Bandwidth", Cells.rate(demand.bandwidthBps()))
              .add("Carried", Cells.rate(demand.carriedBps()))
              .add("Objective", demand.objective())
              .add("Priority", priorities(demand.setupPriority(), demand.holdPriority()))
              .add("Local protection", demand.localProtection())
              .add("Signalling", demand.signalling())
              .add("Constraints", constraints.isEmpty() ? null : String.join(" ", constraints))
              .add("Router states", demand.routerStates())
              .each("Warning", demand.warnings()));
      out.gap();
      out.table(Tables.MEMBERS, demand.members(), "It has no members.");
    }
  }

  @Command(name = "router", description = "A router: its session, load, links and LSPs.")
  static final class Router extends Report<Details.Router> {
    @Parameters(paramLabel = "ROUTER", description = "A host name or router id.")
    String name = "";

    @Override
    Details.Router fetch(Call call) throws InterruptedException {
      return call.operations().router(name);
    }

    @Override
    void render(Details.Router router, Output out) {
      SessionView session = router.session();
      var fields =
          new Fields()
              .add("Router", router.name())
              .add("Router ids", router.routerIds())
              .add("State", Cells.state(router.state()))
              .add("Overloaded", router.overloaded())
              .add("Node SIDs", router.nodeSids())
              .add(
                  "Session",
                  session == null ? "none" : session.state() + ", from " + session.address());
      LoadView.Router load = router.load();
      if (load != null) {
        fields
            .add(
                "States",
                "%d: %d ingress, %d transit, %d egress"
                    .formatted(load.states(), load.ingress(), load.transit(), load.egress()))
            .add("RSVP", load.pathStates() + " Path and " + load.resvStates() + " Resv states")
            .add("Refresh", refresh(load.refreshMsgsPerS(), load.refreshBytesPerS()))
            .add("Budget", Tables.budget(load));
      }
      out.fields(fields);
      out.section("Links", Tables.LINKS, router.links());
      out.section("LSPs that cross it", Tables.LSPS, router.lsps());
    }
  }

  @Command(name = "link", description = "One direction of a link, and the LSPs on it.")
  static final class Link extends Report<Details.Link> {
    @Parameters(
        paramLabel = "LINK",
        description = "A link's label, or A:B for the one from A to B.")
    String label = "";

    @Override
    Details.Link fetch(Call call) throws InterruptedException {
      return call.operations().link(label);
    }

    @Override
    void render(Details.Link link, Output out) {
      LinkView books = link.books();
      var fields =
          new Fields()
              .add("Link", link.label())
              .add("From", end(link.from(), link.localAddress()))
              .add("To", end(link.to(), link.remoteAddress()))
              .add(
                  "State",
                  Cells.state(
                      books == null || !link.state().equals("up") ? link.state() : books.state()))
              .add("Metrics", "TE " + link.teMetric() + ", IGP " + link.igpMetric())
              .add("Delay", link.delayUs() == 0 ? "-" : new Delay(link.delayUs()))
              .add("Colours", link.colours())
              .add("SRLGs", link.srlgs());
      if (books != null) {
        fields
            .add("Reservable", Tables.room(books.reservableBps(), books.reservableBps()))
            .add("Booked", Cells.rate(books.bookedBps()))
            .add("Foreign", Cells.rate(books.foreignBps()))
            .add("Free", Tables.room(books.reservableBps(), books.freeBps()))
            .add(
                "Refresh",
                books.refreshMode()
                    + ", "
                    + refresh(books.refreshMsgsPerS(), books.refreshBytesPerS()));
      }
      for (int priority = 0; priority < link.unreservedBps().size(); priority++) {
        fields.add("Unreserved " + priority, Cells.rate(link.unreservedBps().get(priority)));
      }
      out.fields(fields);
      out.section("LSPs", Tables.LSPS, link.lsps());
    }

    private static String end(String router, @Nullable String address) {
      return address == null ? router : router + " (" + address + ")";
    }
  }

  @Command(name = "lsp", description = "An LSP, as its router reports it.")
  static final class Lsp extends Report<Details.Lsp> {
    @Parameters(paramLabel = "LSP", description = "The LSP's name.")
    String name = "";

    @Option(
        names = "--router",
        paramLabel = "ROUTER",
        description = "Its ingress, where several have an LSP of that name.")
    @Nullable String router;

    @Override
    Details.Lsp fetch(Call call) throws InterruptedException {
      return call.operations().lsp(name, router);
    }

    @Override
    void render(Details.Lsp details, Output out) {
      LspView lsp = details.lsp();
      out.fields(
          new Fields()
              .add("LSP", lsp.name())
              .add("Router", lsp.router())
              .add("PLSP-ID", lsp.plspId())
              .add("State", Cells.state(lsp.state()))
              .add("Stale", lsp.stale())
              .add("Control", lsp.control())
              .add("Demand", lsp.demand())
              .add("Signalling", lsp.signalling())
              .add("Bandwidth", Cells.rate(lsp.bandwidthBps()))
              .add("Priority", priorities(lsp.setupPriority(), lsp.holdPriority()))
              .add("Route", Cells.route(lsp.nodes()))
              .add("Links", lsp.links())
              .add("Last error", lsp.lastError()));
      out.section("Orders", Tables.ORDERS, details.orders());
    }
  }

  @Command(name = "session", description = "A router's session, LSPs and orders.")
  static final class Session extends Report<Details.Session> {
    @Parameters(paramLabel = "ROUTER", description = "A host name, router id or session address.")
    String router = "";

    @Override
    Details.Session fetch(Call call) throws InterruptedException {
      return call.operations().session(router);
    }

    @Override
    void render(Details.Session details, Output out) {
      SessionView session = details.session();
      out.fields(
          new Fields()
              .add("Address", session.address())
              .add(
                  "Router",
                  session.router() == null
                      ? "none in the topology; see pcep.peers"
                      : session.router())
              .add("State", Cells.state(session.state()))
              .add("Since", session.since())
              .add("Capabilities", session.capabilities())
              .add("Paused", session.paused()));
      out.section("LSPs", Tables.LSPS, details.lsps());
      out.section("Orders", Tables.ORDERS, details.orders());
    }
  }

  private static String priorities(int setup, int hold) {
    return "setup " + setup + ", hold " + hold;
  }

  private static String refresh(double messages, double bytes) {
    return Cells.of(messages) + " messages and " + Math.round(bytes) + " bytes a second";
  }
}

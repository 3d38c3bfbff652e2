package org.sheafpce.daemon.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.daemon.view.SessionView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code show}, and those of its commands that are one table. */
@Command(
    name = "show",
    description = "Look at the network and at what Sheaf does in it.",
    subcommands = {
      ShowStatus.class,
      ShowCommands.Sessions.class,
      ShowDetails.Session.class,
      ShowTopology.class,
      ShowDetails.Router.class,
      ShowCommands.Links.class,
      ShowDetails.Link.class,
      ShowCommands.Demands.class,
      ShowDetails.Demand.class,
      ShowCommands.Lsps.class,
      ShowDetails.Lsp.class,
      ShowCommands.Orders.class,
      ShowLoad.class,
      DrainCommands.Show.class,
      EventCommands.Show.class
    })
final class ShowCommands {
  @Command(name = "sessions", description = "The routers' PCEP sessions.")
  static final class Sessions extends Listing<SessionView> {
    Sessions() {
      super("sessions", Tables.SESSIONS, "No router has a session.");
    }

    @Override
    List<SessionView> fetch(Call call) throws InterruptedException {
      return call.operations().sessions();
    }
  }

  @Command(name = "links", description = "Each link's booked and free bandwidth, and its load.")
  static final class Links extends Listing<LinkView> {
    Links() {
      super("links", Tables.LINKS, "The topology has no links.");
    }

    @Override
    List<LinkView> fetch(Call call) throws InterruptedException {
      return call.operations().links();
    }
  }

  @Command(name = "demands", description = "Every demand, and how much of it is carried.")
  static final class Demands extends Listing<DemandView> {
    Demands() {
      super("demands", Tables.DEMANDS, "There are no demands.");
    }

    @Override
    List<DemandView> fetch(Call call) throws InterruptedException {
      return call.operations().demands();
    }
  }

  @Command(name = "lsps", description = "Every LSP that routers report, Sheaf's or not.")
  static final class Lsps extends Listing<LspView> {
    @Option(names = "--router", paramLabel = "ROUTER", description = "Only those of this ingress.")
    @Nullable String router;

    Lsps() {
      super("lsps", Tables.LSPS, "No LSP is reported.");
    }

    @Override
    List<LspView> fetch(Call call) throws InterruptedException {
      return call.operations().lsps(router);
    }
  }

  @Command(
      name = "orders",
      description = "Orders that are unanswered, waiting, or held by a pause.")
  static final class Orders extends Listing<OrderView> {
    Orders() {
      super("orders", Tables.ORDERS, "There are no orders.");
    }

    @Override
    List<OrderView> fetch(Call call) throws InterruptedException {
      return call.operations().orders();
    }
  }
}

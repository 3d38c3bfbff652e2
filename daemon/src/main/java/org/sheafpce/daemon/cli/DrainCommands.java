package org.sheafpce.daemon.cli;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.view.DrainView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code drain}, {@code undrain} and {@code show drains}. */
final class DrainCommands {
  private static final String LINK_HELP =
      "A link's label, or A:B for every link between two routers.";
  private static final String ROUTER_HELP = "A host name or router id.";

  private DrainCommands() {}

  @Command(
      name = "drain",
      description = "Move traffic off a link or router, without loss.",
      subcommands = {DrainLink.class, DrainRouter.class})
  static final class Start {}

  @Command(
      name = "undrain",
      description = "Let a drained link or router be used again.",
      subcommands = {UndrainLink.class, UndrainRouter.class})
  static final class End {}

  static final class Window {
    @Option(names = "--at", paramLabel = "TIME", description = "When to begin; at once by default.")
    @Nullable Instant from;

    @Option(names = "--until", paramLabel = "TIME", description = "When to end by itself.")
    @Nullable Instant until;

    void drain(Element element, Action.Call call) throws InterruptedException {
      Drain drain = UsageException.ifInvalid(() -> new Drain(element, from, until));
      call.out().line(call.operations().drain(call.user(), drain).message());
    }
  }

  @Command(name = "link", description = "Drain both directions of a link.")
  static final class DrainLink implements Action {
    @Parameters(paramLabel = "LINK", description = LINK_HELP)
    String name = "";

    @Mixin Window window = new Window();

    @Override
    public void run(Call call) throws InterruptedException {
      window.drain(Element.link(name), call);
    }
  }

  @Command(name = "router", description = "Drain a router of transit traffic.")
  static final class DrainRouter implements Action {
    @Parameters(paramLabel = "ROUTER", description = ROUTER_HELP)
    String name = "";

    @Mixin Window window = new Window();

    @Override
    public void run(Call call) throws InterruptedException {
      window.drain(Element.router(name), call);
    }
  }

  @Command(name = "link", description = "End or cancel a link's drain.")
  static final class UndrainLink implements Action {
    @Parameters(paramLabel = "LINK", description = LINK_HELP)
    String name = "";

    @Override
    public void run(Call call) throws InterruptedException {
      call.out().line(call.operations().undrain(call.user(), Element.link(name)).message());
    }
  }

  @Command(name = "router", description = "End or cancel a router's drain.")
  static final class UndrainRouter implements Action {
    @Parameters(paramLabel = "ROUTER", description = ROUTER_HELP)
    String name = "";

    @Override
    public void run(Call call) throws InterruptedException {
      call.out().line(call.operations().undrain(call.user(), Element.router(name)).message());
    }
  }

  @Command(name = "drains", description = "Each drain, and what is still on its link or router.")
  static final class Show extends Listing<DrainView> {
    private static final Table<DrainView> DRAINS =
        new Table<DrainView>()
            .text("Element", DrainView::element)
            .state(DrainView::state)
            .text("From", DrainView::from)
            .text("Until", DrainView::until)
            .number("LSPs left", drain -> drain.remaining().size());
    private static final Table<DrainView.Remaining> REMAINING =
        new Table<DrainView.Remaining>()
            .text("Router", DrainView.Remaining::router)
            .text("LSP", DrainView.Remaining::lsp)
            .rate("Bandwidth", DrainView.Remaining::bandwidthBps)
            .text("Reason", DrainView.Remaining::reason);

    Show() {
      super("drains", DRAINS, "Nothing is drained.");
    }

    @Override
    List<DrainView> fetch(Call call) throws InterruptedException {
      return call.operations().drains();
    }

    @Override
    void render(List<DrainView> drains, Output out) {
      super.render(drains, out);
      drains.forEach(
          drain -> out.section("Still on " + drain.element(), REMAINING, drain.remaining()));
    }
  }
}

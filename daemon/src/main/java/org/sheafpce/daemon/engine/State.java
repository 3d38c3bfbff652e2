package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.daemon.load.SetupMeter;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.SafeText;
import org.sheafpce.ted.Topology;

/** All that the engine knows. Its handlers share this, and speak to each other only through it. */
record State(
    Mandate mandate,
    Turn turn,
    Terrain terrain,
    Routers routers,
    Books books,
    Agenda agenda,
    Bundles bundles,
    SetupMeter setups) {
  static State of(Settings settings, Stored stored, RandomGenerator random) {
    Turn turn = new Turn(settings, random);
    Terrain terrain = new Terrain(settings);
    Routers routers =
        new Routers(turn, terrain, settings.startPaused() ? Pause.ALL : stored.pause());
    Books books = new Books(turn, terrain, routers);
    Agenda agenda = new Agenda();
    return new State(
        new Mandate(stored.tag()),
        turn,
        terrain,
        routers,
        books,
        agenda,
        new Bundles(terrain, routers, books, agenda),
        new SetupMeter());
  }

  String tag() {
    return mandate.tag;
  }

  Topology topology() {
    return terrain.topology();
  }

  /** Books an LSP anew, and has what depends on it looked at. */
  void rebook(KnownLsp lsp, News news) {
    books.book(lsp, news);
    agenda.sendable.add(lsp);
    Bundle bundle = bundles.of(lsp);
    if (bundle != null) {
      books.book(bundle);
      agenda.sendable.add(bundle);
    }
  }

  /** Forgets an LSP. */
  void drop(KnownLsp lsp, News news) {
    if (lsp.leads != null) {
      bundles.remove(lsp.leads);
    }
    lsp.router.remove(lsp);
    setEgress(lsp, Router.UNTIED);
    rebook(lsp, news);
  }

  void setEgress(KnownLsp lsp, int egress) {
    if (lsp.egress != Router.UNTIED) {
      lsp.router.egresses.remove(lsp.egress);
    }
    if (egress != Router.UNTIED) {
      lsp.router.egresses.add(egress);
    }
    lsp.egress = egress;
  }

  /**
   * Holds a bundle's orders back. It is planned now, to keep its room, and again when the wait is
   * over.
   */
  void delay(Bundle bundle, long millis) {
    long until = turn.now() + millis;
    if (millis == 0 || bundle.notBefore > turn.now()) {
      return;
    }
    bundle.notBefore = until;
    turn.at(
        until,
        () -> {
          if (bundle.notBefore == until && bundles.holds(bundle)) {
            agenda.replan(bundle);
          }
        });
  }

  /** A log entry about a bundle. */
  Note note(String kind, String what, Bundle bundle) {
    String ingress = bundle.from == Router.UNTIED ? null : topology().node(bundle.from).name();
    return turn.note(kind, what)
        .demand(bundle.label())
        .router(ingress)
        .who(bundle.who)
        .cause(bundle.cause);
  }

  /** A log entry about an LSP. */
  Note note(String kind, String what, KnownLsp lsp) {
    Bundle bundle = bundles.of(lsp);
    String demand =
        bundle != null
            ? bundle.label()
            : lsp.member != null && !lsp.member.helpsDelegated()
                ? SafeText.of(lsp.member.bundle())
                : null;
    return turn.note(kind, lsp.label() + ": " + what).demand(demand).router(lsp.router.name);
  }

  /** Paths in words, as in {@code a b z 10 Gbit/s; a c z 5 Gbit/s}. */
  String describe(List<Path> paths) {
    return paths.isEmpty()
        ? "none"
        : paths.stream()
            .map(
                path ->
                    (path.links().length == 0
                            ? "(route unknown)"
                            : String.join(" ", terrain.graph().routers(path)))
                        + " "
                        + new Bandwidth(path.bandwidth()))
            .collect(Collectors.joining("; "));
  }
}

package org.sheafpce.daemon.engine;

import com.google.common.net.InetAddresses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.daemon.load.LoadModel;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.routing.Refusals;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/** Takes in a new topology or new settings, at a cost in proportion to what changed. */
final class TopologyWatch {
  /** How long RSVP takes, at most, to tear down an LSP whose link has failed. */
  private static final long TEARDOWN_MILLIS = 900;

  private final State state;
  private final Turn turn;
  private final Terrain terrain;
  private final Tracer tracer;
  private final Drains drains;
  private final Delegations delegations;
  private final HoldDowns holdDowns;

  TopologyWatch(State state, Tracer tracer, Drains drains, Delegations delegations) {
    this.state = state;
    this.turn = state.turn();
    this.terrain = state.terrain();
    this.tracer = tracer;
    this.drains = drains;
    this.delegations = delegations;
    holdDowns = new HoldDowns(turn, terrain);
  }

  void changed(Topology next) {
    Topology old = state.topology();
    LoadModel prices = terrain.load();
    int[] links = next.linksChangedSince(old);
    int[] nodes = next.nodesChangedSince(old);
    boolean renamed =
        IntStream.of(nodes)
            .anyMatch(
                node -> node >= old.nodeCount() || !sameRouter(old.node(node), next.node(node)));
    terrain.update(
        next,
        links,
        renamed
            || IntStream.of(nodes)
                .anyMatch(node -> old.node(node).overloaded() != next.node(node).overloaded()));
    Set<Integer> failed = new HashSet<>();
    Set<Integer> reused = new HashSet<>();
    for (int link : links) {
      if (link < old.linkCount() && !next.link(link).sameLinkAs(old.link(link))) {
        reused.add(link);
      } else if (link < old.linkCount() && old.link(link).usable() && !next.link(link).usable()) {
        failed.add(link);
      }
    }
    if (!reused.isEmpty()) {
      forget(reused, old);
    }
    if (!failed.isEmpty()) {
      explain(failed);
    }
    boolean rerouted = nodes.length > 0;
    boolean grown = false;
    for (int link : links) {
      boolean added = link >= old.linkCount() || reused.contains(link);
      rerouted |= linkChanged(added ? null : old.link(link), next.link(link), old);
      grown |= added;
    }
    if (renamed) {
      relocate(prices, mayName(nodes, old, next));
      terrain.load().budgeted().forEach(state.books()::setBudget);
    }
    if (grown || renamed) {
      drains.apply(Note.SHEAF);
    }
    if (rerouted) {
      tracer.retraceUncertain();
    }
    announce(old, next);
  }

  private void announce(Topology old, Topology next) {
    if (next.complete() && !old.complete()) {
      turn.note(
              "topology",
              "the topology is in, with "
                  + next.routerCount()
                  + " routers and "
                  + next.usableLinkCount()
                  + " links")
          .log();
      reviewEverything();
    }
    if (next.stale() != old.stale()) {
      turn.note(
              next.stale() ? "alarm" : "topology",
              next.stale()
                  ? "the topology is stale: a feed is lost, and its last picture is kept"
                  : "the topology is no longer stale")
          .log();
    }
  }

  void reconfigured(Settings settings) {
    LoadModel prices = terrain.load();
    turn.settings = settings;
    state.books().ledger.setFloodLag(settings.timers().floodLag().toMillis());
    terrain.reconfigure(settings);
    state.topology().links().forEach(state.books()::setCapacity);
    terrain.load().budgeted().forEach(state.books()::setBudget);
    relocate(prices, word -> true);
    state
        .routers()
        .all()
        .forEach(router -> List.copyOf(router.lsps.values()).forEach(delegations::review));
    reviewEverything();
  }

  /** Returns whether any route, and not only one that crosses it, could now be read differently. */
  private boolean linkChanged(@Nullable Link was, Link link, Topology old) {
    int index = link.index();
    boolean wasUsable = was != null && was.usable();
    state.books().setCapacity(link);
    long[] unreserved = unreserved(link);
    if (link.usable()
        && (was == null
            || !wasUsable
            || was.reservable() != link.reservable()
            || !Arrays.equals(unreserved, unreserved(was)))) {
      state.books().ledger.flooded(index, link.reservable(), unreserved, !wasUsable, turn.now());
    }
    if (was == null) {
      terrain.load().budgetedAt(link.from()).forEach(state.books()::setBudget);
      return true;
    }
    if (wasUsable && !link.usable()) {
      failed(link);
      return link.state() == Link.State.REPLACED;
    }
    if (link.usable() && !wasUsable) {
      state.bundles().replanAcross(index, "link " + ends(link) + " came back", Note.SHEAF);
      holdDowns.returned(index);
    } else if (!TeGraph.routesAlike(was, link)
        || old.node(link.from()).overloaded() != state.topology().node(link.from()).overloaded()) {
      state.bundles().replanAcross(index, "link " + ends(link) + " changed", Note.SHEAF);
    }
    return was.state() != link.state()
        || !was.ends().equals(link.ends())
        || !was.adjacencySids().equals(link.adjacencySids())
        || !was.igpMetrics().equals(link.igpMetrics());
  }

  /** The TED has given these indexes, of links withdrawn long ago, to new links. */
  private void forget(Set<Integer> links, Topology old) {
    tracer.retraceWithout(links);
    for (int link : links) {
      holdDowns.forget(link);
      terrain.load().budgetedAt(old.link(link).from()).forEach(state.books()::setBudget);
      for (Tenant tenant : state.books().ledger.owners(link)) {
        if (tenant instanceof Bundle bundle) {
          bundle.steps.clear();
          state.books().book(bundle);
          state.agenda().replan(bundle);
        }
      }
    }
  }

  private void failed(Link link) {
    boolean replaced = link.state() == Link.State.REPLACED;
    // The loss of a link can change only those routes that cross it.
    for (Tenant tenant : state.books().ledger.owners(link.index())) {
      if (tenant instanceof KnownLsp lsp && (replaced || !lsp.rsvp)) {
        tracer.retrace(lsp);
      }
    }
    if (!replaced && state.topology().complete()) {
      holdDowns.failed(link.index());
      turn.note("topology", "link " + ends(link) + " is down").cause(link.state().reason()).log();
    }
    Set<Bundle> hit = new LinkedHashSet<>();
    List<KnownLsp> doomed = new ArrayList<>();
    for (Tenant tenant : state.books().ledger.owners(link.index())) {
      Optional.ofNullable(state.bundles().of(tenant)).ifPresent(hit::add);
      if (tenant instanceof KnownLsp lsp
          && Optional.ofNullable(lsp.lspa()).filter(Lspa::localProtection).isEmpty()) {
        doomed.add(lsp);
      }
    }
    doom(doomed);
    hit.forEach(bundle -> repair(bundle, link));
  }

  /** Bundles that routers told of first have only guessed at the cause, and planned out of turn. */
  private void explain(Set<Integer> failed) {
    Set<Bundle> guessing = state.agenda().guessing;
    guessing.removeIf(bundle -> bundle.notBefore <= turn.now());
    for (Bundle bundle : guessing) {
      bundle
          .suspects
          .among(failed)
          .ifPresent(
              link -> {
                bundle.suspects.explained();
                bundle.steps.clear();
                state.books().book(bundle);
                repair(bundle, state.topology().link(link));
              });
    }
  }

  private void repair(Bundle bundle, Link failed) {
    bundle.notBefore = 0;
    bundle.settling &= bundle.members(state.routers()).isEmpty();
    bundle.cause = "link " + ends(failed) + " failed";
    bundle.who = Note.SHEAF;
    state.agenda().hit.add(bundle);
    state.agenda().replan(bundle);
  }

  /**
   * Lets plans count on LSPs' room before their routers report them down. Otherwise the outcome of
   * a failure would hang on which news came first.
   */
  private void doom(List<KnownLsp> lsps) {
    if (lsps.isEmpty()) {
      return;
    }
    for (KnownLsp lsp : lsps) {
      lsp.doomed = true;
      state.books().book(lsp, News.CAUSED);
    }
    turn.after(
        TEARDOWN_MILLIS,
        () -> {
          lsps.forEach(lsp -> lsp.doomed = false);
          lsps.stream()
              .filter(lsp -> lsp.router.holds(lsp))
              .forEach(lsp -> state.rebook(lsp, News.CAUSED));
        });
  }

  /**
   * Routers have come, or changed their names or settings: everything is tied to its node again.
   *
   * @param affected whether a demand's word for a router may mean another node now
   */
  private void relocate(LoadModel prices, Predicate<String> affected) {
    boolean repriced = !terrain.load().pricesLike(prices);
    for (Router router : state.routers().all()) {
      boolean moved = state.routers().tie(router);
      for (KnownLsp lsp :
          moved || repriced ? List.copyOf(router.lsps.values()) : List.<KnownLsp>of()) {
        tracer.retrace(lsp);
        state.rebook(lsp, News.DISCOVERED);
      }
      if (moved) {
        state.bundles().of(router).forEach(state.agenda()::replan);
      }
    }
    List<Bundle> unsure =
        state
            .bundles()
            .all()
            .filter(
                bundle ->
                    !(bundle instanceof DemandBundle demanded)
                        || affected.test(demanded.demand.from())
                        || affected.test(demanded.demand.to()))
            .toList();
    unsure.stream().filter(state.bundles()::locate).forEach(state.agenda()::replan);
  }

  /**
   * Whether a word may name one of these nodes, before or after. It is far cheaper than a look-up.
   */
  private static Predicate<String> mayName(int[] nodes, Topology old, Topology next) {
    Set<String> words = new HashSet<>();
    for (Topology topology : List.of(old, next)) {
      for (int index : nodes) {
        if (index < topology.nodeCount()) {
          words.add(topology.node(index).name().toLowerCase(Locale.ROOT));
          topology.node(index).routerIds().forEach(id -> words.add(InetAddresses.toAddrString(id)));
        }
      }
    }
    // An IPv6 address can be spelled in many ways.
    return word -> word.contains(":") || words.contains(word.toLowerCase(Locale.ROOT));
  }

  private void reviewEverything() {
    state.bundles().all().forEach(state.agenda()::replan);
    state.routers().all().forEach(router -> state.agenda().sendable.addAll(router.lsps.values()));
  }

  /** A link that floods no unreserved bandwidth shows no foreign use. */
  private static long[] unreserved(Link link) {
    long[] unreserved = new long[Demand.LOWEST_PRIORITY + 1];
    Arrays.setAll(unreserved, priority -> link.unreserved(priority).orElse(link.reservable()));
    return unreserved;
  }

  private static boolean sameRouter(Node was, Node node) {
    return was.name().equals(node.name())
        && was.routerIds().equals(node.routerIds())
        && (was.state() == Node.State.REPLACED) == (node.state() == Node.State.REPLACED);
  }

  private String ends(Link link) {
    return Refusals.ends(state.topology(), link.index());
  }
}

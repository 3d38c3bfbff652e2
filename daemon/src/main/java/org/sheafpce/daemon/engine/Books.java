package org.sheafpce.daemon.engine;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.ledger.Booking;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Ledger;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.plan.Plan;
import org.sheafpce.daemon.plan.Step;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Link;

/** Writes what LSPs, orders and plans take into the ledger, and checks answers against it. */
final class Books {
  /** What the network was like when a piece of work began. */
  record Snapshot(Network network, long rules, long chances) {}

  final Ledger<Tenant> ledger = new Ledger<>();
  private final Turn turn;
  private final Terrain terrain;
  private final Routers routers;

  Books(Turn turn, Terrain terrain, Routers routers) {
    this.turn = turn;
    this.terrain = terrain;
    this.routers = routers;
    ledger.setFloodLag(turn.timers().floodLag().toMillis());
  }

  /** A count that rises whenever a demand that did not fit may have come to. */
  long chances() {
    return ledger.releases() + terrain.openings();
  }

  Snapshot snapshot() {
    return snapshot(Set.of());
  }

  /** A snapshot on which these setup priorities can preempt. */
  Snapshot snapshot(Set<Integer> setupPriorities) {
    Map<Integer, Supplier<long[]>> later = new HashMap<>();
    setupPriorities.stream()
        .filter(priority -> priority < Demand.LOWEST_PRIORITY)
        .forEach(
            priority ->
                later.put(
                    priority,
                    Suppliers.memoize(
                        ledger.belowLater(priority, terrain.topology().linkCount())::get)));
    Map<Integer, long[]> below = Maps.transformValues(later, Supplier::get);
    return new Snapshot(
        terrain.snapshot(ledger.free(), below, turn.settings), terrain.rules(), chances());
  }

  /**
   * Whether an answer found on a snapshot, which needs so much more than its owner has, still fits.
   */
  boolean stillFits(Snapshot then, Stream<Path> paths, Footprint more) {
    Network network = then.network();
    return then.rules() == terrain.rules()
        && paths
            .flatMapToInt(path -> IntStream.of(path.links()))
            .noneMatch(link -> terrain.closed(link) && !network.closed().get(link))
        && more.all(
            (resource, amount) ->
                ledger.free(resource) >= Math.min(amount, network.free().get(resource)));
  }

  Footprint footprint(List<Path> paths, boolean rsvp) {
    return terrain.load().footprint(paths, rsvp);
  }

  Footprint promised(@Nullable Tenant tenant) {
    return tenant == null ? Footprint.NONE : ledger.booking(tenant).promised();
  }

  Footprint held(@Nullable Tenant tenant) {
    return tenant == null ? Footprint.NONE : ledger.booking(tenant).held();
  }

  /**
   * Books an LSP's instances and its order. They share their reservations, so each link counts the
   * largest.
   */
  void book(KnownLsp lsp, News news) {
    Footprint up = Footprint.NONE;
    Footprint held = lsp.order == null ? Footprint.NONE : footprint(lsp.order.paths, lsp.rsvp);
    Footprint promised = held;
    for (Instance instance : lsp.instances.all()) {
      if (lsp.rsvp ? instance.status() != Lsp.Status.DOWN : !lsp.failed) {
        Footprint footprint = footprint(instance.paths(), lsp.rsvp);
        boolean dying = lsp.doomed && instance.paths().stream().allMatch(terrain::cuts);
        up = instance.up() ? up.sharedWith(footprint) : up;
        held = held.sharedWith(footprint);
        promised = promised.sharedWith(dying ? footprint.emptied() : footprint);
      }
    }
    Lspa lspa = lsp.lspa() != null || lsp.order == null ? lsp.lspa() : lsp.order.lspa;
    int hold = lspa == null ? 0 : lspa.holdPriority();
    Booking booking =
        lsp.rsvp
            ? new Booking(up, held, held, promised, hold)
            : new Booking(Footprint.NONE, Footprint.NONE, held, promised, hold);
    ledger.book(lsp, lsp.router.holds(lsp) ? booking : Booking.NONE, news, turn.now());
  }

  /** Books what a bundle's remaining steps claim. */
  void book(Bundle bundle) {
    Footprint claim = claim(bundle, bundle.steps, bundle.rsvp);
    ledger.book(
        bundle, Booking.promise(claim, bundle.lspa().holdPriority()), News.CAUSED, turn.now());
  }

  Footprint claim(Bundle bundle, Collection<Step> steps, boolean rsvp) {
    if (steps.isEmpty()) {
      return Footprint.NONE;
    }
    Map<Integer, KnownLsp> members = bundle.members(routers);
    return Plan.claim(steps, paths -> footprint(paths, rsvp), slot -> promised(members.get(slot)));
  }

  void setCapacity(Link link) {
    ledger.setCapacity(link.index(), link.reservable() * turn.settings.bookablePercent() / 100);
  }

  void setBudget(int router) {
    ledger.setCapacity(Resource.states(router), terrain.load().stateCapacity(router));
    ledger.setCapacity(Resource.refresh(router), terrain.load().refreshCapacity(router));
  }
}

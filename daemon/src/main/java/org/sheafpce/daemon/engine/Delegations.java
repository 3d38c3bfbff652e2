package org.sheafpce.daemon.engine;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Report;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.SafeText;

/** Gives each LSP that a router delegates a bundle, and follows what the router asks for it. */
final class Delegations {
  /** The members of a split LSP measure at about the same time; one plan serves all their asks. */
  private static final long GATHER_MILLIS = 2000;

  private static final long REWRITE_MILLIS = 60_000;

  private final State state;
  private final SortedMap<Key, Long> stored =
      new TreeMap<>(Comparator.comparing(Key::router).thenComparing(Key::lsp));

  private record Key(String router, String lsp) {}

  Delegations(State state, List<Ask> asks) {
    this.state = state;
    restore(asks);
  }

  void restore(List<Ask> asks) {
    stored.clear();
    asks.forEach(ask -> replicate(ask.router(), ask.lsp(), ask.bandwidthBps()));
  }

  /** Takes in an ask that is stored already, or that it is gone. */
  void replicate(String router, String lsp, @Nullable Long bps) {
    stored.compute(new Key(router, lsp), (key, old) -> bps);
  }

  /** Whether Sheaf takes charge of an LSP that is offered to it. */
  boolean accepts(KnownLsp lsp) {
    return state.mandate().leads()
        && state.routers().policy(lsp.router).acceptDelegation()
        && lsp.router.session != null
        && lsp.router.session.open.updates();
  }

  /** Begins or ends an LSP's bundle, as its delegation now stands. */
  void review(KnownLsp lsp) {
    // RFC 8231 §7.3: with A clear the router wants it down, and every update would ask for it up.
    boolean wanted =
        lsp.router.holds(lsp)
            && lsp.delegated
            && !lsp.returning()
            && !lsp.ours()
            && (lsp.adminUp || lsp.up() != null)
            && accepts(lsp);
    DelegatedBundle bundle = lsp.leads;
    if (wanted && bundle == null) {
      begin(lsp);
    } else if (!wanted && bundle != null) {
      state.note("demand", "no longer delegated", bundle).who(lsp.router.name).cause(null).log();
      state.bundles().remove(bundle);
    } else if (bundle != null && bundle.to != lsp.egress && state.bundles().locate(bundle)) {
      state.agenda().replan(bundle);
    }
    // An LSP may synchronise undelegated and be delegated again later, so only a revocation ends
    // its ask.
    boolean revoked = bundle != null && !wanted && state.turn().now() > lsp.router.since;
    if (revoked || !lsp.router.holds(lsp)) {
      store(key(lsp), null);
    }
  }

  /**
   * Hears what a member now wants.
   *
   * @param order the one that was in flight when the report came
   */
  void heard(KnownLsp lsp, Report report, Optional<BandwidthObject> before, @Nullable Order order) {
    if (!(state.bundles().of(lsp) instanceof DelegatedBundle bundle)) {
      return;
    }
    if (lsp.equals(bundle.parent) && bundle.constraintsChanged()) {
      bundle.reroute = true;
      state.agenda().replan(bundle, "the router changed its constraints", lsp.router.name);
    }
    if (report.intended().bandwidth().isEmpty()) {
      return;
    }
    long asked = report.intendedBps();
    LongStream known =
        LongStream.concat(
            before.stream().mapToLong(BandwidthObject::bps),
            LongStream.of(lsp.unconfirmedBps)
                .filter(bps -> bps >= 0 && report.actualBps() == asked));
    if (order != null || report.srpId() != 0) {
      // In an answer a router repeats what it was told, or what it had.
      known =
          LongStream.concat(
              known,
              LongStream.concat(
                  lsp.instances.all().stream().mapToLong(Instance::bps),
                  LongStream.of(order == null ? asked : Placer.sum(order.paths))));
    }
    if (known.noneMatch(bps -> DelegatedBundle.alike(bps, asked))
        && (before.isPresent() || lsp.equals(bundle.parent))) {
      resize(bundle, lsp, asked);
    } else if (order != null && lsp.order == null) {
      bundle.settled(lsp, asked, Placer.sum(lsp.expected()));
    }
  }

  /** Stores a bundle's demand while its parent's own report would not tell it. */
  void remember(DelegatedBundle bundle, boolean parentCarriesAll) {
    store(key(bundle.parent), parentCarriesAll ? null : bundle.bps());
  }

  /** Forgets the asks of LSPs that a router no longer has. */
  void synchronised(Router router) {
    List.copyOf(stored.subMap(new Key(router.id(), ""), new Key(router.id() + " ", "")).keySet())
        .stream()
        .filter(key -> !router.lsps.containsKey(key.lsp))
        .forEach(key -> store(key, null));
  }

  private void store(Key key, @Nullable Long bps) {
    if (state.mandate().leads()
        && !Objects.equals(bps == null ? stored.remove(key) : stored.put(key, bps), bps)) {
      write(key);
    }
  }

  /**
   * Nobody waits for this write, so one that fails is tried again, with the value as it is by then.
   */
  private void write(Key key) {
    if (!state.mandate().leads()) {
      return;
    }
    Long bps = stored.get(key);
    Change change =
        bps == null
            ? new Change.RemoveAsk(key.router, key.lsp)
            : new Change.PutAsk(new Ask(key.router, key.lsp, bps));
    state
        .turn()
        .write(
            List.of(change),
            () -> {},
            reason -> {
              state
                  .turn()
                  .note("alarm", "what " + SafeText.of(key.lsp) + " asks for could not be stored")
                  .router(key.router)
                  .cause(reason)
                  .log();
              state.turn().after(REWRITE_MILLIS, () -> write(key));
            });
  }

  private void begin(KnownLsp lsp) {
    long held = Placer.sum(lsp.expected());
    Instance latest = lsp.latest();
    long wanted =
        lsp.intended
            .bandwidth()
            .map(BandwidthObject::bps)
            .orElse(latest == null ? 0 : latest.bps());
    String key = MemberName.bundleOfDelegated(lsp.name);
    long helpers = 0;
    for (KnownLsp helper : lsp.router.named(key).values()) {
      helpers += Placer.sum(helper.expected());
    }
    boolean echoes = helpers > 0 || (latest != null && DelegatedBundle.alike(wanted, latest.bps()));
    long bps = echoes ? stored.getOrDefault(key(lsp), wanted + helpers) : wanted;
    DelegatedBundle bundle = new DelegatedBundle(lsp, key, Math.min(bps, Bandwidth.MAX_BPS));
    if (helpers > 0) {
      bundle.settled(lsp, wanted, held);
    }
    bundle.constraintsChanged();
    state.bundles().add(bundle);
    state.agenda().replan(bundle, "the router delegated it", lsp.router.name);
  }

  private void resize(DelegatedBundle bundle, KnownLsp lsp, long asked) {
    long before = bundle.bps();
    bundle.asked(lsp, asked, bundle.members(state.routers()).values());
    if (Math.abs(before - bundle.bps())
        <= Brief.tolerance(before, bundle.members(state.routers()).size())) {
      return;
    }
    // Short and asking for no less than it has, it needs no order.
    boolean stillShort =
        bundle.shortfall != null
            && bundle.bps()
                > bundle.members(state.routers()).values().stream()
                    .mapToLong(member -> Placer.sum(member.expected()))
                    .sum();
    bundle.unanswered |= lsp.equals(bundle.parent) && !stillShort;
    bundle.resized(before, state.turn());
    if (stored.containsKey(key(bundle.parent))) {
      remember(bundle, false);
    }
    String cause = lsp.label() + " asked for " + new Bandwidth(asked);
    state
        .note("demand", "resized", bundle)
        .who(lsp.router.name)
        .cause(cause)
        .change(new Bandwidth(before).toString(), new Bandwidth(bundle.bps()).toString())
        .log();
    if (bundle.split()) {
      state.delay(bundle, GATHER_MILLIS);
    }
    state.agenda().replan(bundle, cause, lsp.router.name);
  }

  private static Key key(KnownLsp lsp) {
    return new Key(lsp.router.id(), lsp.name);
  }
}

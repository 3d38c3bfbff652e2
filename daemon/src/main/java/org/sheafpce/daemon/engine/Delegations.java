package org.sheafpce.daemon.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Report;
import org.sheafpce.ted.Bandwidth;

/** Gives each LSP that a router delegates a bundle, and follows what the router asks for it. */
final class Delegations {
  /** The members of a split LSP measure at about the same time; one plan serves all their asks. */
  private static final long GATHER_MILLIS = 2000;

  private static final long REWRITE_MILLIS = 60_000;

  private final State state;
  private final Map<List<String>, Long> stored = new HashMap<>();

  Delegations(State state, List<Ask> asks) {
    this.state = state;
    asks.forEach(ask -> stored.put(List.of(ask.router(), ask.lsp()), ask.bandwidthBps()));
  }

  /** Whether Sheaf takes charge of an LSP that is offered to it. */
  boolean accepts(KnownLsp lsp) {
    return state.routers().policy(lsp.router).acceptDelegation()
        && lsp.router.session != null
        && lsp.router.session.open.updates();
  }

  /** Begins or ends an LSP's bundle, as its delegation now stands. */
  void review(KnownLsp lsp) {
    // RFC 8231 §7.3: with A clear the router wants it down, and every update would ask for it up.
    boolean wanted =
        lsp.router.holds(lsp)
            && lsp.delegated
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
    if (!wanted) {
      store(lsp, null);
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
    LongStream known = before.stream().mapToLong(BandwidthObject::bps);
    if (order != null || report.srpId() != 0) {
      // In an answer a router repeats what it was told, or what it had.
      known =
          LongStream.concat(
              known,
              LongStream.concat(
                  lsp.instances.values().stream().mapToLong(Instance::bps),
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
    store(bundle.parent, parentCarriesAll ? null : bundle.bps());
  }

  private void store(KnownLsp lsp, @Nullable Long bps) {
    if (stored.isEmpty() && bps == null) {
      return;
    }
    Long before = bps == null ? stored.remove(key(lsp)) : stored.put(key(lsp), bps);
    if (!Objects.equals(before, bps)) {
      write(lsp);
    }
  }

  /**
   * Nobody waits for this write, so one that fails is tried again, with the value as it is by then.
   */
  private void write(KnownLsp lsp) {
    Long bps = stored.get(key(lsp));
    Change change =
        bps == null
            ? new Change.RemoveAsk(lsp.router.id(), lsp.name)
            : new Change.PutAsk(new Ask(lsp.router.id(), lsp.name, bps));
    state
        .turn()
        .write(
            List.of(change),
            () -> {},
            reason -> {
              state.note("alarm", "what it asks for could not be stored", lsp).cause(reason).log();
              state.turn().after(REWRITE_MILLIS, () -> write(lsp));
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
    long helpers =
        lsp.router.named(MemberName.bundleOfDelegated(lsp.name)).values().stream()
            .mapToLong(helper -> Placer.sum(helper.expected()))
            .sum();
    boolean echoes = helpers > 0 || (latest != null && DelegatedBundle.alike(wanted, latest.bps()));
    long bps = echoes ? stored.getOrDefault(key(lsp), wanted + helpers) : wanted;
    DelegatedBundle bundle = new DelegatedBundle(lsp, Math.min(bps, Bandwidth.MAX_BPS));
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
    bundle.unanswered |= lsp.equals(bundle.parent);
    bundle.resized(before, state.turn());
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

  private static List<String> key(KnownLsp lsp) {
    return List.of(lsp.router.id(), lsp.name);
  }
}

package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.daemon.plan.Step;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.request.SrHeadend;
import org.sheafpce.ted.Node;

/** What a bundle's ingress can do for it, by its Open and its settings. */
final class Ingress {
  /** Junos shares traffic over this many LSPs unless told otherwise. */
  private static final int USUAL_ECMP = 16;

  /** The label depth assumed for a router that has not yet told its own. */
  private static final int MODEST_DEPTH = 3;

  private final State state;
  private final Bundle bundle;
  private final Signalling signalling;
  private final SortedMap<Integer, KnownLsp> members;
  private final @Nullable Router router;
  private final Router.@Nullable Session session;

  Ingress(State state, Bundle bundle) {
    this(
        state,
        bundle,
        bundle instanceof DemandBundle demanded ? demanded.demand.signalling() : Signalling.AUTO);
  }

  Ingress(State state, Bundle bundle, Signalling signalling) {
    this.state = state;
    this.bundle = bundle;
    this.signalling = signalling;
    this.router = bundle.router(state.routers());
    this.members = bundle.members(state.routers());
    this.session = router == null ? null : router.session;
  }

  /** The bundle's LSPs on it, by slot. */
  SortedMap<Integer, KnownLsp> members() {
    return members;
  }

  RouterPolicy policy() {
    return state.terrain().load().policy(bundle.from);
  }

  /** A bundle keeps the signalling that its members have. */
  boolean rsvp() {

    if (!members.isEmpty()) {
      return members.values().iterator().next().rsvp;
    }
    return signalling == Signalling.AUTO
        ? session == null || session.offersRsvp() || !session.offersSr()
        : signalling == Signalling.RSVP;
  }

  /** Null for RSVP-TE. */
  @Nullable SrHeadend headend() {
    if (rsvp()) {
      return null;
    }
    Node node = state.topology().node(bundle.from);
    return session == null
        ? new SrHeadend(node.maxSidDepth().orElse(MODEST_DEPTH), 1, false)
        : SrHeadend.of(session.open, Optional.empty(), node);
  }

  /** The most members that the bundle may have. It is never made to give up ones that it has. */
  int mostMembers() {
    SrHeadend headend = headend();
    if (headend != null) {
      return Math.min(headend.maxPaths(), policy().maxLsps());
    }
    int own = members.size();
    boolean maySplit =
        bundle instanceof DemandBundle
            || (policy().splitDelegated() && session != null && session.open.instantiation());
    return maySplit ? Math.max(own, policy().maxLsps() - othersToEgress()) : own;
  }

  /** The ingress's LSPs to the same egress that are not this bundle's, planned ones too. */
  int othersToEgress() {
    int others = router == null ? 0 : router.egresses.count(bundle.to) - members.size();
    for (Bundle sibling : state.bundles().between(bundle.from, bundle.to)) {
      if (!sibling.equals(bundle) && !sibling.steps.isEmpty()) {
        Set<Integer> held = sibling.members(state.routers()).keySet();
        others +=
            (int)
                sibling.steps.stream()
                    .map(Step::slot)
                    .distinct()
                    .filter(slot -> !held.contains(slot))
                    .count();
      }
    }
    return Math.max(0, others);
  }

  /**
   * Whether a forecast may count on its orders being carried out: now, after a pause, or once a new
   * router has connected.
   */
  boolean reachable() {
    return router == null ? state.topology().node(bundle.from).usable() : inability().isEmpty();
  }

  /** Why no order can be sent for the bundle now, if none can. */
  Optional<String> obstacle() {
    return inability()
        .or(
            () ->
                Optional.ofNullable(router)
                    .filter(state.routers()::paused)
                    .map(paused -> paused.name + " is paused"))
        .or(
            () ->
                state.mandate().leads()
                    ? Optional.empty()
                    : Optional.of("this daemon is a standby"));
  }

  private Optional<String> inability() {
    if (bundle.from == Router.UNTIED || bundle.to == Router.UNTIED) {
      return Optional.of(
          state.topology().complete()
              ? "its "
                  + (bundle.from == Router.UNTIED ? "ingress" : "egress")
                  + " is not in the topology"
              : "the topology is not in yet");
    }
    Node from = state.topology().node(bundle.from);
    Node to = state.topology().node(bundle.to);
    if (router == null || session == null) {
      return Optional.of(from.name() + " has no PCEP session");
    }
    String lack = null;
    if (router.synchronised() == null) {
      lack = " has not finished synchronising";
    } else if (bundle instanceof DemandBundle
        && !(session.open.instantiation() && session.open.updates())) {
      lack =
          " does not offer LSP "
              + (session.open.instantiation() ? "updates (RFC 8231)" : "instantiation (RFC 8281)")
              + "; enable that in its PCEP settings";
    } else if (bundle instanceof DemandBundle
        && !(rsvp() ? session.offersRsvp() : session.offersSr())) {
      lack =
          " does not offer " + (rsvp() ? "RSVP-TE" : "Segment Routing") + " as a path setup type";
    } else if (from.routerIds().isEmpty()) {
      lack = " has no router id in the topology";
    } else if (bundle instanceof DemandBundle
        && OrderMessages.endPoints(router, from, to).isEmpty()) {
      lack = " has no router id of " + to.name() + " to signal to";
    }
    return Optional.ofNullable(lack).map(words -> from.name() + words);
  }

  /** Why a bundle that is short has no more members, where the ingress is the reason. */
  Optional<String> limitation() {
    SrHeadend headend = headend();
    String name = state.topology().node(bundle.from).name();
    if (headend != null) {
      String only =
          session != null && !session.offersRsvp()
              ? name + " does not offer RSVP-TE as a path setup type, only Segment Routing. "
              : "";
      String single =
          headend.maxPaths() == 1
              ? name + " does not offer multipath (RFC 10066), so it gets one path. "
              : "";
      return Optional.of(
          only
              + single
              + "A path needs SIDs in the topology, and at most "
              + headend.depth()
              + " labels.");
    }
    return bundle instanceof DelegatedBundle && !policy().splitDelegated()
        ? Optional.of("Set split-delegated for " + name + " to let Sheaf add members beside it.")
        : Optional.empty();
  }

  /** What an operator should know of a bundle of so many members. */
  List<String> warnings(int count) {
    int all = bundle.from == Router.UNTIED || count == 0 ? 0 : count + othersToEgress();
    return all <= USUAL_ECMP
        ? List.of()
        : List.of(
            state.topology().node(bundle.from).name()
                + " has "
                + all
                + " LSPs to this egress. Many routers share traffic over only "
                + USUAL_ECMP
                + " unless configured for more.");
  }
}

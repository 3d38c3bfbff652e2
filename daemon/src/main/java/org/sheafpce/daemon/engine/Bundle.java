package org.sheafpce.daemon.engine;

import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Member;
import org.sheafpce.daemon.plan.Step;
import org.sheafpce.pcep.Lspa;

/**
 * The members that carry one demand, and the plan that they are following. The members themselves
 * are the ingress's: a bundle finds them there by name, so that a restart loses nothing.
 */
abstract sealed class Bundle implements Tenant permits DemandBundle, DelegatedBundle {
  /** The slot of a delegated LSP in its own bundle. */
  static final int PARENT_SLOT = 0;

  /** A demand within this part of its recent peak is wobbling, not shrinking. */
  private static final double WOBBLE = 0.15;

  /** The part of its members' names that is its own. */
  final String key;

  /** The steps not yet sent. The bundle's own booking is what they claim. */
  final Deque<Step> steps = new ArrayDeque<>(1);

  /** Its members once those steps have succeeded. */
  List<Member> target = List.of();

  final Suspects suspects = new Suspects();

  int from = Router.UNTIED;
  int to = Router.UNTIED;

  /** Rises with every change that would make a plan in the making wrong. */
  long version;

  /** The version at which its last plan was seen through. */
  long finished = -1;

  /** Something unforeseen has happened, so its steps wait for a new plan. */
  boolean stale = true;

  /** It must not be planned or ordered: its demand is not yet durable. */
  boolean locked;

  /** It has been planned since the start. */
  boolean planned;

  /** Its steps are for RSVP. */
  boolean rsvp = true;

  /** It is on its way to a new size, and nothing has gone wrong yet. */
  boolean settling = true;

  Brief.Freedom freedom = Brief.Freedom.REPAIR;
  boolean mergeHeld;

  /** The LSPs that its plan displaces, and that can be moved out of the way first. */
  List<KnownLsp> toEvict = List.of();

  /** Those of them that have been told to move. */
  List<KnownLsp> evicting = List.of();

  boolean preempts;

  /** Until when it waits for room that others are to leave; zero while it does not wait. */
  long blockedUntil;

  long notBefore;
  String cause = "restart";
  String who = Note.SHEAF;
  @Nullable String shortfall;
  @Nullable String lastError;

  long resizedAt;

  /** What the {@link Scoreboard} has counted for it, and whether that may have changed since. */
  Scoreboard.Score score = Scoreboard.Score.NONE;

  boolean touched;

  private long peakBps;

  Bundle(String key) {
    this.key = key;
  }

  abstract long bps();

  /** The priorities, protection and colours that its members are to have. */
  abstract Lspa lspa();

  /** The ingress's PCC, if it has ever had a session. */
  abstract @Nullable Router router(Routers routers);

  /** By slot, its LSPs on the ingress as they are now. The map must not be changed. */
  SortedMap<Integer, KnownLsp> members(Routers routers) {
    Router router = router(routers);
    SortedMap<Integer, KnownLsp> named =
        router == null ? Collections.emptySortedMap() : router.named(key);
    for (KnownLsp lsp : named.values()) {
      if (!takes(lsp)) {
        return new TreeMap<>(Maps.filterValues(named, this::takes));
      }
    }
    return named;
  }

  /** An earlier demand of the same name may have left LSPs to another egress. */
  boolean takes(KnownLsp lsp) {
    return lsp.ours() && (lsp.egress == to || lsp.egress == Router.UNTIED || to == Router.UNTIED);
  }

  /** Leaves it as a restart would. Its booking must be made anew. */
  void forgetPlan(String why) {
    steps.clear();
    target = List.of();
    suspects.explained();
    freedom = Brief.Freedom.REPAIR;
    mergeHeld = false;
    toEvict = List.of();
    evicting = List.of();
    preempts = false;
    blockedUntil = 0;
    notBefore = 0;
    shortfall = null;
    lastError = null;
    planned = false;
    cause = why;
    who = Note.SHEAF;
  }

  /** How freely a change from the present bandwidth to another may reshape it. */
  Brief.Freedom freedomToResize(long before, long after, Turn turn) {
    boolean wobbles = after != before && after >= peak(before, turn) * (1 - WOBBLE);
    return wobbles ? Brief.Freedom.RESHAPE_WITH_HEADROOM : Brief.Freedom.RESHAPE;
  }

  /** Its demand has just changed, from this bandwidth. */
  void resized(long before, Turn turn) {
    freedom = freedomToResize(before, bps(), turn);
    peakBps = freedom == Brief.Freedom.RESHAPE ? bps() : peak(before, turn);
    resizedAt = turn.now();
    settling = true;
  }

  private long peak(long before, Turn turn) {
    return turn.now() - resizedAt < turn.timers().mergeAfter().toMillis()
        ? Math.max(peakBps, before)
        : before;
  }
}

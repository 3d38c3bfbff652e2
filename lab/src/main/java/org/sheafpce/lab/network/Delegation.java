package org.sheafpce.lab.network;

import java.util.BitSet;
import java.util.OptionalInt;
import org.sheafpce.lab.network.Timeline.Timer;

/** Which PCE controls a tunnel, and the timers that move its control on (RFC 8231 §5.7). */
final class Delegation {
  /** §5.7.1: a PCE that does not accept an offer says so at once. Silence for this long accepts. */
  private static final long REJECTION_MILLIS = 5_000;

  // §5.7: when every PCE has returned it, it is offered again on a timer that doubles.
  private static final long FIRST_PAUSE_MILLIS = 1_000;
  private static final long LONGEST_PAUSE_MILLIS = 16_000;

  private static final int NOBODY = -1;
  private static final long NEVER = Long.MAX_VALUE;

  private final Router router;
  private final Tunnel tunnel;
  private final BitSet returnedBy = new BitSet(0);
  private int holder = NOBODY;
  private long rejectableUntil;
  private long pause = FIRST_PAUSE_MILLIS;

  /** When the state timeout ends. An offer suspends its timer, and only acceptance resets it. */
  private long flushAt = NEVER;

  private Timer redelegation = Timer.IDLE;
  private Timer stateTimeout = Timer.IDLE;

  Delegation(Router router, Tunnel tunnel) {
    this.router = router;
    this.tunnel = tunnel;
  }

  boolean isHeld() {
    return holder != NOBODY;
  }

  boolean isHeldBy(Session session) {
    return holder == session.pce;
  }

  OptionalInt holder() {
    return isHeld() ? OptionalInt.of(holder) : OptionalInt.empty();
  }

  /** Gives control to a PCE that is known to want it. */
  void grant(Session session) {
    forget();
    holder = session.pce;
  }

  /** Offers it to the first PCE that has not returned it, unless one holds it. */
  void offer() {
    if (isHeld() || !seeksPce()) {
      return;
    }
    for (Session session : router.sessions()) {
      if (!returnedBy.get(session.pce)) {
        offerTo(session);
        return;
      }
    }
    boolean allReturned = !returnedBy.isEmpty();
    returnedBy.clear();
    if (allReturned && !router.profile().has(Profile.Habit.OFFERS_ONCE)) {
      redelegation = router.timeline().after(pause, this::passOn);
      pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
    }
  }

  /** The router takes control back; what the PCE has set up stays until the state timeout. */
  void revoke() {
    if (isHeld()) {
      startStateTimeout();
      holder = NOBODY;
      passOn();
    }
  }

  /** §5.7.3: the PCE that held it has sent an update with D clear. */
  void returned(Order order) {
    if (now() >= rejectableUntil) {
      forget();
      startStateTimeout();
    } else if (flushAt != NEVER) {
      flushIn(flushAt - now());
    }
    holder = NOBODY;
    returnedBy.set(order.session().pce);
    tunnel.answer(order);
    if (now() >= flushAt) {
      flush();
    }
    passOn();
  }

  void sessionLost(Session session) {
    if (isHeldBy(session)) {
      grant(session);
      redelegation = router.timeline().after(router.profile().redelegationMillis(), this::lapse);
      startStateTimeout();
    }
  }

  /** The synchronisation that follows tells the PCE what it holds. */
  void sessionOpened(Session session) {
    if (isHeldBy(session)) {
      grant(session);
    } else if (!isHeld() && seeksPce()) {
      offerTo(session);
    }
  }

  /** Ends the delegation with no timer left running. */
  void forget() {
    holder = NOBODY;
    returnedBy.clear();
    rejectableUntil = 0;
    pause = FIRST_PAUSE_MILLIS;
    flushAt = NEVER;
    stopTimers();
  }

  void stopTimers() {
    redelegation.cancel();
    stateTimeout.cancel();
  }

  /** RFC 8281 §6: a router may offer an orphan, or wait for a PCE to ask for it. */
  private boolean seeksPce() {
    return router.isStateful()
        && !tunnel.isRemoved()
        && (tunnel.control == Control.DELEGATED
            || (tunnel.control == Control.CREATED
                && router.profile().has(Profile.Habit.REDELEGATES)));
  }

  private void offerTo(Session session) {
    stopTimers();
    holder = session.pce;
    rejectableUntil = now() + REJECTION_MILLIS;
  }

  private void lapse() {
    holder = NOBODY;
    passOn();
  }

  /** Hands it to the next PCE. With none to take it, the router looks after the LSP itself. */
  private void passOn() {
    offer();
    if (isHeld()) {
      tunnel.answer(null);
    } else {
      tunnel.whenIdle(tunnel::repairIfDown);
    }
  }

  private void startStateTimeout() {
    flushIn(router.profile().stateTimeoutMillis());
  }

  private void flushIn(long millis) {
    flushAt = now() + millis;
    stateTimeout.cancel();
    stateTimeout = router.timeline().after(millis, this::flush);
  }

  private void flush() {
    stateTimeout.cancel();
    flushAt = NEVER;
    tunnel.flush();
  }

  private long now() {
    return router.timeline().now();
  }
}

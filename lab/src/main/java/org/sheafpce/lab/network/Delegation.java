package org.sheafpce.lab.network;

import org.sheafpce.lab.network.Timeline.Timer;

/** Whether a PCE controls a tunnel, and the two timers that end its control (RFC 8231 §5.7). */
final class Delegation {
  private final Router router;
  private final Tunnel tunnel;
  private boolean held;
  private Timer redelegation = Timer.IDLE;
  private Timer stateTimeout = Timer.IDLE;

  Delegation(Router router, Tunnel tunnel) {
    this.router = router;
    this.tunnel = tunnel;
  }

  boolean isHeld() {
    return held;
  }

  void grant() {
    held = true;
    stopTimers();
  }

  /** The router takes control back; what the PCE has set up stays until the state timeout. */
  void revoke() {
    if (held) {
      startStateTimeout();
      lapse();
    }
  }

  void sessionLost() {
    if (held) {
      redelegation = router.timeline().after(router.profile().redelegationMillis(), this::lapse);
      startStateTimeout();
    }
  }

  void sessionOpened() {
    boolean orphan = tunnel.control == Control.CREATED && !held;
    if (held
        || tunnel.control == Control.DELEGATED
        || (orphan && router.profile().has(Profile.Habit.REDELEGATES))) {
      grant();
    }
  }

  /** Ends the delegation with no timer left running. */
  void forget() {
    held = false;
    stopTimers();
  }

  void stopTimers() {
    redelegation.cancel();
    stateTimeout.cancel();
  }

  private void lapse() {
    held = false;
    tunnel.whenIdle(tunnel::repairIfDown);
  }

  private void startStateTimeout() {
    stateTimeout.cancel();
    stateTimeout = router.timeline().after(router.profile().stateTimeoutMillis(), tunnel::flush);
  }
}

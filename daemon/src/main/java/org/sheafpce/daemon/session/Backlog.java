package org.sheafpce.daemon.session;

/** Accounts for the messages of one connection that are held in memory, in each direction. */
final class Backlog {
  /** Reading pauses while so many bytes wait for the listener. */
  static final int UNHANDLED_LIMIT = 128 * 1024;

  /** Reading pauses while so many bytes wait for the router, since more input makes more output. */
  static final int UNSENT_PAUSE = 1024 * 1024;

  /** The session ends once so many bytes wait for the router. */
  static final int UNSENT_LIMIT = 8 * 1024 * 1024;

  /** What holding a message costs, however short it is. */
  static final int OVERHEAD = 256;

  private long unhandled;
  private long unsent;

  void delivered(int length) {
    unhandled += OVERHEAD + length;
  }

  void handled(int length) {
    unhandled -= OVERHEAD + length;
  }

  void queued(int length) {
    unsent += OVERHEAD + length;
  }

  void written(int length) {
    unsent -= OVERHEAD + length;
  }

  boolean allHandled() {
    return unhandled == 0;
  }

  boolean listenerIsBehind() {
    return unhandled >= UNHANDLED_LIMIT;
  }

  boolean routerIsStuck() {
    return unsent >= UNSENT_LIMIT;
  }

  boolean mayRead() {
    return !listenerIsBehind() && unsent < UNSENT_PAUSE;
  }
}

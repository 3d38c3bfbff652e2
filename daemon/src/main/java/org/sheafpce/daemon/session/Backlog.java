package org.sheafpce.daemon.session;

/** Accounts for the messages of one connection that are held in memory, in each direction. */
final class Backlog {
  /** Reading pauses while so many bytes wait for the listener. */
  static final int UNHANDLED_LIMIT = 128 * 1024;

  /** It pauses sooner where a connection's equal share of this is less. */
  static final int UNHANDLED_BY_ALL = 16 * 1024 * 1024;

  /** Reading pauses while so many bytes wait for the router, since more input makes more output. */
  static final int UNSENT_PAUSE = 1024 * 1024;

  /** The session ends once so many bytes wait for the router. */
  static final int UNSENT_LIMIT = 8 * 1024 * 1024;

  /** What holding a message costs, however short it is. */
  static final int OVERHEAD = 256;

  private long unhandled;
  private long unsent;
  private int share = UNHANDLED_LIMIT;

  /** What a message of this length counts for. */
  static int weight(int length) {
    return OVERHEAD + length;
  }

  /** A message begins to wait for the listener, which so many connections share. */
  void delivered(int weight, int connections) {
    unhandled += weight;
    share = Math.min(UNHANDLED_LIMIT, 1 + UNHANDLED_BY_ALL / connections);
  }

  void handled(int weight) {
    unhandled -= weight;
  }

  void queued(int weight) {
    unsent += weight;
  }

  void written(int weight) {
    unsent -= weight;
  }

  boolean allHandled() {
    return unhandled == 0;
  }

  boolean listenerIsBehind() {
    return unhandled >= share;
  }

  boolean routerIsStuck() {
    return unsent >= UNSENT_LIMIT;
  }

  boolean mayRead() {
    return !listenerIsBehind() && unsent < UNSENT_PAUSE;
  }
}

package org.sheafpce.lab.network;

/**
 * Why RSVP refused an instance or tore it down.
 *
 * @param node the router that says so
 */
record PathError(int node, Cause cause) {
  /** Error codes and values of RFC 2205 appendix B, RFC 2750 appendix A and RFC 3209 §7.3. */
  enum Cause {
    NO_BANDWIDTH(1, 2),
    PREEMPTED(2, 5),
    BAD_STRICT_NODE(24, 2),
    NO_ROUTE(24, 5);

    final int code;
    final int value;

    Cause(int code, int value) {
      this.code = code;
      this.value = value;
    }
  }
}

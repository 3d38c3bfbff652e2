package org.sheafpce.solver;

import java.util.Locale;

/**
 * A published method, to run in place of the default search. All but the last are from Nakibly,
 * Cohen and Katzir. The first six name a flow, which is then decomposed: by Algorithm 5 for {@code
 * hops} and {@code balanced}, otherwise by Algorithm 1.
 */
public enum Algorithm {
  /** Algorithm 4 or 7 on a maximum flow of widest paths. */
  WIDE,
  /** Algorithm 4 or 7 on a maximum flow of shortest paths. */
  SHORT,
  /** Algorithm 4 or 7 on a maximum flow of shortest widest paths. */
  S_WIDE,
  /** Algorithm 4 or 7 on a maximum flow of widest shortest paths. */
  W_SHORT,
  /** Algorithm 4 or 7 on a maximum flow of the paths with the most width per hop. */
  WID_LEN,
  /** A minimum-cost flow of exactly the demand. */
  COST,
  /** Algorithm 3, or 6 for router states. It carries less than the demand by design. */
  SCALING,
  /** What routers do: the fewest equal shortest paths, up to 64, that fit one after another. */
  EQUAL_SPLIT;

  /** The name in commands and files, such as {@code s-wide}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

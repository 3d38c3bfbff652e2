package org.sheafpce.solver;

import java.util.Locale;

/** What an answer minimises. Cost is bandwidth × TE metric, summed over the paths. */
public enum Objective {
  /** The number of paths, then cost: the paper's RMCL(p). */
  LSPS,
  /** Router states, then cost: the paper's RMCL(n). */
  HOPS,
  /** Cost, then the number of paths. */
  COST,
  /** Router states, then the number of paths, within {@link Problem#costSlack} of least cost. */
  BALANCED;

  boolean countsStates() {
    return this == HOPS || this == BALANCED;
  }

  boolean boundsCost() {
    return this == COST || this == BALANCED;
  }

  /** The name in commands and files, such as {@code lsps}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

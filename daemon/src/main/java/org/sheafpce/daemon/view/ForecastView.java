package org.sheafpce.daemon.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What would happen.
 *
 * @param demands those that would change
 * @param foreignLsps the LSPs hit that Sheaf does not control; their routers' repairs are not
 *     forecast
 * @param load the load afterwards
 */
public record ForecastView(
    Summary summary, List<Effect> demands, List<String> foreignLsps, LoadView load) {
  /**
   * A scenario in figures.
   *
   * @param shortBps the bandwidth that would no longer be carried, or not be admitted
   */
  public record Summary(
      String scenario,
      int membersHit,
      int orders,
      int demandsShort,
      long shortBps,
      long statesAfter) {}

  /** What would become of one demand. */
  public record Effect(
      String name,
      long bandwidthBps,
      long carriedBps,
      int orders,
      List<MemberView> before,
      List<MemberView> after,
      @Nullable String reason) {}
}

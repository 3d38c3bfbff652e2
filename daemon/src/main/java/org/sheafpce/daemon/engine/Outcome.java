package org.sheafpce.daemon.engine;

import java.util.List;
import org.sheafpce.daemon.view.DemandCostView;
import org.sheafpce.daemon.view.ForecastView;
import org.sheafpce.daemon.view.GainView;
import org.sheafpce.daemon.view.PlacementView;

/** The answer to a {@link Command}. */
public sealed interface Outcome {
  /** Done, as the message says. */
  record Done(String message) implements Outcome {}

  /** Nothing was changed, for the reason that the message gives. */
  record Refused(Why why, String message) implements Outcome {}

  /** The kinds of refusal that a program may want to tell apart. */
  enum Why {
    NOT_FOUND,
    EXISTS,
    INVALID,
    DOES_NOT_FIT,
    UNAVAILABLE
  }

  /** The demands fit, with these members; unless it was a dry run, they are stored. */
  record Placed(List<PlacementView> placements) implements Outcome {}

  /** The bundles that could be smaller, and whether they are now being changed. */
  record Optimized(List<GainView> gains, boolean applied) implements Outcome {}

  /** What bundles cost, the dearest first. */
  record Costs(List<DemandCostView> demands) implements Outcome {}

  /** What would happen. */
  record Forecast(ForecastView forecast) implements Outcome {}

  /** Every single link failure that hits a member, worst first. */
  record Ranking(List<ForecastView.Summary> failures) implements Outcome {}
}

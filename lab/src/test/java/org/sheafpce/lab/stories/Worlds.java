package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.routing.ConstraintOptions;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.ted.Bandwidth;
import picocli.CommandLine;

/** Networks and settings that several stories share. */
final class Worlds {
  /** Three ways from a to z; the one by d is the longest. */
  static final String THREE_WAYS =
      "a-b 10G, b-z 10G, a-c 10G metric 11, c-z 10G, a-d 10G, d-e 10G, e-z 10G";

  /** A short way from a to z by b, and a dearer one by c. */
  static final String TWO_WAYS = "a-b 10G, b-z 10G, a-c 10G metric 20, c-z 10G";

  /** An IGP that floods a link when it comes up, and never after. */
  static final Timing NO_FLOODS = new Timing(5, 20, 2, 1_000, 0);

  private Worlds() {}

  static Demand demand(String name, String from, String to, String bandwidth) {
    return Demand.of(name, from, to, Bandwidth.parse(bandwidth));
  }

  static Settings everyRouter(RouterPolicy policy) {
    return Settings.DEFAULT.withRouters(policy, List.of());
  }

  static Settings budget(String router, Budget budget) {
    var rule =
        new Settings.Rule(List.of(router), RouterPolicy.DEFAULT.withLoad(Refresh.DEFAULT, budget));
    return Settings.DEFAULT.withRouters(RouterPolicy.DEFAULT, List.of(rule));
  }

  static RouteConstraints constraints(String... options) {
    return CommandLine.populateCommand(new ConstraintOptions(), options).constraints();
  }

  static String refusal(Outcome outcome, Why why) {
    assertThat(outcome)
        .isInstanceOfSatisfying(
            Outcome.Refused.class, refused -> assertThat(refused.why()).isEqualTo(why));
    return ((Outcome.Refused) outcome).message();
  }

  static LinkView link(Scenario net, String label) {
    return net.views().links().stream()
        .filter(link -> link.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  static LoadView.Router load(Scenario net, String router) {
    return net.views().load().routers().stream()
        .filter(row -> row.name().equals(router))
        .findFirst()
        .orElseThrow();
  }
}

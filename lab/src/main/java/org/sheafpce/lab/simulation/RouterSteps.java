package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Order.brief;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.Fault;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Profile.Capability;
import org.sheafpce.lab.network.Router;
import org.sheafpce.pcep.LoadBalancing;
import org.sheafpce.pcep.Lspa;

/** What routers, and the people who configure them, do without asking Sheaf. */
final class RouterSteps {
  static final List<Step> ALL =
      List.of(
          new Step(5, RouterSteps::configure),
          new Step(3, RouterSteps::resize),
          new Step(1, RouterSteps::redelegate),
          new Step(2, RouterSteps::remove),
          new Step(2, RouterSteps::request),
          new Step(1, RouterSteps::offerTraffic),
          new Step(6, RouterSteps::misbehave));

  private RouterSteps() {}

  private static void configure(Stage stage) {
    Dice dice = stage.dice;
    Router router = stage.ingress();
    Control control =
        dice.pick(List.of(Control.DELEGATED, Control.DELEGATED, Control.REPORTED, Control.HIDDEN));
    if (router.isAlive() && canBeKnown(stage, router, control)) {
      // Some are named as another Sheaf would name its members.
      String name = dice.oneIn(8) ? stage.newName("sheaf-0ddba1-d1-") : stage.newName("own");
      String to = stage.egressFor(router);
      long bandwidth = dice.oneIn(20) ? 0 : bandwidth(stage, router, control, 9);
      int priority = dice.oneIn(3) ? dice.between(0, 7) : 7;
      stage.say(
          "%s configures %s to %s, %s priority %d, %s",
          router.node().name(), name, to, brief(bandwidth), priority, control);
      router.configure(
          name,
          to,
          bandwidth,
          control,
          Lspa.of(priority, priority).withLocalProtection(dice.oneIn(3)));
    }
  }

  /**
   * An LSP that is neither reported nor flooded would make RSVP refuse Sheaf for ever, through no
   * fault of the engine's.
   */
  private static boolean canBeKnown(Stage stage, Router router, Control control) {
    return isReported(router, control) || stage.world.timing().floodPeriodMillis() > 0;
  }

  /**
   * An unreported LSP gets an odd size: if a known one of just its size replaced it, no flood would
   * change.
   */
  private static long bandwidth(Stage stage, Router router, Control control, int mostGigabits) {
    long drawn = stage.dice.bandwidth(mostGigabits);
    return isReported(router, control) ? drawn : drawn + stage.dice.between(1, 9_999) * 50_000L;
  }

  private static boolean isReported(Router router, Control control) {
    return control != Control.HIDDEN && router.profile().capability() != Capability.STATELESS;
  }

  private static void resize(Stage stage) {
    onLsp(
        stage,
        lsp -> lsp.control() != Control.CREATED && lsp.control() != Control.REQUESTED,
        (router, lsp) -> {
          long bandwidth = bandwidth(stage, router, lsp.control(), lsp.delegated() ? 30 : 9);
          stage.say("%s resizes %s to %s", router.node().name(), lsp.name(), brief(bandwidth));
          router.resize(lsp.name(), bandwidth);
        });
  }

  private static void redelegate(Stage stage) {
    onLsp(
        stage,
        lsp -> lsp.control() == Control.DELEGATED || lsp.control() == Control.REPORTED,
        (router, lsp) -> {
          stage.say(
              "%s %s %s",
              router.node().name(), lsp.delegated() ? "revokes" : "delegates", lsp.name());
          router.delegate(lsp.name(), !lsp.delegated());
        });
  }

  private static void remove(Stage stage) {
    onLsp(
        stage,
        lsp -> true,
        (router, lsp) -> {
          stage.say("%s removes %s", router.node().name(), lsp.name());
          router.remove(lsp.name());
        });
  }

  private static void request(Stage stage) {
    Router router = stage.dice.oneIn(2) ? stage.ingress() : stage.anyRouter();
    if (router.isConnected() && canBeKnown(stage, router, Control.REQUESTED)) {
      String name = stage.newName("asked");
      String to = stage.egressFor(router);
      long bandwidth = bandwidth(stage, router, Control.REQUESTED, 20);
      stage.say("%s requests %s to %s, %s", router.node().name(), name, to, brief(bandwidth));
      router.request(name, to, bandwidth, LoadBalancing.of(stage.dice.between(1, 4), 0));
    }
  }

  private static void offerTraffic(Stage stage) {
    onLsp(
        stage,
        lsp -> lsp.control() == Control.DELEGATED,
        (router, lsp) -> {
          long traffic = stage.dice.bandwidth(30);
          stage.say(
              "%s measures %s of traffic to %s",
              router.node().name(), brief(traffic), lsp.egress().name());
          stage.offerTraffic(router, lsp.egress().name(), traffic);
        });
  }

  private static void misbehave(Stage stage) {
    Dice dice = stage.dice;
    Router router = stage.ingress();
    for (int orders = dice.between(1, 3); orders > 0; orders--) {
      Fault fault =
          dice.pick(
              List.of(
                  new Fault.ActLate(dice.between(1, 70) * 1_000L),
                  new Fault.AnswerLate(dice.between(1, 70) * 1_000L),
                  new Fault.Repeat(),
                  new Fault.Refuse(),
                  new Fault.Ignore(),
                  new Fault.Stall()));
      stage.say("%s will meet an order with %s", router.node().name(), fault);
      router.misbehave(fault);
    }
  }

  private static void onLsp(
      Stage stage, Predicate<LspState> kind, BiConsumer<Router, LspState> action) {
    stage
        .anyLsp(kind)
        .ifPresent(lsp -> action.accept(stage.network.router(lsp.ingress().name()), lsp));
  }
}

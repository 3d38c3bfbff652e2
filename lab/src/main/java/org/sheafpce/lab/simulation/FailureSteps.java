package org.sheafpce.lab.simulation;

import java.util.List;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Router;

/** What breaks. Most of it mends after a drawn time, and some links and routers never do. */
final class FailureSteps {
  static final List<Step> ALL =
      List.of(
          new Step(6, FailureSteps::failLink),
          new Step(2, FailureSteps::flap),
          new Step(2, FailureSteps::failRouter),
          new Step(3, FailureSteps::loseSession),
          new Step(2, FailureSteps::loseFeed),
          new Step(4, FailureSteps::crash),
          new Step(1, FailureSteps::fillDisk));

  private FailureSteps() {}

  private static void failLink(Stage stage) {
    Layout.Link link = stage.anyLink();
    setUp(stage, link, false);
    if (!stage.dice.oneIn(4)) {
      stage.later(() -> setUp(stage, link, true));
    }
  }

  private static void flap(Stage stage) {
    Layout.Link link = stage.anyLink();
    long at = 0;
    for (int change = 2 * stage.dice.between(1, 4); change > 0; change--) {
      boolean up = change % 2 == 1;
      stage.world.timeline().after(at, () -> setUp(stage, link, up));
      at += stage.dice.millis(20_000);
    }
  }

  static void setUp(Stage stage, Layout.Link link, boolean up) {
    stage.say("link %s %s", link.label(), up ? "is restored" : "fails");
    stage.network.setUp(link, up);
  }

  private static void failRouter(Stage stage) {
    Router router = stage.anyRouter();
    stage.say("router %s fails", router.node().name());
    stage.world.setUp(router, false);
    if (!stage.dice.oneIn(6)) {
      stage.later(
          () -> {
            stage.say("router %s is restored", router.node().name());
            stage.world.setUp(router, true);
          });
    }
  }

  private static void loseSession(Stage stage) {
    Router router = stage.ingress();
    stage.say("%s loses its session", router.node().name());
    Sessions sessions = stage.world.sessions();
    sessions.block(router);
    stage.later(() -> sessions.unblock(router));
  }

  static void loseFeed(Stage stage) {
    stage.say("the feed is lost");
    TopologyFeed feed = stage.world.feed();
    feed.block();
    stage.later(
        () -> {
          stage.say("the feed is back");
          feed.unblock();
        });
  }

  private static void crash(Stage stage) {
    if (stage.dice.oneIn(2)) {
      int effect = stage.dice.between(1, 30);
      stage.say("Sheaf will crash at effect %d from now", effect);
      stage.pce().crashAtEffect(effect);
    } else {
      stage.pce().crash();
    }
    stage.later(stage.world::start);
  }

  private static void fillDisk(Stage stage) {
    int writes = stage.dice.between(1, 3);
    stage.say("the next %d writes will fail", writes);
    stage.pce().failWrites(writes);
  }
}

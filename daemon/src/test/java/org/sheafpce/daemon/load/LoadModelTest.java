package org.sheafpce.daemon.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.NodeAdvert;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Ted;

class LoadModelTest {
  private static final RouterPolicy WEAK =
      new RouterPolicy(
          64,
          false,
          Objective.LSPS,
          true,
          false,
          100,
          new Refresh(Refresh.Mode.PLAIN, Duration.ofSeconds(5)),
          new Budget(10, 2.0));

  private final Sketch sketch = Sketch.parse("a-old1 10G, old1-[x] 1G, old2-[x] 1G");
  private final Ted ted = new Ted();
  private final Feed feed = sketch.feed(ted);
  private final LoadModel model =
      LoadModel.of(
          ted.snapshot(),
          Settings.DEFAULT.withRouters(
              RouterPolicy.DEFAULT, List.of(new Settings.Rule(List.of("old*"), WEAK))));

  @Test
  void aNewRouterGetsItsRuleAndChangesNoPrice() {
    NodeKey key = NodeKey.router(sketch.node("a").key().domain(), "new");
    feed.advertise(NodeAdvert.of(key, "old3", List.of()));

    LoadModel later = model.update(ted.snapshot());

    assertThat(later.budgeted()).containsExactly(1, 3, 4);
    assertThat(later.pricesLike(model)).isTrue();
    assertThat(model.budgeted()).containsExactly(1, 3);
  }

  @Test
  void aRenamedRouterLeavesItsRule() {
    NodeAdvert old = sketch.node("old1");
    feed.advertise(NodeAdvert.of(old.key(), "fresh", old.routerIds()));

    LoadModel later = model.update(ted.snapshot());

    assertThat(later.budgeted()).containsExactly(3);
    assertThat(later.pricesLike(model)).isFalse();
  }

  @Test
  void aLinkOutOfALanConcernsEveryBudgetOnIt() {
    assertThat(model.budgetedAt(0)).isEmpty();
    assertThat(model.budgetedAt(1)).containsExactly(1);
    assertThat(model.budgetedAt(2)).containsExactly(1, 3);
  }

  @Test
  void theDearestHopAnywhereIsBetweenTheTwoQuickestRefreshers() {
    assertThat(model.dearestHopAnywhere())
        .isEqualTo(model.dearestHop(3))
        .isGreaterThan(model.dearestHop(0));
  }
}

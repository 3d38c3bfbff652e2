package org.sheafpce.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CheckerTest {
  private final Net net = new Net("a-b 10 srlg 1, b-z 10, b-a 10, a-z 10 srlg 1");

  private String fault(Problem problem, String... paths) {
    return Checker.check(problem, net.paths(paths)).orElse("none");
  }

  @Test
  void pathMustBeSimpleRouteBetweenTheEnds() {
    assertThat(fault(net.demand(5), "a b z 5")).isEqualTo("none");
    assertThat(fault(net.demand(5), "b z 5")).contains("does not leave node 0");
    assertThat(fault(net.demand(5), "a b 5")).contains("does not lead to node 2");
    assertThat(fault(net.demand(5), "a b a z 5")).contains("visits node 0 twice");
    assertThat(Checker.check(net.demand(5), List.of(new Path(new int[] {99}, 5)))).isPresent();
  }

  @Test
  void bandwidthsMustFitAndAddUp() {
    assertThat(fault(net.demand(12), "a z 6", "a z 6")).contains("link 3 carries more than the 10");
    assertThat(fault(net.demand(5), "a z 4")).isEqualTo("the paths carry 4, and the demand is 5");
    assertThat(fault(net.demand(5), "a z 4", "a b z 2")).contains("the paths carry 6");
    assertThat(fault(net.demand(5), "a z 5", "a b z 0")).contains("carries less than 1");
    assertThat(Checker.checkPartial(net.demand(5), net.paths("a z 4"))).isEmpty();
  }

  @Test
  void constraintsOnTheWholeBundleAreChecked() {
    String[] paths = {"a z 6", "a b z 4"};

    assertThat(fault(net.demand(10, c -> c.maxPaths(1)), paths)).contains("at most 1");
    assertThat(fault(net.demand(10, c -> c.minPathBandwidth(5)), paths)).contains("less than 5");
    assertThat(fault(net.demand(10, c -> c.maxTeMetric(1)), paths)).contains("TE metric of 2");
    assertThat(fault(net.demand(10, c -> c.equalShares(true)), paths)).contains("from 4 to 6");
    assertThat(fault(net.demand(10, c -> c.maxShare(0.5)), paths)).contains("link 3 carries more");
    assertThat(fault(net.demand(10, c -> c.maxShare(0.6)), paths)).contains("SRLG 1 carries more");
    assertThat(fault(net.demand(10, c -> c.nodeLimits(Map.of(2, 1))), paths)).contains("node 2");
  }
}

package org.sheafpce.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RepairTest {
  private final Net net =
      new Net(
          "a-b 10, b-z 10, a-c 10, c-z 10, a-d 10, d-z 10 te 2, a-e 10, e-z 10 te 3, a-f 0, f-z 10");

  private List<String> repair(long bandwidth, String... keep) {
    return net.solve(net.demand(bandwidth).withKeep(net.paths(keep)));
  }

  @Test
  void pathsThatStillCarryTheDemandAreLeftAlone() {
    assertThat(repair(8, "a e z 3", "a d z 5")).containsExactly("a e z 3", "a d z 5");
  }

  @Test
  void brokenPathIsReplacedByOneAndTheOthersStay() {
    assertThat(repair(19, "a f z 10", "a e z 9")).containsExactly("a e z 9", "a b z 10");
  }

  @Test
  void growthWidensOnePathRatherThanTwoOrNewOne() {
    assertThat(repair(16, "a b z 9", "a c z 4")).containsExactly("a b z 9", "a c z 7");
  }

  @Test
  void pathIsWidenedWhereThatSavesAddingAnother() {
    assertThat(repair(20, "a e z 5")).containsExactly("a e z 10", "a b z 10");
  }

  @Test
  void shrinkingDropsWhatIsNotNeededAndNarrowsTheDearest() {
    assertThat(repair(15, "a b z 10", "a c z 2", "a e z 8")).containsExactly("a b z 10", "a e z 5");
  }

  @Test
  void pathIsNarrowedToTheCapacityLeft() {
    assertThat(repair(15, "a e z 15")).containsExactly("a e z 10", "a b z 5");
  }

  @Test
  void pathYieldsOnlyWhatTheRestNeeds() {
    Net trap = new Net("a-b 10, b-c 10, c-z 10, a-c 9, b-z 9");

    assertThat(trap.solve(trap.demand(12).withKeep(trap.paths("a b c z 10"))))
        .containsExactlyInAnyOrder("a b c z 8", "a b z 2", "a c z 2");
  }

  @Test
  void refusalKeepsThePathsAndAddsAllThatFits() {
    Refusal refusal = net.refuse(net.demand(50).withKeep(net.paths("a e z 10", "a d z 4")));

    assertThat(net.show(refusal.paths())).startsWith("a e z 10", "a d z 10");
    assertThat(refusal.placed()).isEqualTo(40);
  }

  @Test
  void equalSharesKeepTheirSizeWhenOneIsReplaced() {
    Problem problem =
        net.demand(18, c -> c.equalShares(true))
            .withKeep(net.paths("a f z 6", "a e z 6", "a d z 6"));

    assertThat(net.solve(problem)).containsExactly("a e z 6", "a d z 6", "a b z 6");
  }
}

package org.sheafpce.daemon.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Member.Health;
import org.sheafpce.daemon.plan.Room.Answer;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Refusal;

/**
 * Chooses a bundle's paths in a given room: the most wanted shape that it can reach without loss.
 */
final class Shaper {
  /** A bundle whose demand wobbles gives up a member only if the rest have a tenth to spare. */
  private static final int HEADROOM = 10;

  /** Less than a hundredth of the demand, or of the cost, is worth no order. */
  private static final int WORTH_AN_ORDER = 100;

  private final Room room;
  private final Brief brief;
  private final List<Path> sound;
  private final List<Path> frozen;
  private final Problem keeping;
  private final boolean soundAllowed;

  Shaper(Room room, Brief brief) {
    this.room = room;
    this.brief = brief;
    sound = brief.paths(Health.SOUND);
    frozen = brief.paths(Health.FROZEN);
    keeping = room.problem(sound, frozen);
    soundAllowed = Placer.allows(keeping, sound);
  }

  static boolean gains(long bps, long over, Want want) {
    return bps > over + want.bps() / WORTH_AN_ORDER;
  }

  Plan plan() {
    Answer repair = repair();
    boolean reshape = brief.freedom() != Brief.Freedom.REPAIR;
    if (sound.isEmpty() || (repair.whole() && !reshape)) {
      return reach(repair)
          .or(() -> reach(room.afresh()))
          .or(this::addOnly)
          .orElseGet(() -> unchanged(repair));
    }
    Answer fresh = room.afresh();
    boolean freshFirst =
        repair.whole()
            ? fresh.whole() && smaller(fresh, repair)
            : fresh.whole() || gains(fresh.bps(), repair.bps(), brief.want());
    Answer first = freshFirst ? fresh : repair;
    Answer second = freshFirst ? repair : fresh;
    return withoutMerging(first, repair)
        .or(() -> reach(first))
        .or(
            () ->
                reach(second)
                    .map(plan -> first.whole() && !plan.whole() ? interrupting(plan) : plan))
        .or(this::addOnly)
        .orElseGet(() -> unchanged(first));
  }

  private Answer repair() {
    boolean allSound = sound.size() + frozen.size() == brief.members().size();
    if (allSound && soundAllowed && brief.adds()) {
      return whole(sound);
    }
    // A delegated LSP's helpers shrink with it, so that no member's measured share jumps.
    boolean delegated = brief.members().stream().anyMatch(Member::permanent);
    return (allSound && delegated ? scaledDown() : Optional.<Answer>empty())
        .orElseGet(() -> room.solve(keeping));
  }

  /** The same members, where giving one up would only mean adding it again at the next rise. */
  private Optional<Plan> withoutMerging(Answer chosen, Answer repair) {
    if (brief.freedom() != Brief.Freedom.RESHAPE_WITH_HEADROOM
        || !chosen.whole()
        || chosen.paths().size() >= sound.size()) {
      return Optional.empty();
    }
    Problem fewer = room.problem(List.of(), frozen);
    fewer =
        fewer
            .withBandwidth(fewer.bandwidth() + fewer.bandwidth() / HEADROOM)
            .withConstraints(
                fewer.constraints().toBuilder().maxPaths(chosen.paths().size()).build());
    if (room.solve(fewer).whole()) {
      return Optional.empty();
    }
    Optional<Answer> same =
        repair.whole() && repair.paths().size() == sound.size()
            ? Optional.of(repair)
            : scaledDown();
    return same.flatMap(this::reach)
        .map(plan -> new Plan(plan.members(), plan.steps(), 0, null, true, List.of()));
  }

  private Optional<Answer> scaledDown() {
    double scale = (double) keeping.bandwidth() / Placer.sum(sound);
    if (!(scale < 1)) {
      return Optional.empty();
    }
    List<Path> paths =
        sound.stream()
            .map(path -> path.withBandwidth(Placer.exact((long) (path.bandwidth() * scale))))
            .toList();
    return Placer.meets(Placer.sum(paths), keeping.bandwidth()) && Placer.allows(keeping, paths)
        ? Optional.of(whole(paths))
        : Optional.empty();
  }

  /**
   * Leaves every sound member as it is and adds what fits beside them, which needs no order of
   * steps.
   */
  private Optional<Plan> addOnly() {
    Constraints constraints = brief.want().constraints();
    if (!soundAllowed || constraints.equalShares() || constraints.maxShare() < 1) {
      return Optional.empty();
    }
    Answer more =
        room.solve(
            room.problem(List.of(), Stream.concat(sound.stream(), frozen.stream()).toList()));
    List<Path> paths = Stream.concat(sound.stream(), more.paths().stream()).toList();
    return reach(
            new Answer(more.problem(), new Placer.Placement(paths, 0, more.placement().refusal())))
        .map(plan -> plan.whole() ? plan : interrupting(plan));
  }

  private Optional<Plan> reach(Answer answer) {
    boolean pointless =
        !answer.whole()
            && !sound.isEmpty()
            && (soundAllowed || Placer.sum(sound) <= keeping.bandwidth())
            && !gains(answer.bps(), Placer.sum(sound), brief.want());
    long bound = answer.problem().keep().isEmpty() ? answer.placement().lowerBound() : 0;
    return Sequencer.towards(pointless ? sound : answer.paths(), answer.whole(), brief, room)
        .map(
            way ->
                new Plan(way.members(), way.steps(), bound, shortfall(answer), false, List.of()));
  }

  /** Leaves all that is up as it is. */
  private Plan unchanged(Answer wanted) {
    Predicate<Member> dead = member -> member.health() == Health.DOWN && !member.permanent();
    List<Step> deletes =
        brief.members().stream()
            .filter(dead)
            .map(member -> new Step(member.slot(), List.of(), false))
            .toList();
    Plan plan =
        new Plan(
            brief.members().stream().filter(dead.negate()).toList(),
            deletes,
            0,
            shortfall(wanted),
            false,
            List.of());
    return wanted.whole() ? interrupting(plan) : plan;
  }

  private static Plan interrupting(Plan plan) {
    return new Plan(plan.members(), plan.steps(), 0, new Plan.Shortfall.NoWay(), false, List.of());
  }

  private static Plan.@Nullable Shortfall shortfall(Answer answer) {
    Refusal refusal = answer.placement().refusal();
    return refusal == null ? null : new Plan.Shortfall.NoRoom(answer.problem(), refusal);
  }

  private Answer whole(List<Path> paths) {
    return new Answer(keeping, new Placer.Placement(paths, 0, null));
  }

  /** Whether one answer beats another on what the objective minimises first. */
  private boolean smaller(Answer one, Answer other) {
    Graph graph = keeping.graph();
    ToDoubleFunction<Answer> cost =
        answer ->
            answer.paths().stream()
                .mapToDouble(path -> (double) path.bandwidth() * path.teMetric(graph))
                .sum();
    ToIntFunction<Answer> states =
        answer -> answer.paths().stream().mapToInt(path -> path.routerStates(graph)).sum();
    double costRatio = cost.applyAsDouble(other) / cost.applyAsDouble(one);
    int fewerPaths = other.paths().size() - one.paths().size();
    int fewerStates = states.applyAsInt(other) - states.applyAsInt(one);
    boolean lighter =
        brief.freedom() == Brief.Freedom.OPTIMIZE
            && Math.min(fewerPaths, fewerStates) >= 0
            && fewerPaths + fewerStates > 0;
    return switch (brief.want().objective()) {
      case LSPS -> fewerPaths > 0 || lighter;
      case HOPS -> fewerStates > 0 || lighter;
      case COST -> costRatio > 1 + 1.0 / WORTH_AN_ORDER || (lighter && costRatio >= 1);
      case BALANCED -> fewerStates > 0 || lighter || costRatio > 1 + keeping.costSlack();
    };
  }
}

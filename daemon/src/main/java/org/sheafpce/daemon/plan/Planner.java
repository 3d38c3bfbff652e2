package org.sheafpce.daemon.plan;

import java.util.ArrayList;
import java.util.List;
import org.sheafpce.daemon.placement.CapacitySheets;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Member.Health;
import org.sheafpce.daemon.plan.Room.Answer;
import org.sheafpce.solver.Solver;

/**
 * Plans one bundle. It goes round suspect links if it can, preempts if it must, leaves what is
 * drained if that is free of loss, and otherwise touches as little as it may.
 */
public final class Planner {
  private final Solver solver;
  private final CapacitySheets sheets;
  private final Brief brief;

  private Planner(Solver solver, CapacitySheets sheets, Brief brief) {
    this.solver = solver;
    this.sheets = sheets;
    this.brief = brief;
  }

  /**
   * Returns a plan, which may fall short of the demand.
   *
   * @param rivals what the bundle may preempt
   */
  public static Plan plan(Solver solver, Network network, Brief brief, List<Rival> rivals) {
    try (var sheets = new CapacitySheets()) {
      Plan plan = new Planner(solver, sheets, brief).plan(network, rivals);
      // The problem's capacities are only lent.
      return plan.shortfall() instanceof Plan.Shortfall.NoRoom full
          ? plan.fallingShort(
              new Plan.Shortfall.NoRoom(
                  full.problem().withCapacity(full.problem().capacity().clone()), full.refusal()))
          : plan;
    }
  }

  private Plan plan(Network network, List<Rival> rivals) {
    Room room = avoidingSuspects(new Room(solver, sheets, network, staying(brief.members())));
    Plan plan = leavingDrains(room.network());
    if (plan.whole() || rivals.isEmpty()) {
      return plan;
    }
    return Victims.choose(room, brief, rivals)
        .map(choice -> leavingDrains(choice.network()).preempting(choice.victims()))
        .filter(bolder -> bolder.bps() > plan.bps())
        .orElse(plan);
  }

  private Room avoidingSuspects(Room start) {
    Brief.Suspicion suspicion = brief.suspicion();
    List<Integer> open =
        suspicion.links().stream().filter(link -> !start.network().closed().get(link)).toList();
    if (open.isEmpty()) {
      return start;
    }
    Room room = start;
    Answer best = room.repair();
    long carried = Placer.sum(brief.carrying());
    for (int link : open) {
      Room around = room.on(room.network().closing(List.of(link)));
      Answer trial = best.whole() && !best.crosses(link) ? best : around.repair();
      boolean asMuch = trial.whole() || (!best.whole() && trial.bps() >= best.bps());
      boolean worthIt =
          switch (suspicion.strength()) {
            case SLIGHT -> asMuch && trial.paths().size() <= best.paths().size();
            case FIRM -> asMuch;
            case GRAVE -> asMuch || Shaper.gains(trial.bps(), carried, brief.want());
          };
      if (worthIt) {
        room = around;
        best = trial;
      }
    }
    return room;
  }

  /** Moves every member off what is drained or, failing that, each one that can go. */
  private Plan leavingDrains(Network network) {
    Plan all = new Shaper(new Room(solver, sheets, network, brief), brief).plan();
    List<Member> stay =
        new ArrayList<>(
            brief.members().stream().filter(member -> member.health() == Health.LEAVING).toList());
    if (stay.isEmpty() || (all.whole() && !all.stuck())) {
      return all;
    }
    Plan best = keeping(stay, network);
    for (Member member : List.copyOf(stay)) {
      stay.remove(member);
      Plan trial = stay.isEmpty() ? all : keeping(stay, network);
      if (!trial.steps().isEmpty()
          && (trial.whole() || (!best.whole() && trial.bps() >= best.bps()))) {
        best = trial;
      } else {
        stay.add(member);
      }
    }
    return best;
  }

  private Plan keeping(List<Member> stay, Network network) {
    Brief staying = staying(stay);
    Plan plan = new Shaper(new Room(solver, sheets, network, staying), staying).plan();
    List<Member> members =
        plan.members().stream()
            .map(
                member ->
                    stay.stream().anyMatch(stuck -> stuck.path().sameRoute(member.path()))
                        ? member.with(Health.LEAVING)
                        : member)
            .toList();
    return plan.of(members);
  }

  /** The brief, as if these members were on nothing drained. */
  private Brief staying(List<Member> stay) {
    List<Member> members =
        brief.members().stream()
            .map(
                member ->
                    member.health() == Health.LEAVING && stay.contains(member)
                        ? member.with(Health.SOUND)
                        : member)
            .toList();
    return new Brief(
        brief.name(),
        brief.want(),
        members,
        brief.takenSlots(),
        brief.held(),
        brief.promised(),
        brief.freedom(),
        brief.suspicion());
  }
}

package org.sheafpce.daemon.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.plan.Room.Answer;
import org.sheafpce.solver.Refusal;

/**
 * Chooses whom a demand preempts: as few as can be found, of the lowest priority, and LSPs that
 * Sheaf can move out of the way before any that it cannot.
 */
final class Victims {
  /** The most solves spent on finding a smaller set than the first. */
  private static final int TRIALS = 24;

  /** The victims, and the network without them. */
  record Choice(List<Rival> victims, Network network) {}

  private final Room room;
  private int trials;

  private Victims(Room room) {
    this.room = room;
  }

  static Optional<Choice> choose(Room room, Brief brief, List<Rival> rivals) {
    Victims victims = new Victims(room);
    int setup = brief.want().setupPriority();
    List<Rival> lower =
        rivals.stream()
            .filter(rival -> rival.holdPriority() > setup)
            .sorted(Comparator.comparingInt(Rival::holdPriority).reversed())
            .toList();
    List<Rival> pool = lower.stream().filter(Rival::movable).toList();
    Answer answer = victims.solve(pool);
    if (!answer.whole() && pool.size() < lower.size()) {
      Answer forced = victims.solve(lower);
      pool = forced.bps() > answer.bps() ? lower : pool;
      answer = forced.bps() > answer.bps() ? forced : answer;
    }
    List<Rival> chosen =
        answer.whole() ? victims.fewest(pool, answer) : victims.cover(pool, answer);
    return chosen.isEmpty()
        ? Optional.empty()
        : Optional.of(new Choice(chosen, victims.without(chosen)));
  }

  /** Covers the answer's needs, then looks for other paths that need fewer victims. */
  private List<Rival> fewest(List<Rival> pool, Answer answer) {
    List<Rival> best = cover(pool, answer);
    Refusal refusal = room.repair().placement().refusal();
    List<Integer> cut = refusal == null ? List.of() : refusal.cutLinks();
    List<Rival> inTheWay =
        pool.stream()
            .filter(rival -> cut.stream().anyMatch(rival.footprint()::touches))
            .sorted(
                Comparator.comparingLong(
                        (Rival rival) ->
                            cut.stream().mapToLong(rival.footprint()::get).max().orElse(0))
                    .reversed())
            .limit(TRIALS / 2)
            .toList();
    for (int i = 0; best.size() > 1 && i < inTheWay.size(); i++) {
      best = suffice(List.of(inTheWay.get(i))) ? List.of(inTheWay.get(i)) : best;
    }
    for (Rival spared : best) {
      List<Rival> rest = best.stream().filter(rival -> !rival.equals(spared)).toList();
      best = !rest.isEmpty() && suffice(rest) ? rest : best;
    }
    return best;
  }

  private boolean suffice(List<Rival> victims) {
    return trials++ < TRIALS && solve(victims).whole();
  }

  /**
   * Greedy set cover of what the answer needs beyond the free room; ties go to the pool's order.
   */
  private List<Rival> cover(List<Rival> pool, Answer answer) {
    Map<Integer, Long> lacking = lacking(answer);
    List<Rival> left = new ArrayList<>(pool);
    List<Rival> chosen = new ArrayList<>();
    ToLongFunction<Rival> relief =
        rival ->
            lacking.entrySet().stream()
                .mapToLong(need -> Math.min(need.getValue(), rival.footprint().get(need.getKey())))
                .sum();
    while (true) {
      left.removeIf(rival -> relief.applyAsLong(rival) == 0);
      if (left.isEmpty()) {
        return chosen;
      }
      Rival next = Collections.max(left, Comparator.comparingLong(relief));
      left.remove(next);
      chosen.add(next);
      lacking.replaceAll((link, need) -> Math.max(0, need - next.footprint().get(link)));
    }
  }

  private Map<Integer, Long> lacking(Answer answer) {
    Map<Integer, Long> lacking = new TreeMap<>();
    room.footprint(answer.paths())
        .forEach(
            (resource, amount) -> {
              if (Resource.isLink(resource) && amount > room.of(resource)) {
                lacking.put(resource, amount - room.unpromised(resource));
              }
            });
    return lacking;
  }

  private Answer solve(List<Rival> victims) {
    return room.on(without(victims)).repair();
  }

  /**
   * Preemption frees bandwidth but no budget, since a victim's states may well stay on the router.
   */
  private Network without(List<Rival> victims) {
    Footprint freed =
        Footprint.of(
            out ->
                victims.forEach(
                    victim ->
                        victim
                            .footprint()
                            .forEach(
                                (resource, amount) ->
                                    out.accept(resource, Resource.isLink(resource) ? amount : 0))));
    return room.network().after(freed, Footprint.NONE);
  }
}

package org.sheafpce.daemon.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Member.Health;
import org.sheafpce.solver.Path;

/**
 * Orders the steps of a change so that each fits, and the bundle never carries less than both its
 * old and its new size.
 *
 * <p>An update shares bandwidth with its own old instance, but not with other members. Where no
 * whole move fits, members hand bandwidth over a part at a time.
 */
final class Sequencer {
  private static final int MATCHINGS_TRIED = 6;
  private static final int STEPS_PER_MOVE = 6;

  /** The steps, and the members that they lead to. */
  record Way(List<Step> steps, List<Member> members) {}

  private final Room room;
  private final Predicate<Member> counts;
  private final Map<Integer, Member> now = new TreeMap<>();
  private final Map<Integer, Long> used = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();

  /** What the bundle carries above the least that it may. */
  private long surplus;

  private Sequencer(Brief brief, Room room, Predicate<Member> counts, long targetBps) {
    this.room = room;
    this.counts = counts;
    for (Member member : brief.members()) {
      now.put(member.slot(), member);
      count(member, 1);
    }
    surplus = Math.max(0, surplus - targetBps - Placer.sum(brief.paths(Health.FROZEN)));
  }

  /** A way to the target, if one is found. */
  static Optional<Way> towards(List<Path> target, boolean whole, Brief brief, Room room) {
    if (!brief.want().rsvp()) {
      return Optional.of(atOnce(target, brief));
    }
    // Members that are cut or evicted are spared too if they can be.
    List<Predicate<Member>> standards =
        List.of(member -> member.health() != Health.DOWN, Member::carries);
    for (Predicate<Member> counts : standards) {
      for (int variant = 0; variant < MATCHINGS_TRIED; variant++) {
        Sequencer sequencer = new Sequencer(brief, room, counts, Placer.sum(target));
        if (sequencer.make(Matching.of(brief, target, whole, variant))) {
          return Optional.of(
              new Way(List.copyOf(sequencer.steps), List.copyOf(sequencer.now.values())));
        }
      }
    }
    return Optional.empty();
  }

  /** An SR policy reserves nothing, and one order changes all its paths. */
  private static Way atOnce(List<Path> target, Brief brief) {
    List<Member> members = brief.members();
    boolean same =
        members.size() == target.size()
            && brief.paths(Health.SOUND).containsAll(target)
            && members.stream().noneMatch(Member::outdated);
    boolean permanent = members.stream().anyMatch(Member::permanent);
    if (same || (target.isEmpty() && permanent) || !brief.paths(Health.FROZEN).isEmpty()) {
      return new Way(List.of(), members);
    }
    int slot =
        members.isEmpty()
            ? IntStream.iterate(1, next -> next + 1)
                .filter(free -> !brief.takenSlots().contains(free))
                .findFirst()
                .orElseThrow()
            : members.get(0).slot();
    return new Way(
        List.of(new Step(slot, target, false)),
        target.stream()
            .map(path -> new Member(slot, path, Health.SOUND, permanent, false))
            .toList());
  }

  private boolean make(List<Matching.Move> all) {
    List<Matching.Move> moves = new ArrayList<>();
    for (Matching.Move move : all) {
      Member member = move.member();
      boolean stays =
          member != null
              && member.path().equals(move.target())
              && !member.outdated()
              && member.health() != Health.DOWN;
      if (stays) {
        replace(move.slot(), move.target());
      } else {
        moves.add(move);
      }
    }
    int limit = STEPS_PER_MOVE * moves.size();
    while (!moves.isEmpty() && steps.size() < limit) {
      moves.sort(Comparator.comparingLong(move -> -gain(move.slot(), move.target())));
      Optional<Matching.Move> next =
          moves.stream().filter(move -> possible(move.slot(), move.target())).findFirst();
      if (next.isPresent()) {
        moves.remove(next.get());
        take(next.get().slot(), next.get().target());
      } else if (!advancePartly(moves) && !narrow(moves)) {
        return false;
      }
    }
    return moves.isEmpty();
  }

  /** Puts a member on its new route with as much as fits there for now. */
  private boolean advancePartly(List<Matching.Move> moves) {
    for (Matching.Move move : moves) {
      Path target = move.target();
      if (target == null) {
        continue;
      }
      Footprint own = footprint(now.get(move.slot()));
      long fits =
          IntStream.of(target.links())
              .mapToLong(link -> own.get(link) + spare(link))
              .min()
              .orElseThrow();
      Path part = target.withBandwidth(Placer.exact(Math.min(fits, target.bandwidth())));
      Member member = now.get(move.slot());
      long had = member != null && member.path().sameRoute(target) ? carried(member) : 0;
      if (part.bandwidth() > had + target.bandwidth() / 100 && possible(move.slot(), part)) {
        take(move.slot(), part);
        return true;
      }
    }
    return false;
  }

  /** Frees room by taking the bundle's surplus from a member that is to leave or shrink anyway. */
  private boolean narrow(List<Matching.Move> moves) {
    for (Matching.Move move :
        moves.stream()
            .sorted(Comparator.comparingLong(move -> gain(move.slot(), move.target())))
            .toList()) {
      Member member = now.get(move.slot());
      if (member == null || member.health() == Health.DOWN || member.health() == Health.CUT) {
        continue;
      }
      Path path = member.path();
      long least =
          move.target() != null && path.sameRoute(move.target()) ? move.target().bandwidth() : 0;
      // Rounding the float down must not eat into what the bundle has to carry.
      Path narrower =
          path.withBandwidth(
              Placer.exact(
                  Math.max(least, path.bandwidth() - surplus + path.bandwidth() / 4_000_000)));
      if (narrower.bandwidth() < path.bandwidth() - path.bandwidth() / 100
          && narrower.bandwidth() > 0
          && possible(move.slot(), narrower)) {
        take(move.slot(), narrower);
        return true;
      }
    }
    return false;
  }

  private boolean possible(int slot, @Nullable Path next) {
    Footprint own = footprint(now.get(slot));
    return surplus + gain(slot, next) >= 0
        && (next == null
            || room.footprint(List.of(next))
                .all((resource, amount) -> amount - own.get(resource) <= spare(resource)));
  }

  private void take(int slot, @Nullable Path next) {
    steps.add(new Step(slot, next == null ? List.of() : List.of(next), gain(slot, next) < 0));
    replace(slot, next);
  }

  private void replace(int slot, @Nullable Path next) {
    Member old = now.remove(slot);
    if (old != null) {
      count(old, -1);
    }
    if (next != null) {
      Member member = new Member(slot, next, Health.SOUND, old != null && old.permanent(), false);
      now.put(slot, member);
      count(member, 1);
    }
  }

  private void count(Member member, int sign) {
    footprint(member).forEach((resource, amount) -> used.merge(resource, sign * amount, Long::sum));
    surplus += sign * carried(member);
  }

  private long spare(int resource) {
    return Math.max(0, room.of(resource) - used.getOrDefault(resource, 0L));
  }

  private long gain(int slot, @Nullable Path next) {
    return (next == null ? 0 : next.bandwidth()) - carried(now.get(slot));
  }

  private long carried(@Nullable Member member) {
    return member != null && counts.test(member) ? member.path().bandwidth() : 0;
  }

  private Footprint footprint(@Nullable Member member) {
    return member == null || member.health() == Health.DOWN
        ? Footprint.NONE
        : room.footprint(List.of(member.path()));
  }
}

package org.sheafpce.daemon.plan;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Member.Health;
import org.sheafpce.solver.Path;

/**
 * Decides which member becomes which path, so that each update shares the most with its old self.
 */
final class Matching {
  /**
   * What is to become of one slot.
   *
   * @param member null for a new one
   * @param target null to delete it
   */
  record Move(int slot, @Nullable Member member, @Nullable Path target) {}

  private final List<Member> members;
  private final List<Path> paths;
  private final List<Move> moves = new ArrayList<>();

  private Matching(Brief brief, List<Path> target) {
    members = new ArrayList<>(brief.members());
    members.removeIf(member -> member.health() == Health.FROZEN);
    members.sort(
        Comparator.comparing((Member member) -> !member.permanent()).thenComparing(Member::health));
    paths = new ArrayList<>(target);
  }

  /**
   * The moves that turn a bundle into the target. A member that is in none stays as it is.
   *
   * @param variant 0 for the best matching; each further number gives another
   */
  static List<Move> of(Brief brief, List<Path> target, boolean whole, int variant) {
    Matching matching = new Matching(brief, target);
    matching.pair(Path::equals);
    matching.pair(Path::sameRoute);
    matching.pairTheRest(variant);
    matching.members.stream()
        .filter(Member::permanent)
        .findFirst()
        .ifPresent(matching::findPathFor);
    int slot = 0;
    for (Path path : matching.paths) {
      do {
        slot++;
      } while (brief.takenSlots().contains(slot));
      matching.moves.add(new Move(slot, null, path));
    }
    for (Member member : matching.members) {
      // While the demand is short, a member that a bypass may be carrying is better than none.
      if (!member.permanent() && (whole || member.health() != Health.CUT)) {
        matching.moves.add(new Move(member.slot(), member, null));
      }
    }
    return matching.moves;
  }

  private void pair(BiPredicate<Path, Path> alike) {
    for (Member member : List.copyOf(members)) {
      paths.stream()
          .filter(path -> alike.test(member.path(), path))
          .findFirst()
          .ifPresent(path -> assign(member, path));
    }
  }

  private void pairTheRest(int variant) {
    for (int skip = variant; !members.isEmpty() && !paths.isEmpty(); skip = 0) {
      List<Member> candidates = members.get(0).permanent() ? members.subList(0, 1) : members;
      List<Move> pairs =
          candidates.stream()
              .flatMap(member -> paths.stream().map(path -> new Move(member.slot(), member, path)))
              .sorted(Comparator.comparingLong(Matching::shared).reversed())
              .toList();
      Move pair = pairs.get(skip % pairs.size());
      assign(Objects.requireNonNull(pair.member), Objects.requireNonNull(pair.target));
    }
  }

  /**
   * A delegated LSP cannot be deleted, so it takes what a helper would gain, or else a helper's
   * place.
   */
  private void findPathFor(Member parent) {
    Optional<Move> widened = moves.stream().max(Comparator.comparingLong(Matching::gain));
    if (widened.isEmpty()) {
      return;
    }
    Move move = widened.get();
    Member helper = Objects.requireNonNull(move.member);
    Path path = Objects.requireNonNull(move.target);
    if (parent.health() != Health.SOUND && helper.health() == Health.SOUND && gain(move) > 0) {
      moves.set(moves.indexOf(move), new Move(move.slot, helper, helper.path()));
      assign(parent, path.withBandwidth(Placer.exact(gain(move))));
    } else if (parent.carries() || !helper.carries()) {
      moves.remove(move);
      members.add(helper);
      assign(parent, path);
    }
  }

  private void assign(Member member, Path path) {
    members.remove(member);
    paths.remove(path);
    moves.add(new Move(member.slot(), member, path));
  }

  private static long gain(Move move) {
    return Objects.requireNonNull(move.target).bandwidth()
        - Objects.requireNonNull(move.member).path().bandwidth();
  }

  /** The bandwidth, summed over links, that the new instance need not reserve again. */
  private static long shared(Move move) {
    Path old = Objects.requireNonNull(move.member).path();
    Path next = Objects.requireNonNull(move.target);
    return Math.min(old.bandwidth(), next.bandwidth())
        * IntStream.of(old.links()).filter(link -> Ints.contains(next.links(), link)).count();
  }
}

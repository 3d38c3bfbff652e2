package org.sheafpce.daemon.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.load.LoadModel;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.solver.Path;

/**
 * All that the planner is told of one bundle.
 *
 * @param takenSlots slots whose names are in use on the ingress
 * @param held what the bundle has reported or ordered, and may use again
 * @param promised that, and what its last plan has claimed
 */
public record Brief(
    String name,
    Want want,
    List<Member> members,
    Set<Integer> takenSlots,
    Footprint held,
    Footprint promised,
    Freedom freedom,
    Suspicion suspicion) {

  /** How far sound members may be touched. */
  public enum Freedom {
    /** Only as far as the demand cannot otherwise be met. */
    REPAIR,
    /** Also for a smaller bundle, but one with fewer members must have headroom. */
    RESHAPE_WITH_HEADROOM,
    /** Also for a smaller bundle. */
    RESHAPE,
    /** Also for a bundle that is no larger, and has fewer LSPs or states. */
    OPTIMIZE
  }

  /**
   * Links on which signalling has failed although the topology shows nothing wrong.
   *
   * @param links the latest first
   */
  public record Suspicion(List<Integer> links, Strength strength) {
    public static final Suspicion NONE = new Suspicion(List.of(), Strength.SLIGHT);

    /** The price worth paying to avoid them. */
    public enum Strength {
      /** A longer path. */
      SLIGHT,
      /** More members. */
      FIRM,
      /** Part of the demand, so long as the bundle gains. */
      GRAVE
    }
  }

  /** A demand that has no members yet. */
  public static Brief of(String name, Want want) {
    return new Brief(
        name,
        want,
        List.of(),
        Set.of(),
        Footprint.NONE,
        Footprint.NONE,
        Freedom.RESHAPE,
        Suspicion.NONE);
  }

  public Brief with(Want want) {
    return new Brief(name, want, members, takenSlots, held, promised, freedom, suspicion);
  }

  public Brief with(Freedom freedom) {
    return new Brief(name, want, members, takenSlots, held, promised, freedom, suspicion);
  }

  /** The bundle with these members, and nothing else booked. */
  public Brief holding(List<Member> members, LoadModel load) {
    Footprint footprint =
        load.footprint(
            members.stream()
                .filter(member -> member.health() != Member.Health.DOWN)
                .map(Member::path)
                .toList(),
            want.rsvp());
    Set<Integer> slots = new HashSet<>(takenSlots);
    members.forEach(member -> slots.add(member.slot()));
    return new Brief(name, want, members, slots, footprint, footprint, freedom, suspicion);
  }

  /** The paths of the members in a state. */
  public List<Path> paths(Member.Health health) {
    return paths(member -> member.health() == health);
  }

  /** The paths that carry traffic. */
  public List<Path> carrying() {
    return paths(Member::carries);
  }

  private List<Path> paths(Predicate<Member> wanted) {
    List<Path> paths = new ArrayList<>(members.size());
    for (Member member : members) {
      if (wanted.test(member)) {
        paths.add(member.path());
      }
    }
    return Collections.unmodifiableList(paths);
  }

  /** Whether the members that carry traffic add up to the demand, and to no more. */
  public boolean adds() {
    List<Path> carrying = carrying();
    return !carrying.isEmpty()
        && Math.abs(Placer.sum(carrying) - want.bps()) <= tolerance(want.bps(), members.size());
  }

  /** How far reported bandwidths may be from a sum: floats, and routers that count in kbit/s. */
  public static long tolerance(long bps, int members) {
    return bps / 1_000_000 + Math.min(1000L * members, bps / 100);
  }
}

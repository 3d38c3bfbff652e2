package org.sheafpce.daemon.plan;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.load.LoadModel;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.routing.Refusals;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Refusal;
import org.sheafpce.ted.Topology;

/**
 * What a bundle is to become.
 *
 * @param members the bundle once every step has succeeded
 * @param steps in an order in which each fits, and the bundle never carries less than both before
 *     and after
 * @param lowerBound zero unless the bundle was solved afresh
 * @param shortfall why the demand is not met; null if it is
 * @param mergeHeld fewer members would do, but not with headroom
 * @param victims whose room the plan takes
 */
public record Plan(
    List<Member> members,
    List<Step> steps,
    long lowerBound,
    @Nullable Shortfall shortfall,
    boolean mergeHeld,
    List<Rival> victims) {

  /** Why a demand is not met. */
  public sealed interface Shortfall {
    /** In words, for the demand with this name and these constraints. */
    String describe(String name, Topology topology, RouteConstraints constraints);

    /** The solver found no room, in this problem. */
    record NoRoom(Problem problem, Refusal refusal) implements Shortfall {
      @Override
      public String describe(String name, Topology topology, RouteConstraints constraints) {
        return Refusals.describe(name, topology, constraints, problem, refusal);
      }
    }

    /** The ingress takes no orders. */
    record NoOrders() implements Shortfall {
      @Override
      public String describe(String name, Topology topology, RouteConstraints constraints) {
        return name + " cannot be repaired: its ingress takes no orders.";
      }
    }

    /** There is room, but no way to it without loss. */
    record NoWay() implements Shortfall {
      @Override
      public String describe(String name, Topology topology, RouteConstraints constraints) {
        return name
            + " would fit only if its members gave up bandwidth before the new ones had it.\nLower the bandwidth first, or remove the demand and add it again.";
      }
    }
  }

  public boolean whole() {
    return shortfall == null;
  }

  Plan of(List<Member> members) {
    return new Plan(members, steps, lowerBound, shortfall, mergeHeld, victims);
  }

  Plan fallingShort(Shortfall shortfall) {
    return new Plan(members, steps, lowerBound, shortfall, mergeHeld, victims);
  }

  Plan preempting(List<Rival> victims) {
    return new Plan(members, steps, lowerBound, shortfall, mergeHeld, victims);
  }

  /** The paths that will carry traffic. */
  public List<Path> carrying() {
    return members.stream().filter(Member::carries).map(Member::path).toList();
  }

  public long bps() {
    return Placer.sum(carrying());
  }

  /** Whether a member cannot leave what is drained. */
  public boolean stuck() {
    return members.stream().anyMatch(member -> member.health() == Member.Health.LEAVING);
  }

  /** The most that the steps take at any time, beyond what each slot holds now. */
  public static Footprint claim(
      Collection<Step> steps, Function<List<Path>, Footprint> price, IntFunction<Footprint> held) {
    Map<Integer, Footprint> bySlot = new TreeMap<>();
    steps.forEach(
        step -> bySlot.merge(step.slot(), price.apply(step.paths()), Footprint::sharedWith));
    return Footprint.of(
        out ->
            bySlot.forEach((slot, footprint) -> footprint.beyond(held.apply(slot)).forEach(out)));
  }

  /** The same for this plan's steps, and the bundle that it was made for. */
  public Footprint claim(Brief brief, LoadModel load) {
    Function<List<Path>, Footprint> price = paths -> load.footprint(paths, brief.want().rsvp());
    return claim(
        steps,
        price,
        slot ->
            price.apply(
                brief.members().stream()
                    .filter(
                        member -> member.slot() == slot && member.health() != Member.Health.DOWN)
                    .map(Member::path)
                    .toList()));
  }
}

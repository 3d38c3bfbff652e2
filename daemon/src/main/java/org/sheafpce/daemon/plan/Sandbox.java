package org.sheafpce.daemon.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.plan.Member.Health;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Solver;

/**
 * A copy of the live state on which failures and new demands play out as the engine would play
 * them.
 */
public final class Sandbox {
  /** Repairs free room and preempt, which leads to more repairs; this many rounds settle them. */
  private static final int ROUNDS = 4;

  /**
   * A path that Sheaf knows of and does not control.
   *
   * @param unconfirmed it was given to a stateless router
   */
  public record Outsider(
      String name,
      Path path,
      Footprint footprint,
      int holdPriority,
      boolean rsvp,
      boolean unconfirmed) {}

  /**
   * A bundle.
   *
   * @param reachable whether its ingress takes orders; if not, what it loses stays lost
   */
  public record Resident(Brief brief, int holdPriority, boolean reachable) {}

  /** What has become of a bundle. */
  public record Fate(Brief before, Brief after, int orders, Plan.@Nullable Shortfall shortfall) {}

  private final Solver solver;
  private final List<Resident> residents;
  private final List<Outsider> outsiders;
  private final List<Rival> unreported;
  private final Map<Integer, Fate> fates = new TreeMap<>();
  private final List<Outsider> displaced = new ArrayList<>();
  private final Set<Integer> unsettled = new TreeSet<>();
  private final Set<Integer> refused = new HashSet<>();
  private Network network;
  private int membersHit;

  /**
   * Takes the lists as they are.
   *
   * @param residents in the order in which the engine would plan them
   * @param unreported foreign use that a high priority could preempt
   */
  public Sandbox(
      Solver solver,
      Network network,
      List<Resident> residents,
      List<Outsider> outsiders,
      List<Rival> unreported) {
    this.solver = solver;
    this.network = network;
    this.residents = new ArrayList<>(residents);
    this.outsiders = new ArrayList<>(outsiders);
    this.unreported = new ArrayList<>(unreported);
  }

  /** Fails links, and repairs what they carried. */
  public void fail(Set<Integer> links) {
    network = network.closing(links);
    Predicate<Path> hit = path -> IntStream.of(path.links()).anyMatch(links::contains);
    for (int i = 0; i < residents.size(); i++) {
      if (!links.stream().anyMatch(brief(i).held()::touches)) {
        continue;
      }
      membersHit +=
          (int) brief(i).members().stream().filter(member -> hit.test(member.path())).count();
      mark(i, member -> hit.test(member.path()), Health.DOWN);
    }
    outsiders.stream().filter(outsider -> hit.test(outsider.path)).toList().forEach(this::displace);
    settle();
  }

  /** Adds a demand if all of it fits, as {@code demand add} would. */
  public void add(Resident resident) {
    residents.add(resident);
    int index = residents.size() - 1;
    Planned planned = plan(index);
    if (planned.plan.whole()) {
      carryOut(index, planned);
      settle();
    } else {
      refused.add(index);
      fates.put(index, new Fate(resident.brief, resident.brief, 0, planned.plan.shortfall()));
    }
  }

  /** The bundles that were hit, changed or refused. */
  public Collection<Fate> fates() {
    return fates.values();
  }

  public int membersHit() {
    return membersHit;
  }

  /** The outsiders that were cut or preempted. */
  public List<Outsider> displaced() {
    return displaced;
  }

  /** Every RSVP path that is up afterwards, and whether it is unconfirmed. */
  public void forEachPath(BiConsumer<Path, Boolean> action) {
    residents.stream()
        .map(Resident::brief)
        .filter(brief -> brief.want().rsvp())
        .forEach(brief -> brief.carrying().forEach(path -> action.accept(path, false)));
    outsiders.stream()
        .filter(Outsider::rsvp)
        .forEach(outsider -> action.accept(outsider.path, outsider.unconfirmed));
  }

  private record Planned(Plan plan, Map<Rival, Runnable> evictions) {}

  private void settle() {
    for (int round = 0; round < ROUNDS && !unsettled.isEmpty(); round++) {
      List<Integer> due = List.copyOf(unsettled);
      unsettled.clear();
      boolean changed = false;
      for (int index : due) {
        Planned planned = plan(index);
        changed |= !planned.plan.steps().isEmpty();
        carryOut(index, planned);
      }
      if (changed || round == 0) {
        IntStream.range(0, residents.size())
            .filter(
                index ->
                    residents.get(index).reachable
                        && !refused.contains(index)
                        && !brief(index).adds())
            .forEach(unsettled::add);
      }
    }
  }

  private Planned plan(int index) {
    Brief brief = brief(index);
    if (!residents.get(index).reachable) {
      List<Member> left = brief.members().stream().filter(Member::carries).toList();
      return new Planned(
          new Plan(left, List.of(), 0, new Plan.Shortfall.NoOrders(), false, List.of()), Map.of());
    }
    Plan plan = Planner.plan(solver, network, brief, List.of());
    if (plan.whole() || brief.want().setupPriority() == Demand.LOWEST_PRIORITY) {
      return new Planned(plan, Map.of());
    }
    Map<Rival, Runnable> evictions = new LinkedHashMap<>();
    for (int i = 0; i < residents.size(); i++) {
      int other = i;
      Brief rival = brief(other);
      for (Member member : other == index ? List.<Member>of() : rival.members()) {
        if (member.carries()) {
          evictions.put(
              new Rival(
                  rival.name() + "-" + member.slot(),
                  network.load().footprint(List.of(member.path()), rival.want().rsvp()),
                  residents.get(other).holdPriority,
                  member.health() != Health.FROZEN && residents.get(other).reachable),
              () -> mark(other, member::equals, Health.EVICTED));
        }
      }
    }
    outsiders.forEach(
        outsider ->
            evictions.put(
                new Rival(outsider.name, outsider.footprint, outsider.holdPriority, false),
                () -> displace(outsider)));
    unreported.forEach(
        rival ->
            evictions.put(
                rival,
                () -> {
                  unreported.remove(rival);
                  network = network.after(rival.footprint(), Footprint.NONE);
                }));
    return new Planned(
        Planner.plan(solver, network, brief, List.copyOf(evictions.keySet())), evictions);
  }

  private void carryOut(int index, Planned planned) {
    Plan plan = planned.plan;
    if (plan.steps().isEmpty() && !fates.containsKey(index)) {
      return;
    }
    Fate earlier = fate(index);
    replace(index, plan.members());
    fates.put(
        index,
        new Fate(
            earlier.before, brief(index), earlier.orders + plan.steps().size(), plan.shortfall()));
    plan.victims().forEach(victim -> Objects.requireNonNull(planned.evictions.get(victim)).run());
  }

  private void mark(int index, Predicate<Member> which, Health health) {
    fates.put(index, fate(index));
    replace(
        index,
        brief(index).members().stream()
            .map(member -> which.test(member) ? member.with(health) : member)
            .toList());
    unsettled.add(index);
  }

  private void replace(int index, List<Member> members) {
    Brief before = brief(index);
    Brief after = before.holding(members, network.load()).with(Brief.Freedom.REPAIR);
    network = network.after(before.promised(), after.promised());
    residents.set(
        index,
        new Resident(after, residents.get(index).holdPriority, residents.get(index).reachable));
  }

  private void displace(Outsider outsider) {
    outsiders.remove(outsider);
    displaced.add(outsider);
    network = network.after(outsider.footprint, Footprint.NONE);
  }

  private Fate fate(int index) {
    return fates.getOrDefault(index, new Fate(brief(index), brief(index), 0, null));
  }

  private Brief brief(int index) {
    return residents.get(index).brief;
  }
}

package org.sheafpce.daemon.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.load.LoadSheet;
import org.sheafpce.daemon.load.SetupMeter;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Plan;
import org.sheafpce.daemon.plan.Planner;
import org.sheafpce.daemon.plan.Rival;
import org.sheafpce.daemon.plan.Sandbox;
import org.sheafpce.daemon.plan.Step;
import org.sheafpce.daemon.plan.Want;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.daemon.view.DemandCostView;
import org.sheafpce.daemon.view.ForecastView;
import org.sheafpce.daemon.view.GainView;
import org.sheafpce.solver.Algorithm;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solution;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

/**
 * Answers what-ifs, and prices bundles and their alternatives. It holds only copies, and runs on a
 * worker.
 */
record Analyst(
    Pictures pictures,
    Network network,
    List<Sandbox.Resident> residents,
    List<Sandbox.Outsider> outsiders,
    List<Rival> unreported) {
  private static final Outcome GIVEN_UP =
      new Outcome.Refused(Outcome.Why.UNAVAILABLE, "Given up before the end; nothing was changed.");

  ForecastView forecast(
      Solver solver, String scenario, Set<Integer> links, List<Sandbox.Resident> additions) {
    Sandbox sandbox = failing(solver, links);
    additions.forEach(sandbox::add);
    LoadSheet sheet = new LoadSheet(network.load());
    sandbox.forEachPath(sheet::add);
    List<ForecastView.Effect> effects =
        sandbox.fates().stream()
            .map(
                fate -> {
                  String name = fate.before().name();
                  return new ForecastView.Effect(
                      name,
                      fate.before().want().bps(),
                      Placer.sum(fate.after().carrying()),
                      fate.orders(),
                      pictures.members(name, fate.before().members(), "up"),
                      pictures.members(name, fate.after().members(), "planned"),
                      fate.shortfall() == null ? null : reason(name, fate.shortfall()));
                })
            .toList();
    return new ForecastView(
        summary(scenario, sandbox),
        effects,
        sandbox.displaced().stream().map(Sandbox.Outsider::name).distinct().toList(),
        sheet.view(router -> 0));
  }

  Outcome rankFailures(Solver solver, Command.Progress progress) {
    Topology topology = network.topology();
    BitSet used = new BitSet();
    residents.forEach(
        resident ->
            resident
                .brief()
                .carrying()
                .forEach(path -> IntStream.of(path.links()).forEach(used::set)));
    List<Link> links =
        used.stream()
            .mapToObj(topology::link)
            .filter(
                link ->
                    link.reverse().stream()
                        .noneMatch(reverse -> reverse < link.index() && used.get(reverse)))
            .toList();
    List<ForecastView.Summary> failures = new ArrayList<>();
    for (Link link : links) {
      if (!progress.reached(failures.size(), links.size())) {
        return GIVEN_UP;
      }
      String scenario =
          "link "
              + pictures.name(link.from())
              + ":"
              + pictures.name(link.to())
              + " ("
              + link.label()
              + ")";
      failures.add(
          summary(scenario, failing(solver, Names.links(topology, Element.link(link.label())))));
    }
    progress.reached(links.size(), links.size());
    failures.sort(
        Comparator.comparingLong(ForecastView.Summary::shortBps)
            .thenComparingInt(ForecastView.Summary::membersHit)
            .reversed());
    return new Outcome.Ranking(failures);
  }

  /** Each bundle is tried in the room that the changes before it would leave. */
  Outcome gains(Solver solver, Command.Optimize command) {
    List<GainView> gains = new ArrayList<>();
    Network room = network;
    for (int i = 0; i < residents.size(); i++) {
      if (!command.progress().reached(i, residents.size())) {
        return GIVEN_UP;
      }
      Brief brief = residents.get(i).brief().with(Brief.Freedom.OPTIMIZE);
      if (!brief.adds() || brief.carrying().size() < brief.members().size()) {
        continue;
      }
      Plan plan = Planner.plan(solver, room, brief, List.of());
      if (plan.whole() && !plan.steps().isEmpty()) {
        gains.add(
            new GainView(
                brief.name(),
                cost(brief, brief.carrying()),
                cost(brief, plan.carrying()),
                plan.steps().size(),
                setupMessages(brief, plan)));
        room = room.after(Footprint.NONE, plan.claim(brief, room.load()));
      }
    }
    command.progress().reached(residents.size(), residents.size());
    gains.sort(
        Comparator.comparingInt(gain -> gain.after().routerStates() - gain.now().routerStates()));
    return new Outcome.Optimized(gains, command.apply());
  }

  List<DemandCostView> costs(Solver solver, int limit) {
    return residents.stream()
        .map(Sandbox.Resident::brief)
        .map(brief -> Map.entry(brief, cost(brief, brief.carrying())))
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().routerStates()))
        .limit(limit)
        .map(
            entry -> {
              Brief brief = entry.getKey();
              Want want = brief.want();
              Network without = network.after(brief.promised(), Footprint.NONE);
              Problem problem =
                  without.problem(
                      without.capacity(),
                      want.from(),
                      want.to(),
                      Placer.sum(brief.carrying()),
                      want.constraints(),
                      false);
              Solution equal = solver.solve(problem, Algorithm.EQUAL_SPLIT);
              return new DemandCostView(
                  brief.name(),
                  entry.getValue(),
                  equal.refusal() == null ? cost(brief, equal.paths()) : null);
            })
        .toList();
  }

  private Sandbox failing(Solver solver, Set<Integer> links) {
    Sandbox sandbox = new Sandbox(solver, network, residents, outsiders, unreported);
    sandbox.fail(links);
    return sandbox;
  }

  private ForecastView.Summary summary(String scenario, Sandbox sandbox) {
    List<Sandbox.Fate> shorts =
        sandbox.fates().stream().filter(fate -> fate.shortfall() != null).toList();
    long lost =
        shorts.stream()
            .mapToLong(
                fate ->
                    (fate.before().members().isEmpty()
                            ? fate.before().want().bps()
                            : Placer.sum(fate.before().carrying()))
                        - Placer.sum(fate.after().carrying()))
            .map(bps -> Math.max(0, bps))
            .sum();
    long[] states = {0};
    sandbox.forEachPath(
        (path, unconfirmed) -> states[0] += path.routerStates(network.graph().graph()));
    return new ForecastView.Summary(
        scenario,
        sandbox.membersHit(),
        sandbox.fates().stream().mapToInt(Sandbox.Fate::orders).sum(),
        shorts.size(),
        lost,
        states[0]);
  }

  /** Each step sets up a new instance, and tears down the one before it. */
  private int setupMessages(Brief brief, Plan plan) {
    Graph graph = network.graph().graph();
    Map<Integer, Integer> hops = new HashMap<>();
    brief.members().forEach(member -> hops.put(member.slot(), member.path().hops(graph)));
    int messages = 0;
    for (Step step : brief.want().rsvp() ? plan.steps() : List.<Step>of()) {
      int next = step.paths().stream().mapToInt(path -> path.hops(graph)).sum();
      messages +=
          SetupMeter.SETUP * next
              + SetupMeter.TEARDOWN * Objects.requireNonNullElse(hops.put(step.slot(), next), 0);
    }
    return messages;
  }

  private DemandCostView.Cost cost(Brief brief, List<Path> paths) {
    return LoadSheet.cost(network.load(), paths, brief.want().rsvp());
  }

  private String reason(String name, Plan.Shortfall shortfall) {
    return shortfall.describe(name, network.topology(), RouteConstraints.NONE);
  }
}

package org.sheafpce.daemon.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.daemon.ledger.Booking;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Sandbox;
import org.sheafpce.daemon.view.GainView;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.SafeText;

/**
 * Runs long looks at a copy of the live state, one at a time and on a worker of their own, so that
 * no repair waits for one.
 */
final class Studies {
  private static final int MOST_WAITING = 16;

  private final State state;
  private final Turn turn;
  private final Briefs briefs;

  private final Deque<Runnable> queue = new ArrayDeque<>();
  private boolean busy;
  private long optimizeAt = Long.MAX_VALUE;

  Studies(State state, Briefs briefs) {
    this.state = state;
    this.turn = state.turn();
    this.briefs = briefs;
  }

  void add(Command command, String user, Consumer<Outcome> reply) {
    if (!state.topology().complete()) {
      throw new Rejected(Why.UNAVAILABLE, "The topology is not in yet.");
    }
    if (queue.size() >= MOST_WAITING) {
      throw new Rejected(
          Why.UNAVAILABLE, MOST_WAITING + " studies are waiting already. Try again later.");
    }
    Consumer<Outcome> done =
        outcome -> {
          busy = false;
          reply.accept(outcome);
        };
    queue.add(
        () -> {
          try {
            turn.emit(
                new Effect.Run(
                    new Work<>(
                        prepare(command),
                        outcome -> done.accept(apply(outcome, user)),
                        reason -> done.accept(new Outcome.Refused(Why.UNAVAILABLE, reason)))));
          } catch (Rejected e) {
            done.accept(e.outcome());
          } catch (IllegalArgumentException e) {
            done.accept(new Outcome.Refused(Why.INVALID, String.valueOf(e.getMessage())));
          }
        });
  }

  void run() {
    schedule();
    while (!busy && !queue.isEmpty()) {
      busy = true;
      queue.remove().run();
    }
  }

  private void schedule() {
    long every = turn.settings.optimizeEvery().toMillis();
    if (every > 0
        && optimizeAt <= turn.now()
        && state.mandate().leads()
        && state.topology().complete()
        && queue.isEmpty()) {
      add(new Command.Optimize(true, Command.Progress.NONE), Note.SHEAF, unused -> {});
    }
    if (every > 0 && (optimizeAt <= turn.now() || optimizeAt > turn.now() + every)) {
      optimizeAt = turn.now() + every;
      turn.wakeAt(optimizeAt);
    }
  }

  private Function<Solver, Outcome> prepare(Command command) {
    Predicate<Bundle> wanted = bundle -> true;
    if (command instanceof Command.DemandCosts costs && costs.name() != null) {
      wanted = bundle -> bundle.label().equals(costs.name());
      if (state.bundles().all().noneMatch(wanted)) {
        throw Rejected.noDemand(costs.name());
      }
    }
    Analyst analyst = analyst(wanted);
    if (command instanceof Command.WhatIf whatIf) {
      Set<Integer> links =
          whatIf.failures().stream()
              .flatMap(element -> Names.existingLinks(state.topology(), element).stream())
              .collect(Collectors.toSet());
      List<Sandbox.Resident> additions = whatIf.additions().stream().map(this::newcomer).toList();
      String scenario =
          Stream.concat(
                  whatIf.failures().stream()
                      .map(element -> SafeText.of(element.toString()) + " fails"),
                  whatIf.additions().stream().map(demand -> demand.name() + " is added"))
              .collect(Collectors.joining(", "));
      return solver -> new Outcome.Forecast(analyst.forecast(solver, scenario, links, additions));
    } else if (command instanceof Command.WhatIfEveryLink every) {
      return solver -> analyst.rankFailures(solver, every.progress());
    } else if (command instanceof Command.Optimize optimize) {
      return solver -> analyst.gains(solver, optimize);
    }
    return solver ->
        new Outcome.Costs(analyst.costs(solver, ((Command.DemandCosts) command).limit()));
  }

  /**
   * The gains were found on a copy, so each bundle is planned again, live, behind all other work.
   */
  private Outcome apply(Outcome outcome, String user) {
    if (outcome instanceof Outcome.Optimized optimized
        && optimized.applied()
        && !optimized.gains().isEmpty()) {
      if (!state.mandate().leads()) {
        return state.mandate().refusal();
      }
      Set<String> names =
          optimized.gains().stream().map(GainView::name).collect(Collectors.toSet());
      turn.note(
              "control",
              "Optimising " + names.size() + (names.size() == 1 ? " bundle" : " bundles"))
          .who(user)
          .log();
      state
          .bundles()
          .all()
          .filter(
              bundle ->
                  names.contains(bundle.label())
                      && !bundle.stale
                      && !bundle.locked
                      && bundle.steps.isEmpty())
          .forEach(
              bundle -> {
                bundle.freedom = Brief.Freedom.OPTIMIZE;
                bundle.cause = "optimize";
                bundle.who = user;
                bundle.version++;
                bundle.finished = bundle.version;
                state.agenda().hopeful.add(bundle);
              });
    }
    return outcome;
  }

  private Sandbox.Resident newcomer(Demand given) {
    Demand demand = Names.resolve(state.terrain().graph(), given);
    Objects.requireNonNull(state.terrain().graph().constraints(demand.constraints()));
    if (state.bundles().named(demand.name()) != null) {
      throw new Rejected(
          Why.EXISTS, "There is a demand " + demand.name() + " already. Pick another name.");
    }
    DemandBundle bundle = new DemandBundle(demand);
    bundle.from = state.terrain().node(demand.from());
    bundle.to = state.terrain().node(demand.to());
    return new Sandbox.Resident(briefs.of(bundle), demand.holdPriority(), true);
  }

  private Analyst analyst(Predicate<Bundle> wanted) {
    List<Bundle> bundles =
        state
            .bundles()
            .all()
            .filter(wanted)
            .filter(
                bundle ->
                    bundle.from != Router.UNTIED
                        && bundle.to != Router.UNTIED
                        && bundle.from != bundle.to)
            .sorted(Agenda.PRECEDENCE)
            .toList();
    Network network = state.books().snapshot().network();
    List<Sandbox.Resident> residents = new ArrayList<>();
    for (Bundle bundle : bundles) {
      Brief brief = briefs.of(bundle).with(Brief.Freedom.REPAIR);
      // Plans count as carried out, so that a paused Sheaf forecasts the network that it would
      // make.
      boolean reachable = new Ingress(state, bundle).reachable();
      Brief planned =
          bundle.steps.isEmpty() || !reachable
              ? brief
              : brief.holding(bundle.target, network.load());
      network.free().move(planned.promised(), brief.promised());
      residents.add(new Sandbox.Resident(planned, bundle.lspa().holdPriority(), reachable));
    }
    List<Sandbox.Outsider> outsiders = new ArrayList<>();
    for (Tenant tenant : state.books().ledger.owners()) {
      Booking booking = state.books().ledger.booking(tenant);
      if (tenant instanceof KnownLsp lsp && state.bundles().of(lsp) == null) {
        lsp.expected()
            .forEach(
                path ->
                    outsiders.add(
                        new Sandbox.Outsider(
                            lsp.router.name + "/" + lsp.label(),
                            path,
                            state.books().footprint(List.of(path), lsp.rsvp),
                            booking.holdPriority(),
                            lsp.rsvp,
                            false)));
      } else if (tenant instanceof PromisedPath held && held.unconfirmed) {
        outsiders.add(
            new Sandbox.Outsider(
                held.label(),
                held.path,
                booking.promised(),
                booking.holdPriority(),
                held.rsvp,
                true));
      }
    }
    return new Analyst(
        new Pictures(state.tag(), state.terrain().graph()),
        network,
        residents,
        outsiders,
        briefs.unreported(0));
  }
}

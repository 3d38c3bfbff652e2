package org.sheafpce.lab.bench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Engine;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.Update;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Topology;

/** The engine on one thread, with routers that carry out every order, and say so when told to. */
final class ObligingRouters {
  final Engine engine;

  /** When each order left, by {@link System#nanoTime}. */
  final List<Long> orderTimes = new ArrayList<>();

  private final Solver solver;
  private final Deque<Effect> work = new ArrayDeque<>();
  private final Deque<Effect.Send> unanswered = new ArrayDeque<>();
  private final Map<Integer, Report> lsps = new HashMap<>();
  private final Map<Integer, Long> sessionOf = new HashMap<>();
  private long now = 1;
  private int serial;

  ObligingRouters(Topology topology, Solver solver) {
    this.solver = solver;
    var unpaced =
        new RouterPolicy(
            64, false, Objective.LSPS, true, false, 1_000_000, Refresh.DEFAULT, Budget.NONE);
    engine =
        new Engine(
            Settings.DEFAULT.withRouters(unpaced, List.of()),
            Stored.empty("be9c00"),
            new SplittableRandom(1));
    tell(new Event.TopologyChanged(topology));
    topology
        .nodes()
        .forEach(
            node -> {
              tell(
                  new Event.SessionUp(
                      node.index(),
                      node.routerId().orElseThrow(),
                      Open.of(30, 120, 1, Tlv.StatefulCapability.of(true, true))));
              report(node.index(), Report.END_OF_SYNC);
            });
  }

  /** Hands over an event, and runs the jobs and writes that follow from it. No router answers. */
  void tell(Event event) {
    handle(event);
    while (!work.isEmpty()) {
      Effect next = work.remove();
      if (next instanceof Effect.Run run) {
        run.job().run(solver);
        handle(new Event.JobDone(run.job()));
      } else {
        handle(new Event.Written(((Effect.Write) next).id()));
      }
    }
  }

  /** Answers every order, and lets time pass until no more come. */
  void settle(long millis) {
    long until = now + millis;
    while (!unanswered.isEmpty() || engine.nextWake() <= until) {
      if (unanswered.isEmpty()) {
        now = Math.max(now, engine.nextWake());
        tell(new Event.Tick());
      } else {
        Effect.Send order = unanswered.remove();
        answer(order.session(), order.message());
      }
    }
    now = until;
  }

  /** Reports these LSPs down. */
  void tearDown(Collection<Integer> plspIds) {
    for (int plspId : plspIds) {
      Report last = lsps.get(plspId);
      report(sessionOf.get(plspId), last.with(Srp.of(0)).with(last.lsp().with(Lsp.Status.DOWN)));
    }
  }

  private void handle(Event event) {
    for (Effect effect : engine.handle(now, event)) {
      if (effect instanceof Effect.Send send) {
        orderTimes.add(System.nanoTime());
        unanswered.add(send);
      } else if (effect instanceof Effect.Run || effect instanceof Effect.Write) {
        work.add(effect);
      }
    }
  }

  private void answer(long session, Message message) {
    if (message instanceof PcUpd updates) {
      Update update = updates.updates().get(0);
      Report old = lsps.get(update.lsp().plspId());
      var ids = old.lsp().identifiers().orElseThrow();
      Lsp next =
          old.lsp().with(Tlv.LspIdentifiers.of(ids.sender(), ids.lspId() + 1, 1, ids.endpoint()));
      up(session, Report.of(next, update.ero(), update.attributes()).with(update.srp()));
      report(session, old.with(Srp.of(0)).with(old.lsp().withFlag(Lsp.REMOVE, true)));
      return;
    }
    Initiate order = ((PcInitiate) message).initiates().get(0);
    if (order.action() == Initiate.Action.DELETE) {
      Report old = lsps.remove(order.lsp().plspId());
      report(session, old.with(order.srp()).with(old.lsp().withFlag(Lsp.REMOVE, true)));
      return;
    }
    EndPoints ends = order.endPoints().orElseThrow();
    Lsp lsp =
        Lsp.of(++serial, Lsp.CREATE | Lsp.DELEGATE | Lsp.ADMIN_UP)
            .named(order.lsp().name().orElseThrow())
            .with(Lsp.Status.UP)
            .with(Tlv.LspIdentifiers.of(ends.source(), 1, 1, ends.destination()));
    up(session, Report.of(lsp, order.ero(), order.attributes()).with(order.srp()));
  }

  private void up(long session, Report report) {
    lsps.put(report.lsp().plspId(), report);
    sessionOf.put(report.lsp().plspId(), session);
    report(session, report);
  }

  private void report(long session, Report report) {
    tell(new Event.Received(session, PcRpt.of(report)));
  }
}

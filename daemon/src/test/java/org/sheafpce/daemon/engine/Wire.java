package org.sheafpce.daemon.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.placement.Hops;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.Update;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;

/**
 * The engine with a test as its routers, for what the emulated ones would never say. Jobs and
 * writes finish at once unless they are held.
 */
final class Wire {
  static final Tlv ACTIVE = Tlv.StatefulCapability.of(true, true);

  final Sketch sketch;
  final Feed feed;
  final List<Effect> effects = new ArrayList<>();
  final Deque<Job> heldJobs = new ArrayDeque<>();
  boolean holdJobs;

  private final Engine engine;
  private final Solver solver = new Solver();
  private final Map<String, Long> sessions = new HashMap<>();
  private long now = 1_000_000;
  private long serial;
  private final Ted ted = Ted.reusingIndexes(() -> Instant.ofEpochMilli(now));

  /** An engine that has not been told the topology yet. */
  Wire(String network, Settings settings) {
    sketch = Sketch.parse(network);
    feed = sketch.feed(ted);
    engine = new Engine(settings, Stored.empty("c0ffee"), new SplittableRandom(1));
  }

  static Wire of(String network) {
    return new Wire(network, Settings.DEFAULT).flood();
  }

  Wire flood() {
    handle(new Event.TopologyChanged(ted.snapshot()));
    return this;
  }

  void open(String router, Tlv... capabilities) {
    sessions.put(router, ++serial);
    handle(new Event.SessionUp(serial, sketch.routerId(router), Open.of(30, 120, 1, capabilities)));
  }

  /** Opens a session, and synchronises these reports. */
  void connect(String router, Report... reports) {
    open(router, ACTIVE);
    Stream.of(reports)
        .forEach(report -> report(router, report.with(report.lsp().withFlag(Lsp.SYNC, true))));
    report(router, Report.END_OF_SYNC);
  }

  void hangUp(String router) {
    handle(new Event.SessionDown(sessions.get(router), "the test hung up"));
  }

  void report(String router, Report report) {
    receive(router, PcRpt.of(report));
  }

  void receive(String router, Message message) {
    handle(new Event.Received(sessions.get(router), message));
  }

  Outcome add(String name, String from, String to, String bandwidth) {
    return command(
        new Command.PutDemands(
            List.of(Demand.of(name, from, to, Bandwidth.parse(bandwidth))), false, false));
  }

  Outcome command(Command command) {
    handle(new Event.Commanded(++serial, "noc", command));
    pass(Duration.ofMillis(1));
    List<Effect.Reply> replies = all(Effect.Reply.class);
    return replies.get(replies.size() - 1).outcome();
  }

  void pass(Duration time) {
    long until = now + time.toMillis();
    while (engine.nextWake() <= until) {
      now = Math.max(now, engine.nextWake());
      handle(new Event.Tick());
    }
    now = until;
  }

  void releaseJobs() {
    holdJobs = false;
    while (!heldJobs.isEmpty()) {
      finish(heldJobs.remove());
    }
  }

  /** An LSP object for an instance from a to z. */
  Lsp lsp(int plspId, int lspId, String name, int flags, Lsp.Status status) {
    return Lsp.of(plspId, flags | Lsp.ADMIN_UP)
        .named(name)
        .with(status)
        .with(Tlv.LspIdentifiers.of(sketch.routerId("a"), lspId, plspId, sketch.routerId("z")));
  }

  /** The ERO over the links with these labels. */
  List<Hop> ero(String... labels) {
    Topology topology = ted.snapshot();
    return Hops.of(
        topology,
        Stream.of(labels).mapToInt(label -> topology.link(label).orElseThrow().index()).toArray());
  }

  static Attributes bandwidth(String bandwidth) {
    return Attributes.of(BandwidthObject.ofBps(Bandwidth.parse(bandwidth).bps()));
  }

  long booked(String label) {
    return views().links().stream()
        .filter(link -> link.label().equals(label))
        .findFirst()
        .orElseThrow()
        .bookedBps();
  }

  DemandView demand(String name) {
    return views().demand(name).orElseThrow();
  }

  Views views() {
    return engine.views();
  }

  <M extends Message> List<M> sent(Class<M> type) {
    return all(Effect.Send.class).stream()
        .map(Effect.Send::message)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  List<Initiate> initiates() {
    return sent(PcInitiate.class).stream()
        .flatMap(message -> message.initiates().stream())
        .toList();
  }

  List<Update> updates() {
    return sent(PcUpd.class).stream().flatMap(message -> message.updates().stream()).toList();
  }

  <E extends Effect> List<E> all(Class<E> type) {
    return effects.stream().filter(type::isInstance).map(type::cast).toList();
  }

  void handle(Event event) {
    List<Effect> caused = engine.handle(now, event);
    effects.addAll(caused);
    for (Effect effect : caused) {
      if (effect instanceof Effect.Run run && holdJobs) {
        heldJobs.add(run.job());
      } else if (effect instanceof Effect.Run run) {
        finish(run.job());
      } else if (effect instanceof Effect.Write write) {
        handle(new Event.Written(write.id()));
      }
    }
  }

  private void finish(Job job) {
    job.run(solver);
    handle(new Event.JobDone(job));
  }
}

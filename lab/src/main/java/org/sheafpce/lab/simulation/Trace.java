package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Order.brief;

import com.google.errorprone.annotations.FormatMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.view.LogEntry;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Routes;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

/** Tells a run as lines of text: the time, who acts, and what. With no reader it does no work. */
final class Trace implements Watcher {
  private final World world;
  private final String speaker;
  private final Layout layout;
  private final @Nullable Consumer<String> reader;
  private final Map<Long, Layout.Node> routers = new HashMap<>();
  private final Map<List<Long>, String> names = new HashMap<>();
  private Topology topology = Topology.EMPTY;
  private long orders;

  /** {@code speaker} goes before each line, to tell the daemons of a cluster apart. */
  Trace(World world, String speaker, @Nullable Consumer<String> reader) {
    this.world = world;
    this.speaker = speaker;
    this.reader = reader;
    layout = world.network().layout();
  }

  long orders() {
    return orders;
  }

  @FormatMethod
  void step(String format, Object... arguments) {
    if (reader != null) {
      line("*", format.formatted(arguments));
    }
  }

  void order(Order order) {
    orders++;
    if (reader != null) {
      line(
          "> " + order.router().name(), "[%d] %s".formatted(order.srpId(), order.describe(layout)));
    }
  }

  @Override
  public void started(Settings settings) {
    topology = Topology.EMPTY;
    step("Sheaf starts");
  }

  @Override
  public void crashed() {
    step("Sheaf crashes");
  }

  @Override
  public void told(Event event) {
    if (reader == null) {
      return;
    }
    if (event instanceof Event.SessionUp up) {
      routers.put(up.session(), layout.nodeWithId(up.router()).orElseThrow());
    } else if (event instanceof Event.SessionDown down) {
      line("< " + router(down.session()).name(), "session down");
    } else if (event instanceof Event.Received received) {
      received(received.session(), received.message());
    } else if (event instanceof Event.TopologyChanged changed) {
      flooded(changed.topology());
    } else if (event instanceof Event.WriteFailed) {
      line("store", "a write failed");
    } else if (event instanceof Event.Restored) {
      line("store", "read");
    }
  }

  @Override
  public void did(Effect effect) {
    if (reader == null) {
      return;
    }
    if (effect instanceof Effect.Log log
        && !log.entry().kind().equals("order")
        && !log.entry().kind().equals("session")) {
      LogEntry entry = log.entry();
      line(
          "log",
          (entry.demand() == null ? "" : entry.demand() + ": ")
              + entry.what()
              + (entry.cause() == null ? "" : " (" + entry.cause() + ")"));
    } else if (effect instanceof Effect.Reply reply) {
      line(
          "reply",
          reply.outcome() instanceof Outcome.Refused refused
              ? refused.message().replace('\n', ' ')
              : "done");
    } else if (effect instanceof Effect.Write write) {
      line(
          "store",
          write.changes().stream()
              .map(change -> change.getClass().getSimpleName())
              .toList()
              .toString());
    } else if (effect instanceof Effect.Disconnect disconnect) {
      line("> " + router(disconnect.session()).name(), "close: " + disconnect.reason());
    } else if (effect instanceof Effect.Send send && send.message() instanceof PcRep reply) {
      Layout.Node router = router(send.session());
      reply
          .responses()
          .forEach(
              response ->
                  line(
                      "> " + router.name(),
                      "reply "
                          + response.paths().stream()
                              .map(
                                  path ->
                                      Order.path(
                                          layout.routersOn(
                                              Routes.follow(
                                                  layout, router.index(), path.ero().hops())),
                                          path.bps()))
                              .toList()));
    } else if (effect instanceof Effect.Send send && send.message() instanceof PcErr error) {
      line("> " + router(send.session()).name(), error.code().toString());
    }
  }

  private void received(long session, Message message) {
    String who = "< " + router(session).name();
    if (message instanceof PcRpt reports) {
      reports
          .reports()
          .forEach(
              report -> line(who, report.endsSync() ? "synchronised" : describe(session, report)));
    } else if (message instanceof PcErr error) {
      for (PcErr.Entry entry : error.entries()) {
        line(
            who,
            entry.orders().stream().map(srp -> srp.id()).toList()
                + " "
                + entry.code()
                + entry.rsvpError().map(this::describe).orElse(""));
      }
    } else {
      line(who, message.getClass().getSimpleName());
    }
  }

  private String describe(long session, Report report) {
    Lsp lsp = report.lsp();
    List<Long> key = List.of(session, (long) lsp.plspId());
    lsp.name().ifPresent(name -> names.put(key, name));
    int[] route = Routes.follow(layout, router(session).index(), report.ero());
    return (report.srpId() == 0 ? "" : "[" + report.srpId() + "] ")
        + "%s #%d %s%s"
            .formatted(
                names.get(key),
                lsp.identifiers().orElseThrow().lspId(),
                lsp.removed()
                    ? "removed"
                    : lsp.status().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                lsp.removed() ? "" : " " + Order.path(layout.routersOn(route), report.actualBps()))
        + (report.intendedBps() == report.actualBps()
            ? ""
            : ", wants " + brief(report.intendedBps()))
        + (lsp.delegated() ? "" : ", not delegated")
        + lsp.rsvpError().map(this::describe).orElse("");
  }

  private String describe(Tlv.RsvpError error) {
    return ": " + error.words() + " at " + layout.nodeWithId(error.node()).orElseThrow().name();
  }

  private void flooded(Topology newer) {
    var news = new StringJoiner(", ");
    for (int index : newer.linksChangedSince(topology)) {
      Link link = newer.link(index);
      long unreserved = link.unreserved(7).orElse(link.reservable());
      if (!link.usable()) {
        news.add(link.label() + " down");
      } else if (topology.complete() || unreserved < link.reservable()) {
        news.add(link.label() + " " + brief(unreserved) + " free");
      }
    }
    line(
        "igp",
        newer.stale() ? "stale" : topology.complete() ? news.toString() : "complete; " + news);
    topology = newer;
  }

  private Layout.Node router(long session) {
    return Objects.requireNonNull(routers.get(session));
  }

  private void line(String who, String what) {
    if (reader != null) {
      double seconds = (world.timeline().now() - World.DAWN.toEpochMilli()) / 1000.0;
      reader.accept("%10.3f  %s%-5s  %s".formatted(seconds, speaker, who, what));
    }
  }
}

package org.sheafpce.daemon.store;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.daemon.view.LogEntry;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;

/** One of each thing that is stored, with every field set. */
public final class Samples {
  public static final Instant NOON = Instant.parse("2031-05-04T12:00:00Z");
  public static final Demand GOLD =
      new Demand(
          "gold",
          "127.1.0.1",
          "Zürich",
          Bandwidth.parse("25G"),
          Objective.BALANCED,
          3,
          2,
          true,
          Signalling.SR,
          new RouteConstraints(
              4,
              1_000_000L,
              9,
              100L,
              200L,
              20_000L,
              List.of(1),
              List.of(2),
              List.of(3),
              List.of("b"),
              List.of("a-c"),
              List.of(77L),
              0.5,
              true));
  public static final Drain DRAIN = new Drain(Element.link("a-b"), NOON, NOON.plusSeconds(60));
  public static final Pause PAUSE = new Pause(true, List.of("127.1.0.2"));
  public static final Ask ASK = new Ask("127.1.0.1", "to-z", 7_000);
  public static final List<Change> EVERY_KIND =
      List.of(
          new Change.PutDemand(GOLD),
          new Change.PutDrain(DRAIN),
          new Change.PutPause(PAUSE),
          new Change.PutAsk(ASK));

  private Samples() {}

  public static Stored everyKind(String tag) {
    return new Stored(tag, List.of(GOLD), PAUSE, List.of(DRAIN), List.of(ASK));
  }

  public static List<Change> demands(int count) {
    return IntStream.range(0, count)
        .<Change>mapToObj(i -> new Change.PutDemand(Demand.of("d" + i, "a", "z", new Bandwidth(1))))
        .toList();
  }

  public static LogEntry event(int n) {
    return new LogEntry(
        NOON.plusSeconds(n),
        "plan",
        "noc",
        "d" + n % 2,
        "r" + n % 3,
        "moved",
        "a-b failed",
        "a b z",
        null);
  }
}

package org.sheafpce.lab.scale;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** How long the daemon takes to synchronise, beside a {@link Sink} that only decodes. */
public final class Synchronisation {
  private static final int WARM_UP_ROUNDS = 2;
  private static final int WARM_ROUNDS = 3;
  private static final long POLL_MILLIS = 20;
  private static final double TARGET = 3;

  private final Bench bench;
  private final Testbed bed;
  private final Jvm sink;
  private final InetSocketAddress sinkAddress;
  private final Map<Headend, byte[]> reports = new HashMap<>();

  /** One synchronisation; the sender's seconds are those of its thread's CPU. */
  private record Round(double seconds, Usage receiver, double senderSeconds) {}

  /** Returns once the receiver has all the reports. */
  private interface Ending {
    void await() throws IOException, InterruptedException;
  }

  private Synchronisation(Bench bench) throws IOException, InterruptedException {
    this.bench = bench;
    bed =
        new Testbed(
            bench,
            Testbed.carrier(bench, 1),
            Testbed.LONG_KEEPALIVE,
            Map.of("timers.forget-after", "1ms"));
    bed.learn();
    sink =
        bench.startJvm(
            "the sink",
            List.of(),
            List.of(Sink.class.getName(), "" + bed.population.routers.size()));
    sinkAddress =
        new InetSocketAddress(
            bed.daemon.pcep().getAddress(), Integer.parseInt(sink.awaitLine(Sink.LISTENING)));
    bed.population.routers.forEach(router -> reports.put(router, router.synchronisation()));
  }

  public static void run(Bench bench) throws IOException, InterruptedException {
    new Synchronisation(bench).measure();
  }

  private void measure() throws IOException, InterruptedException {
    describe();
    List<Round> ofSink = new ArrayList<>();
    List<Round> ofDaemon = new ArrayList<>();
    for (int round = 1; round <= WARM_UP_ROUNDS + WARM_ROUNDS; round++) {
      ofSink.add(round(sink, sinkAddress, this::awaitSink));
      ofDaemon.add(round(bed.daemon.jvm(), bed.daemon.pcep(), this::awaitDaemon));
      bench.progress(
          "round %d: the daemon %s, the sink %s"
              .formatted(
                  round,
                  Unit.SECONDS.format(ofDaemon.get(round - 1).seconds()),
                  Unit.SECONDS.format(ofSink.get(round - 1).seconds())));
    }
    bench.report(
        Figure.of(
                "cold",
                ofDaemon.get(0).seconds(),
                Unit.SECONDS,
                "The first round, in which neither JVM has yet decoded a report.")
            .beside("the sink", ofSink.get(0).seconds())
            .atMost(TARGET));
    double sinkSeconds = warm(ofSink, Round::seconds);
    bench.report(
        Figure.of(
                "warm",
                warm(ofDaemon, Round::seconds),
                Unit.SECONDS,
                "The median of the last %d rounds, after %d that warm each JVM up."
                    .formatted(WARM_ROUNDS, WARM_UP_ROUNDS))
            .beside("the sink", sinkSeconds)
            .atMost(TARGET));
    ToDoubleFunction<Round> cpu = round -> round.receiver().processSeconds();
    bench.report(
        Figure.of(
                "CPU",
                warm(ofDaemon, cpu),
                Unit.SECONDS,
                """
            Of the whole process, in those rounds, until its threads have fallen quiet. So it has
            what the daemon does after it shows the LSPs: looking over each demand, and logging.""")
            .beside("the sink", warm(ofSink, cpu)));
    ToDoubleFunction<Round> allocated = round -> round.receiver().allocated();
    bench.report(
        Figure.of(
                "allocated",
                warm(ofDaemon, allocated),
                Unit.BYTES,
                "On the heap, over the same span.")
            .beside("the sink", warm(ofSink, allocated)));
    bench.report(
        Figure.of(
                "sender",
                warm(ofSink, Round::senderSeconds),
                Unit.SECONDS,
                """
            The CPU time of the sender's one thread in the sink's warm rounds. At 1 × it would be what
            sets the sink's time.""")
            .beside("the sink's time", sinkSeconds));
    bench.report(
        Figure.mustBeNone(
            "needless orders",
            bed.tally.orders.get(),
            "The orders in all rounds. Every LSP was sound."));
  }

  private void describe() {
    bench.describe(bed.describe());
    bench.describe(bed.describeMethod());
    bench.describe(
        """
        The sink has a JVM of its own with the same options, and a Netty thread for each core; it
        frames each message, decodes it with Sheaf's codec, and counts. In each round, first for the
        sink and then for the daemon, every session is opened and both JVMs fall quiet. The clock
        then runs from the sending of the same %s, one report to a message, encoded beforehand. It
        stops when the sink says that it has decoded them all, or when the daemon's status, asked
        over SSH %d ms after each answer, shows every session synchronised and every LSP, which is
        when they are booked. The daemon has the topology and the demands throughout, and forgets
        the LSPs between rounds (timers.forget-after: 1ms)."""
            .formatted(
                Unit.BYTES.format(
                    reports.values().stream().mapToDouble(bytes -> bytes.length).sum()),
                POLL_MILLIS));
  }

  private Round round(Jvm receiver, InetSocketAddress address, Ending ending)
      throws IOException, InterruptedException {
    bed.daemon.await(
        "the LSPs to be forgotten",
        status -> status.path("lsps").asInt() + status.path("sessions").asInt() == 0);
    bed.fleet.open(address);
    bed.daemon.jvm().awaitQuiet();
    sink.awaitQuiet();
    Usage before = receiver.usage();
    double senderBefore = bed.fleet.cpuSeconds();
    long start = System.nanoTime();
    bed.fleet.synchronise(reports);
    ending.await();
    double seconds = Patience.secondsSince(start);
    double senderSeconds = bed.fleet.cpuSeconds() - senderBefore;
    Usage used = receiver.awaitQuiet().since(before);
    bed.fleet.disconnect();
    return new Round(seconds, used, senderSeconds);
  }

  private void awaitSink() throws IOException, InterruptedException {
    long decoded = Long.parseLong(sink.awaitLine(Sink.DECODED));
    if (decoded != bed.tally.lsps.get()) {
      throw new IOException(
          "the sink decoded %,d reports of %,d".formatted(decoded, bed.tally.lsps.get()));
    }
  }

  private void awaitDaemon() throws IOException, InterruptedException {
    bed.daemon.await("every LSP", POLL_MILLIS, bed::showsAll);
  }

  private static double warm(List<Round> rounds, ToDoubleFunction<Round> measure) {
    return Quantiles.median()
        .compute(rounds.stream().skip(WARM_UP_ROUNDS).mapToDouble(measure).toArray());
  }
}

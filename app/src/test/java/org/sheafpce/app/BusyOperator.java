package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Adds, resizes and removes demands of its own on one daemon, by turns over SSH and HTTP, whether
 * that daemon leads or not. It notes what each answer promises.
 */
final class BusyOperator {
  private static final int DEMANDS = 24;
  private static final long ABSENT = 0;
  private static final long PAUSE_AFTER_REFUSAL_MILLIS = 100;

  private final ClusterMember daemon;
  private final String from;
  private final String to;
  private final SplittableRandom random;
  private final AtomicInteger acknowledged = new AtomicInteger();

  /** The bandwidths that each demand may now have. */
  private final Map<String, Set<Long>> possible = new HashMap<>();

  private volatile boolean working;
  private FutureTask<Void> work;
  private int changes;

  private enum Answer {
    DONE,
    REFUSED,
    UNKNOWN
  }

  BusyOperator(ClusterMember daemon, String from, String to) {
    this.daemon = daemon;
    this.from = from;
    this.to = to;
    random = new SplittableRandom(daemon.number);
  }

  int acknowledged() {
    return acknowledged.get();
  }

  void start() {
    working = true;
    work = new FutureTask<>(this::work);
    var thread = new Thread(work, "operator of " + daemon.name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns once its last change has an answer. */
  void stop() throws ExecutionException, InterruptedException {
    working = false;
    if (work != null) {
      work.get();
    }
  }

  /** Holds a daemon's demands, by name, to every answer so far; and takes them as true. */
  void requireKept(Map<String, Long> shown) {
    possible.forEach(
        (name, bandwidths) -> {
          long bandwidth = shown.getOrDefault(name, ABSENT);
          assertThat(bandwidth).as("the bandwidth of %s", name).isIn(bandwidths);
          bandwidths.retainAll(Set.of(bandwidth));
        });
  }

  private Void work() throws InterruptedException {
    while (working) {
      // Every third change is to a demand that no single link could carry.
      boolean large = ++changes % 3 == 0;
      String name = from + (large ? "-large" : "-" + changes % DEMANDS);
      long megabits = large ? random.nextInt(101_000, 250_000) : random.nextInt(1, 1_000);
      long bandwidth = random.nextInt(5) == 0 ? ABSENT : megabits * 1_000_000;
      Set<Long> now = possible.computeIfAbsent(name, unused -> new HashSet<>(Set.of(ABSENT)));
      Answer answer = change(name, bandwidth, now.contains(ABSENT));
      if (answer == Answer.DONE) {
        now.clear();
        acknowledged.incrementAndGet();
      } else {
        Thread.sleep(PAUSE_AFTER_REFUSAL_MILLIS);
      }
      if (answer != Answer.REFUSED) {
        now.add(bandwidth);
      }
    }
    return null;
  }

  private Answer change(String name, long bandwidth, boolean isNew) throws InterruptedException {
    try {
      return changes % 2 == 0 ? overHttp(name, bandwidth) : overSsh(name, bandwidth, isNew);
    } catch (IOException | IllegalStateException connectionLost) {
      return Answer.UNKNOWN;
    }
  }

  private Answer overHttp(String name, long bandwidth) throws IOException, InterruptedException {
    String demand = "{\"from\": \"%s\", \"to\": \"%s\", \"bandwidth_bps\": %d}";
    HttpResponse<String> response =
        bandwidth == ABSENT
            ? daemon.call("DELETE", "demands/" + name, "")
            : daemon.call("PUT", "demands/" + name, demand.formatted(from, to, bandwidth));
    return response.statusCode() / 100 == 2 ? Answer.DONE : failure(response.body());
  }

  private Answer overSsh(String name, long bandwidth, boolean isNew) throws IOException {
    String put = isNew ? "add %s --from %s --to %s".formatted(name, from, to) : "set " + name;
    String command = bandwidth == ABSENT ? "remove " + name : put + " --bandwidth " + bandwidth;
    Noc.Reply reply = daemon.noc().attempt("demand " + command);
    return switch (reply.status()) {
      case 0 -> Answer.DONE;
      case -1 -> Answer.UNKNOWN;
      default -> failure(reply.err());
    };
  }

  private static Answer failure(String message) {
    return message.contains("may or may not") ? Answer.UNKNOWN : Answer.REFUSED;
  }
}

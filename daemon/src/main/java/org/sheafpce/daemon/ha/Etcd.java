package org.sheafpce.daemon.ha;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.common.collect.Comparators;
import io.etcd.jetcd.ByteSequence;
import io.etcd.jetcd.Client;
import io.etcd.jetcd.Watch;
import io.etcd.jetcd.options.WatchOption;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Blocking calls to one member of etcd at a time, from any thread. A member that does not answer is
 * dropped for the next. gRPC's own balancing would keep sending every third call to a member that
 * has fallen silent, and wait up to two minutes before it tries one that was down.
 */
final class Etcd implements AutoCloseable {
  /** For a call that carries much, or that has no lease to keep. */
  static final Duration PATIENT = Duration.ofSeconds(10);

  private record Line(URI member, Client client) {}

  private final Membership membership;
  private int opened;
  private boolean closed;
  private @Nullable Line line;

  Etcd(Membership membership) {
    this.membership = membership;
  }

  /** For a small call, so that another member can be tried well within a lease. */
  Duration brisk() {
    return Comparators.max(membership.lease().dividedBy(4), Duration.ofSeconds(1));
  }

  /** Sends a request once. */
  <T> T call(Duration patience, Function<Client, Future<T>> request)
      throws EtcdFailure, InterruptedException {
    Line used = line();
    EtcdFailure failure;
    try {
      return request.apply(used.client()).get(patience.toNanos(), NANOSECONDS);
    } catch (TimeoutException e) {
      failure = EtcdFailure.silence(used.member(), patience);
    } catch (ExecutionException | RuntimeException e) {
      // jetcd throws at once if another thread has just dropped the line.
      failure = EtcdFailure.of(used.member(), e);
    }
    if (!failure.isAnswer()) {
      drop(used);
    }
    throw failure;
  }

  /** Sends a request that is safe to repeat, until it is answered or every member has failed. */
  <T> T ask(Duration patience, Function<Client, Future<T>> request)
      throws EtcdFailure, InterruptedException {
    SortedSet<String> faults = new TreeSet<>();
    // One try more than there are members: the line in use may be older than its member's restart.
    for (int left = membership.endpoints().size(); ; left--) {
      try {
        return call(patience, request);
      } catch (EtcdFailure e) {
        if (e.isAnswer()) {
          throw e;
        }
        if (left < membership.endpoints().size()) {
          faults.add(e.getMessage());
        }
        if (left == 0) {
          throw new EtcdFailure(EtcdFailure.Fate.UNANSWERED, String.join("; ", faults));
        }
      }
    }
  }

  /** The watch ends with the line that carries it. */
  synchronized Watch.Watcher watch(ByteSequence prefix, long fromRevision, Watch.Listener listener)
      throws EtcdFailure {
    var options = WatchOption.builder().isPrefix(true).withRevision(fromRevision).build();
    return line().client().getWatchClient().watch(prefix, options, listener);
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (line != null) {
      drop(line);
    }
  }

  private synchronized Line line() throws EtcdFailure {
    if (closed) {
      throw new EtcdFailure(EtcdFailure.Fate.UNSENT, "this daemon is stopping");
    }
    if (line == null) {
      List<URI> members = membership.endpoints();
      URI member = members.get(Math.floorMod(opened++, members.size()));
      line = new Line(member, membership.clientOf(member));
    }
    return line;
  }

  private synchronized void drop(Line failed) {
    if (failed.equals(line)) {
      line = null;
      failed.client().close();
    }
  }
}

package org.sheafpce.daemon.ha;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.runtime.EngineLoop;
import org.sheafpce.daemon.runtime.Leadership;
import org.sheafpce.daemon.store.Format;
import org.sheafpce.daemon.view.HaView;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A daemon's life in its cluster: it follows the store, and leads whenever nobody else does. */
public final class Election implements AutoCloseable {
  /** How often a standby looks at etcd when its watch is quiet. */
  private static final Duration ROUND = Duration.ofMillis(500);

  private static final Duration STOP_WAIT = Duration.ofSeconds(10);
  private static final Logger log = LoggerFactory.getLogger(Election.class);

  private final Candidate self;
  private final Keys keys;
  private final Etcd etcd;
  private final Reader reader;
  private final Seat seat;
  private final Replica replica;
  private final Leadership engine;
  private final Thread thread;
  private final Semaphore news = new Semaphore(0);

  /** What is shown while no term holds. */
  private volatile HaView standing;

  private volatile @Nullable Term term;
  private volatile @Nullable String journalFault;

  /** Makes the loop's engine a standby, so it comes before anything else is given to the loop. */
  public Election(Membership membership, Path dataDir, EngineLoop loop) {
    self = membership.self();
    keys = membership.keys();
    etcd = new Etcd(membership);
    reader = new Reader(etcd, keys);
    seat = new Seat(etcd, keys, membership.lease());
    engine = loop.leadership();
    replica = new Replica(etcd, keys, new TagFile(dataDir), new Standby());
    thread = loop.thread("election", this::run);
    standing = standby(null, "the store has yet to be read from etcd");
    engine.join(this::view, refusal(standing));
  }

  public void start() {
    thread.start();
  }

  /** A leader gives its delegations back and resigns, so that another leads at once. */
  @Override
  public void close() {
    thread.interrupt();
    Uninterruptibles.joinUninterruptibly(thread, STOP_WAIT);
    // Without etcd, a write may still be waiting for its answer.
    Optional.ofNullable(term).ifPresent(last -> last.end("this daemon is stopping"));
    etcd.close();
  }

  private HaView view() {
    Term now = term;
    if (now == null) {
      return standing;
    }
    if (!now.holds()) {
      return standby(null, now.ending());
    }
    String trouble = now.trouble().or(() -> Optional.ofNullable(journalFault)).orElse(HaView.OK);
    return new HaView(self.name(), HaView.LEADER, self.name(), self.advertise(), trouble);
  }

  private void run() {
    try {
      while (true) {
        round();
        if (news.tryAcquire(ROUND.toMillis(), MILLISECONDS)) {
          news.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      resign();
    }
  }

  private void round() throws InterruptedException {
    Candidate leader = null;
    try {
      seat.leave();
      Reader.Glance now = reader.glance(etcd.brisk());
      leader = now.leader();
      // First, so that a daemon that cannot read the store never holds the seat.
      replica.catchUp(now);
      if (leader != null) {
        standBy(leader, HaView.OK);
        return;
      }
      Optional<Seat.Won> won = seat.take(self);
      if (won.isPresent()) {
        lead(won.get());
      }
      news.release();
    } catch (IOException e) {
      standBy(leader, String.valueOf(e.getMessage()));
    }
  }

  /** Returns once the term is over. */
  private void lead(Seat.Won won) throws IOException, InterruptedException {
    Reader.Glance found = reader.glance(etcd.brisk());
    if (found.journalled()) {
      // The last leader has left a large change half written, which only a whole read shows.
      replica.close();
    }
    replica.catchUp(found);
    var writer = new Writer(etcd, keys, won, found);
    Optional<Stored> known = replica.stored();
    if (known.isEmpty()) {
      writer.write(List.of(Format.newIdentity()));
      log.info("made a new store at {} in etcd", keys);
      replica.catchUp(reader.glance(etcd.brisk()));
      known = replica.stored();
    }
    replica.close();
    engine.lead(
        known.orElseThrow(() -> new IOException("the new store has gone from etcd")),
        writer,
        won.term()::holds);
    term = won.term();
    do {
      try {
        writer.settle();
        journalFault = null;
      } catch (IOException e) {
        journalFault = e.getMessage();
      }
    } while (won.term().outlasts(ROUND));
    standBy(null, won.term().ending());
  }

  private void standBy(@Nullable Candidate leader, String etcdState) throws InterruptedException {
    HaView now = standby(leader, etcdState);
    if (term == null && now.equals(standing)) {
      return;
    }
    if (leader == null) {
      engine.drift(refusal(now));
    } else {
      engine.follow(refusal(now));
    }
    now.alarm().ifPresent(log::warn);
    standing = now;
    term = null;
  }

  private void resign() {
    replica.close();
    try {
      // Not drift, in which a standby would reach for the LSPs.
      engine.follow("This daemon is stopping.");
      seat.leave();
    } catch (EtcdFailure | InterruptedException e) {
      log.warn("could not resign, so the next leader must wait for the lease: {}", e.getMessage());
    }
  }

  private HaView standby(@Nullable Candidate leader, String etcdState) {
    return new HaView(
        self.name(),
        HaView.STANDBY,
        leader == null ? null : leader.name(),
        leader == null ? null : leader.advertise(),
        etcdState);
  }

  private static String refusal(HaView view) {
    String leader = view.leader();
    return leader == null
        ? "%s is a standby and knows of no leader, so nothing can be changed: %s."
            .formatted(view.name(), view.etcd())
        : "%s is a standby. Make changes on the leader, %s."
            .formatted(view.name(), new Candidate(leader, view.leaderAddress()));
  }

  private final class Standby implements Replica.Follower {
    @Override
    public void restore(Stored stored) throws InterruptedException {
      engine.restore(stored);
    }

    @Override
    public void replicate(List<Change> changes) throws InterruptedException {
      engine.replicate(changes);
    }

    @Override
    public void wake() {
      news.release();
    }
  }
}

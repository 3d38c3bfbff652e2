package org.sheafpce.lab.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.lab.network.Timeline;
import org.sheafpce.lab.network.Timeline.Timer;

/**
 * A store that several daemons share, and the election that it holds: a model of etcd, and of the
 * part of the daemon that talks to it. It is harsher than the daemon in one way: a leader does not
 * stand down before its lease ends, but only when the news reaches it. Daemons are numbered from 0.
 */
public final class Cluster {
  public static final Duration LEASE = Duration.ofSeconds(10);

  private final Timeline timeline;
  private final Delays delays;
  private final RandomGenerator random;
  private final Store.InMemory store = new Store.InMemory();
  private final List<Member> members = new ArrayList<>();
  private @Nullable Member leader;
  private @Nullable Timer expiry;
  private long term;

  /** The daemon that was last told that it leads. */
  private int latest;

  Cluster(Timeline timeline, Delays delays, RandomGenerator random) {
    this.timeline = timeline;
    this.delays = delays;
    this.random = random;
  }

  /** The daemon that holds the lease, whether or not it knows. */
  public OptionalInt leader() {
    return leader == null ? OptionalInt.empty() : OptionalInt.of(leader.host.number);
  }

  /** Stops a daemon as SIGSTOP does, or wakes it. */
  public void setFrozen(int number, boolean frozen) {
    Host host = members.get(number).host;
    if (frozen) {
      host.freeze();
    } else {
      host.wake();
    }
    review();
  }

  /** Cuts a daemon off from the store, or mends that. Its routers still reach it. */
  public void setCutOff(int number, boolean cutOff) {
    members.get(number).cutOff = cutOff;
    review();
  }

  /** Ends the lease at once. Its holder hears nothing of that for {@code unawareFor}. */
  public void depose(Duration unawareFor) {
    if (leader != null) {
      leader.deafUntil = timeline.now() + unawareFor.toMillis();
      endTerm();
    }
  }

  /** The leader's next write is stored, but the leader is told that it failed. */
  public void loseNextAnswer() {
    if (leader != null) {
      leader.losesAnswer = true;
    }
  }

  int latestLeader() {
    return latest;
  }

  /** Ends every trouble that the methods above began. */
  void mend() {
    for (Member member : members) {
      member.losesAnswer = false;
      member.cutOff = false;
      member.host.wake();
    }
    review();
  }

  /** Adds a daemon, which {@code host} makes around its way to the store. */
  Host join(Function<Store, Host> host) {
    var member = new Member(host);
    members.add(member);
    member.host.pce.watch(member);
    return member.host;
  }

  private void endTerm() {
    Member deposed = leader;
    leader = null;
    stopExpiry();
    elect(deposed);
    review();
  }

  private void elect(@Nullable Member lastChoice) {
    for (Member member : members) {
      if (member.isPresent() && (leader == null || leader.equals(lastChoice))) {
        leader = member;
        term++;
      }
    }
  }

  /** Follows up any change: the lease runs out or is renewed, and everybody soon hears the news. */
  private void review() {
    if (leader == null) {
      elect(null);
    } else if (leader.isPresent()) {
      stopExpiry();
    } else if (expiry == null) {
      expiry = timeline.after(LEASE.toMillis(), this::endTerm);
    }
    members.forEach(Member::catchUpSoon);
  }

  private void stopExpiry() {
    if (expiry != null) {
      expiry.cancel();
      expiry = null;
    }
  }

  /** One daemon's dealings with the store. */
  private final class Member implements Store, Watcher {
    private static final int UNREAD = -1;

    private final Host host;
    private boolean cutOff;
    private boolean losesAnswer;
    private long deafUntil;

    /** The term in which it believes that it leads; 0 if it does not. */
    private long leadsIn;

    /** The store's revision that it knows. */
    private int revision = UNREAD;

    Member(Function<Store, Host> host) {
      this.host = host.apply(this);
    }

    @Override
    public Stored contents() {
      return store.contents();
    }

    /** It learns even the tag only once it has reached the store. */
    @Override
    public Stored atStart() {
      return Stored.empty("00000" + host.number);
    }

    @Override
    public Event write(Effect.Write write) {
      if (cutOff || !equals(leader) || leadsIn != term) {
        return new Event.WriteFailed(write.id(), "it is cut off, or no longer leads");
      }
      Event answer = store.write(write);
      if (losesAnswer) {
        // It no longer knows what the store holds, so it must read it again before it leads on.
        losesAnswer = false;
        term++;
        answer = new Event.WriteFailed(write.id(), "the store did not answer");
      }
      review();
      return answer;
    }

    @Override
    public void opened() {
      leadsIn = 0;
      revision = UNREAD;
      host.pce.tell(new Event.Leaderless("it is starting"));
      review();
    }

    @Override
    public void crashed() {
      review();
    }

    /** Whether it renews its lease. */
    boolean isPresent() {
      return host.pce.isAwake() && !cutOff;
    }

    void catchUpSoon() {
      long wait = Math.max(0, deafUntil - timeline.now()) + delays.write(random);
      timeline.after(wait, this::catchUp);
    }

    private void catchUp() {
      Pce pce = host.pce;
      if (!pce.isAwake() || timeline.now() < deafUntil || (equals(leader) && leadsIn == term)) {
        return;
      }
      leadsIn = 0;
      pce.tell(
          cutOff || leader == null || equals(leader)
              ? new Event.Leaderless("no leader is known")
              : new Event.Follows(leader.host.name() + " leads"));
      if (cutOff) {
        revision = UNREAD;
      } else if (pce.isWriting()) {
        catchUpSoon();
      } else if (equals(leader)) {
        leadsIn = term;
        latest = host.number;
        revision = UNREAD;
        pce.tell(new Event.Restored(store.contents()));
        pce.tell(new Event.Leads());
      } else if (revision < store.revision()) {
        pce.tell(
            revision == UNREAD
                ? new Event.Restored(store.contents())
                : new Event.Replicated(store.changesSince(revision)));
        revision = store.revision();
      }
    }
  }
}

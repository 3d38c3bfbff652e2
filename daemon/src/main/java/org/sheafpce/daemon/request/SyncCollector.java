package org.sheafpce.daemon.request;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.ErrorObject;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcNtf;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.Svec;
import org.sheafpce.pcep.Tlv;

/**
 * Cuts one session's PCReq messages into groups that can be answered alone: a single request, or
 * all that SVECs tie together. It holds a set until its last request is in (RFC 5440 §7.13.3).
 */
public final class SyncCollector {
  /** The SyncTimer: how long a set may take to arrive. */
  static final long SYNC_MILLIS = 60_000;

  /** The most requests, and the most SVECs, in one set. */
  static final int LARGEST_SET = 256;

  /** The most requests that the unfinished sets of a session may name. */
  static final int MOST_AWAITED = 4096;

  /**
   * What a message led to.
   *
   * @param groups each for one call of {@link PathRequests#answer}
   * @param refusals to be sent to the router
   */
  public record Intake(List<PcReq> groups, List<Message> refusals) {}

  private static final class Pending {
    private final List<Svec> svecs = new ArrayList<>();
    private final Set<Long> named = new TreeSet<>();
    private final Map<Long, Request> arrived = new LinkedHashMap<>();
    private long deadline;

    List<Rp> rps() {
      return arrived.keySet().stream().map(Rp::of).toList();
    }
  }

  private final Set<Pending> sets = new LinkedHashSet<>();
  private final Map<Long, Pending> byRequest = new HashMap<>();

  public Intake add(long nowMillis, PcReq message) {
    List<PcReq> groups = new ArrayList<>();
    List<Message> refusals = new ArrayList<>();
    message.svecs().stream()
        .filter(svec -> !svec.requestIds().isEmpty())
        .forEach(svec -> join(svec, nowMillis));
    for (Request request : message.requests()) {
      Pending set = byRequest.get(request.rp().id());
      if (set == null) {
        groups.add(PcReq.of(request));
      } else {
        set.arrived.put(request.rp().id(), request);
      }
    }
    for (Pending set : List.copyOf(sets)) {
      if (set.named.size() > LARGEST_SET || set.svecs.size() > LARGEST_SET) {
        refusals.add(
            PcErr.of(
                PcErr.Entry.of(
                    forget(set).rps(),
                    new ErrorObject(ErrorCode.UNSUPPORTED_PARAMETER, List.of()))));
      } else if (set.arrived.size() == set.named.size()) {
        groups.add(new PcReq(forget(set).svecs, List.copyOf(set.arrived.values())));
      }
    }
    for (List<Pending> left = new ArrayList<>(sets); byRequest.size() > MOST_AWAITED; ) {
      Pending newest = forget(left.remove(left.size() - 1));
      refusals.add(PcNtf.of(Notification.overloadedFor(SYNC_MILLIS / 1000), newest.rps()));
    }
    return new Intake(groups, refusals);
  }

  /**
   * Drops the sets of requests that the router has cancelled, and tells it of their other members.
   */
  public List<Message> cancel(Collection<Long> requestIds) {
    List<Pending> hit =
        requestIds.stream().map(byRequest::get).filter(Objects::nonNull).distinct().toList();
    Set<Long> cancelled = Set.copyOf(requestIds);
    hit.forEach(set -> forget(set).arrived.keySet().removeIf(cancelled::contains));
    return hit.stream().filter(set -> !set.arrived.isEmpty()).map(SyncCollector::missing).toList();
  }

  /** Drops the sets whose time is up, and returns the errors for them. */
  public List<Message> expire(long nowMillis) {
    List<Pending> late = sets.stream().filter(set -> set.deadline <= nowMillis).toList();
    late.forEach(this::forget);
    return late.stream().map(SyncCollector::missing).toList();
  }

  /** When {@link #expire} next has work; {@link Long#MAX_VALUE} if never. */
  public long nextWake() {
    return sets.stream().mapToLong(set -> set.deadline).min().orElse(Long.MAX_VALUE);
  }

  /** Adds an SVEC, and merges all sets that it shares a request with into the largest. */
  private void join(Svec svec, long nowMillis) {
    List<Pending> touched =
        svec.requestIds().stream().map(byRequest::get).filter(Objects::nonNull).distinct().toList();
    Pending set =
        touched.stream()
            .max(Comparator.comparingInt(one -> one.named.size()))
            .orElseGet(Pending::new);
    if (sets.add(set)) {
      set.deadline = nowMillis + SYNC_MILLIS;
    }
    for (Pending other : touched) {
      if (other != set) {
        sets.remove(other);
        set.svecs.addAll(other.svecs);
        set.arrived.putAll(other.arrived);
        set.deadline = Math.min(set.deadline, other.deadline);
        name(set, other.named);
      }
    }
    // A router may repeat the SVEC in each message of its set.
    if (set.svecs.size() <= LARGEST_SET && !set.svecs.contains(svec)) {
      set.svecs.add(svec);
    }
    name(set, svec.requestIds());
  }

  private void name(Pending set, Collection<Long> ids) {
    set.named.addAll(ids);
    ids.forEach(id -> byRequest.put(id, set));
  }

  private Pending forget(Pending set) {
    sets.remove(set);
    set.named.forEach(byRequest::remove);
    return set;
  }

  private static Message missing(Pending set) {
    List<Tlv> absent =
        set.named.stream()
            .filter(id -> !set.arrived.containsKey(id))
            .<Tlv>map(Tlv.RequestMissing::new)
            .toList();
    return PcErr.of(
        PcErr.Entry.of(set.rps(), new ErrorObject(ErrorCode.SYNCHRONIZED_REQUEST_MISSING, absent)));
  }
}

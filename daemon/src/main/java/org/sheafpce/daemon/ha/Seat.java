package org.sheafpce.daemon.ha;

import io.etcd.jetcd.KeyValue;
import io.etcd.jetcd.lease.LeaseGrantResponse;
import io.etcd.jetcd.op.Cmp;
import io.etcd.jetcd.op.CmpTarget;
import io.etcd.jetcd.op.Op;
import io.etcd.jetcd.options.PutOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The leader key: takes it on a lease, keeps the lease alive, and gives it up. */
final class Seat {
  static final String LOST = "the leader key is no longer this daemon's";

  private static final int RENEWALS_A_LEASE = 5;
  private static final Duration RETRY = Duration.ofMillis(100);
  private static final Logger log = LoggerFactory.getLogger(Seat.class);

  /**
   * The lead, once won.
   *
   * @param fence true in etcd for just as long as the leader key is the one that was won
   */
  record Won(Term term, Cmp fence) {}

  private final Etcd etcd;
  private final Keys keys;
  private final Duration lease;

  /** The lease last granted, until it is known to be gone; then 0. */
  private long leaseId;

  private Optional<Term> held = Optional.empty();

  Seat(Etcd etcd, Keys keys, Duration lease) {
    this.etcd = etcd;
    this.keys = keys;
    this.lease = lease;
  }

  /** Empty if another has the seat. Whatever comes of it, {@link #leave} is due afterwards. */
  Optional<Won> take(Candidate candidate) throws EtcdFailure, InterruptedException {
    long askedAt = System.nanoTime();
    LeaseGrantResponse grant =
        etcd.call(etcd.brisk(), client -> client.getLeaseClient().grant(lease.toSeconds()));
    long id = grant.getID();
    leaseId = id;
    var vacant = new Cmp(keys.leader, Cmp.Op.EQUAL, CmpTarget.createRevision(0));
    Op sit = Op.put(keys.leader, candidate.value(), PutOption.builder().withLeaseId(id).build());
    var answer =
        etcd.call(etcd.brisk(), client -> client.getKVClient().txn().If(vacant).Then(sit).commit());
    if (!answer.isSucceeded()) {
      return Optional.empty();
    }
    if (grant.getTTL() > lease.toSeconds()) {
      log.warn(
          "etcd grants no lease under {} s, which is how long a take-over will wait",
          grant.getTTL());
    }
    var term = new Term(System::nanoTime, askedAt, Duration.ofSeconds(grant.getTTL()));
    held = Optional.of(term);
    var renewals = new Thread(() -> keep(id, term), "lease");
    renewals.setDaemon(true);
    renewals.start();
    var ours = CmpTarget.modRevision(answer.getHeader().getRevision());
    return Optional.of(new Won(term, new Cmp(keys.leader, Cmp.Op.EQUAL, ours)));
  }

  /**
   * Ends the term, and then the lease, so that nobody waits for it. After a failure it is worth
   * another call: an etcd that restarts gives every lease its whole time again.
   */
  void leave() throws EtcdFailure, InterruptedException {
    held.ifPresent(term -> term.end("this daemon has resigned"));
    long id = leaseId;
    if (id == 0) {
      return;
    }
    try {
      etcd.ask(etcd.brisk(), client -> client.getLeaseClient().revoke(id));
    } catch (EtcdFailure e) {
      if (!e.isAnswer()) {
        throw e;
      }
    }
    leaseId = 0;
  }

  private void keep(long id, Term term) {
    try {
      while (term.outlasts(
          term.trouble().isPresent() ? RETRY : lease.dividedBy(RENEWALS_A_LEASE))) {
        renew(id, term);
      }
    } catch (InterruptedException e) {
      term.end("this daemon is stopping");
    }
  }

  private void renew(long id, Term term) throws InterruptedException {
    try {
      long sentAt = System.nanoTime();
      etcd.call(etcd.brisk(), client -> client.getLeaseClient().keepAliveOnce(id));
      // A member renews a lease without asking the others; a read needs a quorum.
      List<KeyValue> seat =
          etcd.call(etcd.brisk(), client -> client.getKVClient().get(keys.leader)).getKvs();
      if (seat.isEmpty() || seat.get(0).getLease() != id) {
        term.end(LOST);
      }
      term.renewed(sentAt);
    } catch (EtcdFailure e) {
      if (e.fate() == EtcdFailure.Fate.NO_LEASE) {
        term.end(String.valueOf(e.getMessage()));
      }
      term.notRenewed(String.valueOf(e.getMessage()));
    }
  }
}

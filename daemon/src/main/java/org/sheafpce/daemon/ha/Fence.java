package org.sheafpce.daemon.ha;

import io.etcd.jetcd.ByteSequence;
import io.etcd.jetcd.kv.TxnResponse;
import io.etcd.jetcd.op.Cmp;
import io.etcd.jetcd.op.CmpTarget;
import io.etcd.jetcd.op.Op;
import io.etcd.jetcd.options.GetOption;
import io.etcd.jetcd.options.PutOption;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.sheafpce.daemon.runtime.Keeper;

/**
 * A leader's transactions, one at a time. Each counts only if the leader key is still the one that
 * was won, and the head is where the last one left it. So one that drew no answer can be sent
 * again: at most one copy takes effect, and the head says whether one has.
 */
final class Fence {
  private static final Duration RETRY = Duration.ofMillis(100);
  private static final Duration LONGEST = Duration.ofSeconds(30);

  private final Etcd etcd;
  private final Keys keys;
  private final Seat.Won seat;
  private Head head;

  /** Starts from a head that was read after the election. */
  Fence(Etcd etcd, Keys keys, Seat.Won seat, Head head) {
    this.etcd = etcd;
    this.keys = keys;
    this.seat = seat;
    this.head = head;
  }

  /** Any failure but {@link Keeper.InDoubt}, which ends the term, means that nothing was done. */
  void transact(List<Op> steps) throws IOException {
    ByteSequence token = Keys.bytes(UUID.randomUUID().toString());
    Term term = seat.term();
    long deadline = System.nanoTime() + LONGEST.toNanos();
    boolean inDoubt = false;
    try {
      for (boolean holds = term.holds(); holds; holds = term.outlasts(RETRY)) {
        try {
          Head found = send(steps, token);
          if (found.token().equals(token)) {
            head = found;
            return;
          }
          // No copy can count any more. If the head has not moved, none did.
          inDoubt &= !found.equals(head);
          term.end(
              found.equals(head) ? Seat.LOST : "the store in etcd is not as this daemon left it");
        } catch (EtcdFailure e) {
          if (e.isAnswer() && !inDoubt) {
            throw e;
          }
          inDoubt |= e.fate() != EtcdFailure.Fate.UNSENT;
          if (System.nanoTime() - deadline > 0) {
            term.end(String.valueOf(e.getMessage()));
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      term.end("this daemon is stopping");
      inDoubt = true;
    }
    throw inDoubt ? new Keeper.InDoubt(term.ending()) : new IOException(term.ending());
  }

  /** The head afterwards. */
  private Head send(List<Op> steps, ByteSequence token) throws EtcdFailure, InterruptedException {
    try {
      return sendOnce(steps, token);
    } catch (EtcdFailure e) {
      if (!e.isAnswer()) {
        throw e;
      }
      // etcd may carry out the transaction that fills it, and then say that it is full.
      Head found;
      try {
        found =
            Head.of(etcd.ask(etcd.brisk(), client -> client.getKVClient().get(keys.head)).getKvs());
      } catch (EtcdFailure unchecked) {
        throw e.unconfirmed();
      }
      if (found.token().equals(token)) {
        return found;
      }
      throw found.equals(head) ? e : e.unconfirmed();
    }
  }

  private Head sendOnce(List<Op> steps, ByteSequence token)
      throws EtcdFailure, InterruptedException {
    TxnResponse answer =
        etcd.call(
            Etcd.PATIENT,
            client ->
                client
                    .getKVClient()
                    .txn()
                    .If(
                        seat.fence(),
                        new Cmp(keys.head, Cmp.Op.EQUAL, CmpTarget.modRevision(head.revision())))
                    .Then(steps.toArray(Op[]::new))
                    .Then(Op.put(keys.head, token, PutOption.DEFAULT))
                    .Else(Op.get(keys.head, GetOption.DEFAULT))
                    .commit());
    return answer.isSucceeded()
        ? new Head(answer.getHeader().getRevision(), token)
        : Head.of(answer.getGetResponses().get(0).getKvs());
  }
}

package org.sheafpce.daemon.ha;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How long a leader may count on its lease. It counts from when it sent the last renewal that
 * succeeded, which is before etcd began to; and once over, a term stays over.
 */
final class Term {
  private final LongSupplier nanos;
  private final long length;
  private long deadline;
  private @Nullable String trouble;
  private @Nullable String ending;

  Term(LongSupplier nanos, long askedAt, Duration lease) {
    this.nanos = nanos;
    // A tenth is kept back, for clocks that run at different rates and for orders on their way.
    this.length = lease.toNanos() / 10 * 9;
    this.deadline = askedAt + length;
  }

  synchronized boolean holds() {
    if (ending == null && nanos.getAsLong() - deadline >= 0) {
      end("the lease was not renewed in time" + (trouble == null ? "" : ", as " + trouble));
    }
    return ending == null;
  }

  synchronized void renewed(long sentAt) {
    if (holds()) {
      deadline = sentAt + length;
      trouble = null;
    }
  }

  synchronized void notRenewed(String why) {
    trouble = why;
  }

  /** Why the last renewal failed, if it did. */
  synchronized Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  synchronized void end(String why) {
    if (ending == null) {
      ending = why;
      notifyAll();
    }
  }

  /** Why it is over. */
  synchronized String ending() {
    return String.valueOf(ending);
  }

  /** Waits this long, or until the term is over, and says whether it still holds. */
  synchronized boolean outlasts(Duration pause) throws InterruptedException {
    long until = nanos.getAsLong() + pause.toNanos();
    for (long now = nanos.getAsLong(); holds() && until - now > 0; now = nanos.getAsLong()) {
      NANOSECONDS.timedWait(this, Math.min(until - now, deadline - now));
    }
    return holds();
  }
}

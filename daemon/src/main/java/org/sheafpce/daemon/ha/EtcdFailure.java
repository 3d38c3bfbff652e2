package org.sheafpce.daemon.ha;

import com.google.common.base.Throwables;
import io.etcd.jetcd.common.exception.EtcdException;
import io.grpc.Status;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.SSLException;
import org.sheafpce.ted.file.Printable;

/** A call to etcd that failed, in words for the operator. */
final class EtcdFailure extends IOException {
  /** What became of the request. */
  enum Fate {
    /** It never left. */
    UNSENT,
    /** It has no answer, and may yet be carried out. */
    UNANSWERED,
    /** etcd has done with it, and would say the same again. */
    REFUSED,
    /** It names a lease that etcd does not have. */
    NO_LEASE
  }

  private static final Set<Status.Code> REFUSALS =
      Set.of(
          Status.Code.INVALID_ARGUMENT,
          Status.Code.PERMISSION_DENIED,
          Status.Code.RESOURCE_EXHAUSTED,
          Status.Code.FAILED_PRECONDITION,
          Status.Code.OUT_OF_RANGE);

  private final Fate fate;

  private EtcdFailure(URI member, Fate fate, String what) {
    this(fate, "etcd at " + member + " " + Printable.of(what));
  }

  EtcdFailure(Fate fate, String message) {
    super(message);
    this.fate = fate;
  }

  static EtcdFailure silence(URI member, Duration patience) {
    return new EtcdFailure(
        member, Fate.UNANSWERED, "gave no answer in " + patience.toMillis() + " ms");
  }

  static EtcdFailure of(URI member, Throwable failure) {
    List<Throwable> causes = Throwables.getCausalChain(failure);
    Throwable root = Throwables.getRootCause(failure);
    if (root instanceof ConnectException || root instanceof UnresolvedAddressException) {
      String why =
          root instanceof ConnectException ? "no connection can be made" : "its name is not found";
      return new EtcdFailure(member, Fate.UNSENT, "is out of reach: " + why);
    }
    if (causes.stream().anyMatch(SSLException.class::isInstance)) {
      String why = String.valueOf(root.getMessage()).replaceFirst(": \\p{XDigit}{16,}$", "");
      return new EtcdFailure(member, Fate.UNANSWERED, "fails TLS: " + why);
    }
    // A login that failed is the cause of the call's own status.
    Status status =
        root instanceof EtcdException jetcd
            ? Status.Code.valueOf(jetcd.getErrorCode().name()).toStatus()
            : Status.fromThrowable(root);
    String words =
        Objects.requireNonNullElse(status.getDescription(), String.valueOf(root.getMessage()));
    words = words.replace("etcdserver: ", "").lines().findFirst().orElse("");
    if (words.contains("database space exceeded")) {
      return new EtcdFailure(
          member, Fate.REFUSED, "is full; compact and defragment it, then disarm its alarm");
    }
    if (status.getCode() == Status.Code.NOT_FOUND) {
      return new EtcdFailure(member, Fate.NO_LEASE, "has ended the lease");
    }
    return REFUSALS.contains(status.getCode())
        ? new EtcdFailure(member, Fate.REFUSED, "refuses: " + words)
        : new EtcdFailure(member, Fate.UNANSWERED, "does not serve: " + words);
  }

  /** The same words, for a refusal that cannot be taken at its word. */
  EtcdFailure unconfirmed() {
    return new EtcdFailure(Fate.UNANSWERED, String.valueOf(getMessage()));
  }

  Fate fate() {
    return fate;
  }

  boolean isAnswer() {
    return fate == Fate.REFUSED || fate == Fate.NO_LEASE;
  }
}

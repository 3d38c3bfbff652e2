package org.sheafpce.daemon.session;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sheafpce.pcep.Close;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Keepalive;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.StartTls;

/** The exchange of Opens: the OpenWait and KeepWait states of RFC 5440 Appendix A. */
final class Opening implements Phase {
  /** The fixed value of both timers. */
  static final Duration WAIT = Duration.ofMinutes(1);

  private final Connection connection;
  private Open ours;

  /** The router's Open, once it is acceptable. */
  private @Nullable Open theirs;

  private boolean oursAccepted;
  private boolean oursRevised;
  private boolean theirsDisputed;

  private Opening(Connection connection) {
    this.connection = connection;
    this.ours = Offer.of(connection.roster().settings(), connection.id());
  }

  static Opening begin(Connection connection) {
    Opening opening = new Opening(connection);
    connection.send(opening.ours);
    opening.advance();
    return opening;
  }

  @Override
  public void receive(Framer.Frame frame) {
    Message message = frame.decoded().message().orElse(null);
    boolean openSeen = theirs != null || theirsDisputed;
    if (message instanceof Open open && theirs == null) {
      consider(open);
    } else if (message instanceof Keepalive && openSeen) {
      if (!oursAccepted) {
        oursAccepted = true;
        advance();
      }
    } else if (message instanceof PcErr error) {
      reconsider(error);
    } else if (message instanceof Close close) {
      connection.end("the router closed it: " + close.words(), List.of());
    } else if (message instanceof StartTls) {
      boolean late = openSeen || connection.status().certificate().isPresent();
      connection.fail(PcErr.of(late ? ErrorCode.LATE_START_TLS : ErrorCode.TLS_UNAVAILABLE));
    } else {
      connection.fail(PcErr.of(ErrorCode.INVALID_OPEN));
    }
  }

  @Override
  public List<Message> farewell(DecodeException fault) {
    return fault.farewell().stream().allMatch(PcErr.class::isInstance)
        ? fault.farewell()
        : List.of(PcErr.of(ErrorCode.INVALID_OPEN));
  }

  private void consider(Open open) {
    Optional<ErrorCode> refusal = Offer.refusal(open);
    if (refusal.isPresent()) {
      connection.fail(PcErr.of(refusal.get()));
    } else if (Offer.timersWork(open)) {
      theirs = open;
      connection.send(new Keepalive());
      advance();
    } else if (theirsDisputed) {
      connection.fail(PcErr.of(ErrorCode.STILL_UNACCEPTABLE_OPEN));
    } else {
      theirsDisputed = true;
      connection.send(
          new PcErr(
              List.of(PcErr.Entry.of(ErrorCode.NEGOTIABLE_OPEN)),
              Optional.of(Offer.withWorkingTimers(open))));
      advance();
    }
  }

  /** The router objects to Sheaf's Open. Its proposal for the timers is taken, once. */
  private void reconsider(PcErr error) {
    Optional<Open> proposal = error.proposal().filter(Offer::timersWork);
    if (!error.code().equals(ErrorCode.NEGOTIABLE_OPEN)) {
      connection.end("the router refused it: " + error.code(), List.of());
    } else if (proposal.isEmpty() || oursRevised || oursAccepted) {
      connection.fail(PcErr.of(ErrorCode.UNACCEPTABLE_PROPOSAL));
    } else {
      oursRevised = true;
      ours =
          new Open(
              proposal.get().keepalive(),
              proposal.get().deadTimer(),
              ours.sessionId(),
              ours.tlvs());
      connection.send(ours);
      advance();
    }
  }

  /** Opens the session, or starts the timer for what is still missing. */
  private void advance() {
    if (theirs != null && oursAccepted) {
      connection.establish(ours, theirs);
      return;
    }
    boolean keepWait = !oursAccepted && (theirs != null || theirsDisputed);
    connection.after(
        WAIT,
        () ->
            connection.fail(
                PcErr.of(keepWait ? ErrorCode.KEEP_WAIT_EXPIRED : ErrorCode.OPEN_WAIT_EXPIRED)));
  }
}

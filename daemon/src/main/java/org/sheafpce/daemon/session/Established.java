package org.sheafpce.daemon.session;

import java.util.List;
import java.util.stream.Stream;
import org.sheafpce.pcep.Close;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Keepalive;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcNtf;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.StartTls;

/** An open session. It answers what is the protocol's own business, and delivers the rest. */
final class Established implements Phase {
  private final Connection connection;
  private final Screen screen;
  private final RequestRate rate;
  private final Strikes unknownMessages = new Strikes();
  private final Strikes unknownRequests = new Strikes();

  Established(Connection connection, Open theirs) {
    this.connection = connection;
    this.screen = new Screen(theirs);
    this.rate =
        new RequestRate(connection.roster().settings().requestsPerSecond(), connection.nanoTime());
  }

  @Override
  public void receive(Framer.Frame frame) {
    Screen.Result screened = screen.check(frame.decoded());
    if (screened.fatal().isPresent()) {
      connection.fail(PcErr.of(screened.fatal().get()));
      return;
    }
    for (PcErr.Entry error : screened.errors()) {
      object(error);
    }
    screened
        .message()
        .filter(message -> connection.isOpen())
        .ifPresent(message -> dispatch(message, frame.length()));
  }

  @Override
  public List<Message> farewell(DecodeException fault) {
    Stream<Message> errors = fault.farewell().stream().filter(PcErr.class::isInstance);
    return Stream.concat(errors, Stream.of(Close.of(Close.MALFORMED_MESSAGE))).toList();
  }

  private void dispatch(Message message, int length) {
    if (message instanceof PcReq request) {
      ration(request, length);
    } else if (message instanceof PcRpt || message instanceof PcErr || message instanceof PcNtf) {
      connection.deliver(message, length);
    } else if (message instanceof Close close) {
      connection.end("the router closed the session: " + close.words(), List.of());
    } else if (message instanceof StartTls) {
      connection.fail(PcErr.of(ErrorCode.LATE_START_TLS));
    } else if (message instanceof PcRep reply) {
      // Sheaf asks for no paths, so every reply is to an unknown request.
      reply
          .responses()
          .forEach(response -> object(PcErr.Entry.of(response.rp(), ErrorCode.UNKNOWN_REQUEST)));
    } else if (!(message instanceof Keepalive)) {
      object(
          PcErr.Entry.of(
              message instanceof Open
                  ? ErrorCode.SECOND_SESSION
                  : ErrorCode.CAPABILITY_NOT_SUPPORTED));
      if (unknownMessages.tooMany(connection.nanoTime())) {
        close(Close.UNKNOWN_MESSAGES);
      }
    }
  }

  /** RFC 5440 §7.14: the RPs in an overload notification name the requests that it cancels. */
  private void ration(PcReq request, int length) {
    long wait = rate.take(request.requests().size(), connection.nanoTime());
    if (wait == 0) {
      connection.deliver(request, length);
    } else {
      connection.roster().add(Counter.REQUESTS_OVER_RATE, request.requests().size());
      List<Rp> cancelled = request.requests().stream().map(one -> Rp.of(one.rp().id())).toList();
      connection.send(PcNtf.of(Notification.overloadedFor(wait), cancelled));
    }
  }

  private void object(PcErr.Entry error) {
    connection.roster().warn(connection.router(), "answered with " + error.code());
    connection.send(PcErr.of(error));
    if (error.code().equals(ErrorCode.UNKNOWN_REQUEST)
        && unknownRequests.tooMany(connection.nanoTime())) {
      close(Close.UNKNOWN_REQUESTS);
    }
  }

  private void close(int reason) {
    Close close = Close.of(reason);
    connection.end("the router sent " + close.words(), List.of(close));
  }
}

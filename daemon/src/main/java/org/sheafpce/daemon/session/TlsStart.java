package org.sheafpce.daemon.session;

import com.google.common.base.Throwables;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.Future;
import java.util.List;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.StartTls;
import org.sheafpce.ted.SafeText;

/** The exchange of StartTLS, and the handshake that follows it (RFC 8253 §3.2). */
final class TlsStart implements Phase {
  private final Connection connection;
  private final PcepTls tls;
  private final boolean required;

  private TlsStart(Connection connection, PcepTls tls, boolean required) {
    this.connection = connection;
    this.tls = tls;
    this.required = required;
  }

  static TlsStart begin(Connection connection, PcepTls tls, boolean required) {
    connection.after(
        Opening.WAIT, () -> connection.fail(PcErr.of(ErrorCode.START_TLS_WAIT_EXPIRED)));
    return new TlsStart(connection, tls, required);
  }

  @Override
  public void receive(Framer.Frame frame) {
    Message message = frame.decoded().message().orElse(null);
    if (message instanceof StartTls) {
      handshake();
    } else if (message instanceof Open && required) {
      connection.end(
          "it sent an Open, but must use TLS", List.of(PcErr.of(ErrorCode.INVALID_OPEN)));
    } else if (message instanceof Open) {
      Opening opening = Opening.begin(connection);
      connection.enter(opening);
      opening.receive(frame);
    } else if (message instanceof PcErr error) {
      connection.end("the router refused it: " + error.code(), List.of());
    } else {
      connection.fail(PcErr.of(ErrorCode.START_TLS_EXPECTED));
    }
  }

  @Override
  public List<Message> farewell(DecodeException fault) {
    return List.of(PcErr.of(ErrorCode.START_TLS_EXPECTED));
  }

  private void handshake() {
    ChannelPipeline pipeline = connection.channel().pipeline();
    if (pipeline.get(Framer.class).hasMore()) {
      // These bytes came in the clear, and would later pass for protected ones.
      connection.fail(PcErr.of(ErrorCode.START_TLS_EXPECTED));
      return;
    }
    connection.send(new StartTls());
    SslHandler handler = new SslHandler(tls.engineFor(connection.router()));
    handler.setHandshakeTimeoutMillis(0);
    connection.after(
        Opening.WAIT, () -> connection.end("the TLS handshake took too long", List.of()));
    handler.handshakeFuture().addListener(outcome -> finish(handler, outcome));
    pipeline.addFirst(handler);
  }

  private void finish(SslHandler handler, Future<?> outcome) {
    if (!outcome.isSuccess()) {
      Throwable cause = Throwables.getRootCause(outcome.cause());
      // Later, so that the handler first sends the alert that tells the router why.
      connection.execute(() -> connection.end("TLS failed: " + cause.getMessage(), List.of()));
      return;
    }
    try {
      connection.certifiedAs(
          SafeText.of(handler.engine().getSession().getPeerPrincipal().getName()));
      connection.enter(Opening.begin(connection));
    } catch (SSLPeerUnverifiedException e) {
      connection.end("TLS failed: the router showed no certificate", List.of());
    }
  }
}

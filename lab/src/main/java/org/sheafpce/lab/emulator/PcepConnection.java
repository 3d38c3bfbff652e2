package org.sheafpce.lab.emulator;

import java.nio.ByteBuffer;
import org.sheafpce.lab.network.Router;
import org.sheafpce.pcep.Close;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Decoded;
import org.sheafpce.pcep.Decoder;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.Keepalive;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;

/** One router's PCEP session: it opens it (RFC 5440 §4.2.1), then carries the router's messages. */
final class PcepConnection extends Connection implements Router.Peer {
  private final Router router;
  private final int pce;
  private final Open open;
  private boolean openReceived;
  private boolean up;

  PcepConnection(Clockwork clockwork, Router router, int pce) {
    super(clockwork, 2);
    this.router = router;
    this.pce = pce;
    open = router.open();
  }

  @Override
  void connected() {
    receive(open);
  }

  @Override
  void received(ByteBuffer bytes) {
    try {
      Decoded decoded = Decoder.decode(bytes);
      decoded.errors().forEach(error -> receive(PcErr.of(error)));
      decoded.message().ifPresent(this::handle);
    } catch (DecodeException e) {
      e.farewell().forEach(this::receive);
      close("the PCE sent a malformed message: " + e.getMessage());
    }
  }

  private void handle(Message message) {
    if (message instanceof Close close) {
      close("the PCE closed the session: " + close.words());
    } else if (up) {
      router.receive(pce, message);
    } else if (message instanceof Open theirs && !openReceived) {
      openReceived = true;
      startTimers(open.keepalive(), theirs.deadTimer());
      keepAlive();
    } else if (message instanceof Keepalive && openReceived && router.isAlive()) {
      up = true;
      router.sessionUp(pce, this);
    } else if (message instanceof PcErr error) {
      close("the PCE refused the session: " + error.code());
    } else {
      close("the session did not open");
    }
  }

  @Override
  void keepAlive() {
    receive(new Keepalive());
  }

  @Override
  void disconnected() {
    if (up) {
      up = false;
      router.sessionDown(pce);
    }
  }

  @Override
  boolean isUp() {
    return up;
  }

  /** Takes a message from the router, for the PCE. */
  @Override
  public void receive(Message message) {
    send(Encoder.encode(message));
  }

  @Override
  public void hangUp() {
    close("the router failed");
  }
}

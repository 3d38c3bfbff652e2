package org.sheafpce.lab.emulator;

import java.nio.ByteBuffer;
import org.sheafpce.lab.network.Network;

/** A BGP session that exports the network's floods, and ignores any routes that it is sent. */
final class BgpConnection extends Connection {
  private static final int MARKER_BYTES = 16;
  private static final int HOLD_TIME_OFFSET = BgpMessages.HEADER_BYTES + 3;

  private final Network network;
  private final BgpMessages messages;
  private Runnable unsubscribe = () -> {};
  private boolean openReceived;
  private boolean up;

  BgpConnection(Clockwork clockwork, Network network, BgpMessages messages) {
    super(clockwork, MARKER_BYTES);
    this.network = network;
    this.messages = messages;
  }

  @Override
  void connected() {
    send(messages.open());
  }

  @Override
  void received(ByteBuffer message) {
    if (message.remaining() < BgpMessages.HEADER_BYTES) {
      close("the PCE sent a BGP message that is shorter than its header");
      return;
    }
    int type = message.get(BgpMessages.HEADER_BYTES - 1);
    if (type == BgpMessages.OPEN && !openReceived && message.remaining() > HOLD_TIME_OFFSET + 1) {
      openReceived = true;
      int theirs = Short.toUnsignedInt(message.getShort(HOLD_TIME_OFFSET));
      int holdSeconds = Math.min(BgpMessages.HOLD_SECONDS, theirs);
      startTimers(holdSeconds / 3, holdSeconds);
      keepAlive();
    } else if (type == BgpMessages.KEEPALIVE && openReceived && !up) {
      up = true;
      network.picture().forEach(flood -> send(messages.update(flood)));
      send(messages.endOfRib());
      unsubscribe = network.subscribe(flood -> send(messages.update(flood)));
    } else if (type == BgpMessages.NOTIFICATION
        && message.remaining() > BgpMessages.HEADER_BYTES + 1) {
      close(
          "the PCE sent BGP notification %d/%d"
              .formatted(
                  message.get(BgpMessages.HEADER_BYTES),
                  message.get(BgpMessages.HEADER_BYTES + 1)));
    }
  }

  @Override
  void keepAlive() {
    send(messages.keepalive());
  }

  @Override
  void disconnected() {
    if (up) {
      up = false;
      unsubscribe.run();
    }
  }

  @Override
  boolean isUp() {
    return up;
  }
}

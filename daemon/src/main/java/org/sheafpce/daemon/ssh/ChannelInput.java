package org.sheafpce.daemon.ssh;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.sshd.common.channel.Channel;

/**
 * A client's standard input. SSHD reports a lost connection as its end, which would have half a
 * table imported, or half a line run; here that is an error.
 */
final class ChannelInput extends FilterInputStream {
  private final Channel channel;

  ChannelInput(InputStream in, Channel channel) {
    super(in);
    this.channel = channel;
  }

  @Override
  public int read() throws IOException {
    return unlessLost(super.read());
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return unlessLost(super.read(into, offset, length));
  }

  private int unlessLost(int result) throws IOException {
    if (result < 0 && channel.isClosing()) {
      throw new IOException("the connection was lost");
    }
    return result;
  }
}

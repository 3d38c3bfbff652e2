package org.sheafpce.daemon.ssh;

import java.io.IOException;
import org.apache.sshd.common.channel.Channel;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.server.channel.ChannelSession;
import org.apache.sshd.server.channel.ChannelSessionFactory;

/**
 * Makes channels that send a command's exit status before the end of its output. In the library's
 * order, a client whose own input has ended may close the channel between the two, and OpenSSH then
 * exits 255.
 */
final class StatusFirstChannels extends ChannelSessionFactory {
  @Override
  public Channel createChannel(Session session) {
    return new ChannelSession() {
      @Override
      protected void closeShell(int status, boolean immediately) throws IOException {
        if (!isClosing()) {
          sendExitStatus(status);
        }
        super.closeShell(status, immediately);
      }
    };
  }
}

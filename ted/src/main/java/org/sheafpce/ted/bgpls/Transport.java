package org.sheafpce.ted.bgpls;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.channel.IoEventLoop;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sheafpce.ted.bgpls.BgpLsSettings.Peer;

/** Makes the sockets that suit an event loop, with the peers' TCP-MD5 keys on them. */
final class Transport {
  private final boolean epoll;
  private final Map<InetAddress, byte[]> keys = new HashMap<>();

  Transport(EventLoop loop, List<Peer> peers) throws IOException {
    epoll =
        Epoll.isAvailable() && loop instanceof IoEventLoop io && io.isIoType(EpollIoHandler.class);
    for (Peer peer : peers) {
      if (peer.md5Key() == null) {
        continue;
      }
      if (!epoll) {
        throw new IOException(
            "BGP-LS peer "
                + peer
                + " has a TCP-MD5 key, which needs Linux and its epoll transport");
      }
      keys.put(peer.address(), peer.md5Key().getBytes(UTF_8));
    }
  }

  // Keys are set here and not as bootstrap options, so that no failure to set one goes unnoticed.
  ServerChannel listener() {
    if (!epoll) {
      return new NioServerSocketChannel();
    }
    EpollServerSocketChannel channel = new EpollServerSocketChannel();
    if (!keys.isEmpty()) {
      channel.config().setTcpMd5Sig(keys);
    }
    return channel;
  }

  Channel socketTo(InetAddress peer) {
    if (!epoll) {
      return new NioSocketChannel();
    }
    EpollSocketChannel channel = new EpollSocketChannel();
    byte[] key = keys.get(peer);
    if (key != null) {
      channel.config().setTcpMd5Sig(Map.of(peer, key));
    }
    return channel;
  }
}

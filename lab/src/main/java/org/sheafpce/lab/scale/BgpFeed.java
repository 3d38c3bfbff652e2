package org.sheafpce.lab.scale;

import com.google.common.primitives.Bytes;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.sheafpce.lab.demo.Sandbox;
import org.sheafpce.lab.emulator.BgpMessages;
import org.sheafpce.lab.network.Flood;

/** An internal BGP peer that exports {@link Links}. It writes on a thread of its own. */
@SuppressWarnings(
    "FutureReturnValueIgnored") // A failed write ends the session, which the daemon's status shows.
final class BgpFeed implements Closeable {
  private static final int KEEPALIVE_SECONDS = 20;
  private static final int CHUNK_BYTES = 1 << 18;

  private final Links links;
  private final BgpMessages messages;
  private final Socket socket = new Socket();
  private final ScheduledExecutorService writer =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("bgp-ls", true));

  /** Opens the session. The daemon sends too little on it to need reading. */
  BgpFeed(Links links, InetSocketAddress daemon) throws IOException {
    this.links = links;
    messages = new BgpMessages(links.network()::node, links::link, Sandbox.AS, Sandbox.FEED_SOURCE);
    socket.setTcpNoDelay(true);
    socket.bind(new InetSocketAddress(Sandbox.FEED_SOURCE, 0));
    socket.connect(daemon);
    send(messages.open());
    send(messages.keepalive());
    writer.scheduleWithFixedDelay(
        () -> send(messages.keepalive()), KEEPALIVE_SECONDS, KEEPALIVE_SECONDS, TimeUnit.SECONDS);
  }

  /** An update for each node and link, and End-of-RIB. */
  List<byte[]> picture() {
    List<byte[]> chunks = new ArrayList<>();
    var chunk = new ByteArrayOutputStream();
    links.picture(
        flood -> {
          chunk.writeBytes(messages.update(flood));
          if (chunk.size() >= CHUNK_BYTES) {
            chunks.add(chunk.toByteArray());
            chunk.reset();
          }
        });
    chunk.writeBytes(messages.endOfRib());
    chunks.add(chunk.toByteArray());
    return chunks;
  }

  /** Sends these in one write. */
  void flood(List<Flood> floods) {
    send(Bytes.concat(floods.stream().map(messages::update).toArray(byte[][]::new)));
  }

  void send(byte[] bytes) {
    if (!writer.isShutdown()) {
      writer.submit(
          () -> {
            socket.getOutputStream().write(bytes);
            return true;
          });
    }
  }

  @Override
  public void close() throws IOException {
    writer.shutdownNow();
    socket.close();
  }
}

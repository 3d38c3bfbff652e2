package org.sheafpce.daemon.ha;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands between a client and etcd, and can lose etcd's answers. */
final class Relay implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final ServerSocket listener = new ServerSocket(0, 50, LOOPBACK);
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile boolean losing;

  Relay(EtcdServer etcd) throws IOException {
    run(
        () -> {
          while (true) {
            Socket client = listener.accept();
            var server = new Socket(LOOPBACK, etcd.port());
            sockets.addAll(List.of(client, server));
            run(() -> copy(client, server, false));
            run(() -> copy(server, client, true));
          }
        });
  }

  String url() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  /** Requests still arrive. */
  void loseAnswers() {
    losing = true;
  }

  /** Ends the present connections, and serves new ones well. */
  void mend() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
    losing = false;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    mend();
  }

  private void copy(Socket from, Socket to, boolean answers) throws IOException {
    try (from;
        to) {
      var bytes = new byte[1 << 16];
      for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
        if (!(answers && losing)) {
          to.getOutputStream().write(bytes, 0, count);
        }
      }
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void run(Work work) {
    var thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // That is how each of them ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}

package org.sheafpce.app;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A loopback relay that can go silent, as a partition does: no connection is refused or closed, and
 * what was sent meanwhile arrives late, once it opens again.
 */
final class Valve implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final int target;
  private boolean open = true;

  Valve(int target) throws IOException {
    this.target = target;
    threads.submit(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  synchronized void setOpen(boolean open) {
    this.open = open;
    notifyAll();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }

  private Void accept() throws IOException {
    while (true) {
      Socket near = listener.accept();
      threads.submit(() -> relay(near));
    }
  }

  private Void relay(Socket near) throws Exception {
    try (near;
        var far = new Socket(listener.getInetAddress(), target)) {
      near.setTcpNoDelay(true);
      far.setTcpNoDelay(true);
      var answers = threads.submit(() -> pour(far, near));
      pour(near, far);
      return answers.get();
    }
  }

  private Void pour(Socket from, Socket to) throws IOException, InterruptedException {
    var chunk = new byte[8192];
    try {
      for (int size = 0; size >= 0; size = from.getInputStream().read(chunk)) {
        awaitOpen();
        to.getOutputStream().write(chunk, 0, size);
      }
    } finally {
      awaitOpen();
      to.shutdownOutput();
    }
    return null;
  }

  private synchronized void awaitOpen() throws InterruptedException {
    while (!open) {
      wait();
    }
  }
}

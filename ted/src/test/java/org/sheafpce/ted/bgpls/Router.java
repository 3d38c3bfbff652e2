package org.sheafpce.ted.bgpls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;

/** The far end of a real BGP connection, played by a test. */
record Router(Socket socket) implements AutoCloseable {
  static Router dial(InetAddress from, InetSocketAddress to) throws IOException {
    return new Router(new Socket(to.getAddress(), to.getPort(), from, 0));
  }

  Router establish(String routerId) throws IOException {
    send(Wire.open(routerId));
    assertThat(receive().type()).isEqualTo(Frame.OPEN);
    send(Wire.KEEPALIVE);
    assertThat(receive().type()).isEqualTo(Frame.KEEPALIVE);
    return this;
  }

  void send(byte[]... messages) throws IOException {
    socket.getOutputStream().write(Wire.cat(messages));
  }

  Frame receive() throws IOException {
    socket.setSoTimeout(60_000);
    DataInputStream in = new DataInputStream(socket.getInputStream());
    in.skipNBytes(Frame.MARKER);
    int length = in.readUnsignedShort();
    return new Frame(in.readUnsignedByte(), in.readNBytes(length - Frame.HEADER));
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}

package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Decoder;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.Keepalive;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.StartTls;
import org.sheafpce.pcep.Tlv;

/** A router's end of a real connection over loopback. */
final class Peer implements Closeable {
  static final Duration PATIENCE = Duration.ofSeconds(60);
  static final Open OPEN = Open.of(30, 120, 1, Tlv.StatefulCapability.of(true, true));
  static final Keepalive KEEPALIVE = new Keepalive();

  private Socket socket = new Socket();

  Peer(InetAddress router, InetSocketAddress server) throws IOException {
    socket.setReceiveBufferSize(8192);
    socket.setTcpNoDelay(true);
    socket.setSoTimeout((int) PATIENCE.toMillis());
    socket.bind(new InetSocketAddress(router, 0));
    socket.connect(server);
  }

  static InetAddress router(int number) {
    return InetAddresses.forString("127.1.0." + number);
  }

  static Request request(long id) {
    return Request.of(Rp.of(id), new EndPoints(router(1), router(2)));
  }

  /** Exchanges Opens and Keepalives. */
  Peer open() throws IOException {
    send(OPEN, KEEPALIVE);
    assertThat(receive()).isInstanceOf(Open.class);
    assertThat(receive()).isEqualTo(KEEPALIVE);
    return this;
  }

  Peer startTls(SSLContext context, String protocol) throws IOException {
    send(new StartTls());
    assertThat(receive()).isEqualTo(new StartTls());
    SSLSocket secure =
        (SSLSocket) context.getSocketFactory().createSocket(socket, null, socket.getPort(), true);
    socket = secure;
    secure.setEnabledProtocols(new String[] {protocol});
    secure.startHandshake();
    return this;
  }

  /** Sends the messages in one write. */
  Peer send(Message... messages) throws IOException {
    var bytes = new ByteArrayOutputStream();
    Stream.of(messages).map(Encoder::encode).forEach(bytes::writeBytes);
    return write(bytes.toByteArray());
  }

  Peer write(byte... bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    return this;
  }

  Message receive() throws IOException {
    var in = new DataInputStream(socket.getInputStream());
    int header = in.readInt();
    ByteBuffer bytes = ByteBuffer.allocate(header & 0xffff).putInt(header);
    in.readFully(bytes.array(), bytes.position(), bytes.remaining());
    try {
      return Decoder.decode(bytes.rewind()).whole();
    } catch (DecodeException e) {
      throw new AssertionError(e);
    }
  }

  /** All that arrives until the server closes the connection. */
  List<Message> rest() throws IOException {
    List<Message> messages = new ArrayList<>();
    try {
      while (true) {
        messages.add(receive());
      }
    } catch (EOFException | SocketException closed) {
      return messages;
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}

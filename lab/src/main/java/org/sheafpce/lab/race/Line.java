package org.sheafpce.lab.race;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.sheafpce.pcep.Decoder;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.Keepalive;
import org.sheafpce.pcep.Open;

/** A router's end of a stateless PCEP session, which moves messages as bytes. */
final class Line implements Closeable {
  // RFC 5440 §6.1
  private static final int OPEN = 1;
  private static final int KEEPALIVE = 2;
  private static final int PC_REP = 4;

  /** After the common header, the RP object's header, and its flags. */
  private static final int REQUEST_ID_AT = 12;

  private final SocketChannel channel;
  private final ByteBuffer in = ByteBuffer.allocateDirect(Decoder.MAX_LENGTH);
  private final ByteBuffer out = ByteBuffer.allocateDirect(Decoder.MAX_LENGTH);

  private Line(SocketChannel channel) {
    this.channel = channel;
  }

  /** Opens a session, and attaches it to a key of the selector. */
  static Line open(InetAddress router, InetSocketAddress pce, Duration patience, Selector selector)
      throws IOException {
    Line line = new Line(SocketChannel.open());
    try {
      Socket socket = line.channel.socket();
      socket.setTcpNoDelay(true);
      socket.setSoTimeout((int) patience.toMillis());
      socket.bind(new InetSocketAddress(router, 0));
      socket.connect(pce);
      line.queue(Encoder.encode(Open.of(60, 240, 1)));
      line.flush();
      expect(socket, OPEN);
      line.keepAlive();
      line.flush();
      expect(socket, KEEPALIVE);
      line.channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, line);
      return line;
    } catch (IOException e) {
      line.close();
      throw e;
    }
  }

  static long requestId(byte[] reply) {
    return Integer.toUnsignedLong(ByteBuffer.wrap(reply).getInt(REQUEST_ID_AT));
  }

  void queue(byte[] message) {
    out.put(message);
  }

  void keepAlive() {
    queue(Encoder.encode(new Keepalive()));
  }

  /** A window of requests is far smaller than a socket's buffer, so this does not spin. */
  void flush() throws IOException {
    for (out.flip(); out.hasRemaining(); ) {
      channel.write(out);
    }
    out.clear();
  }

  /** The PcReps that have arrived whole. */
  List<byte[]> read() throws IOException {
    if (channel.read(in) < 0) {
      throw new EOFException("the PCE closed a session");
    }
    List<byte[]> replies = new ArrayList<>();
    for (in.flip(); in.remaining() >= Decoder.HEADER_LENGTH && in.remaining() >= nextLength(); ) {
      byte[] message = new byte[nextLength()];
      in.get(message);
      if (message[1] == PC_REP && message.length >= REQUEST_ID_AT + Integer.BYTES) {
        replies.add(message);
      } else if (message[1] != KEEPALIVE) {
        throw new IOException(
            "the PCE sent what is no reply: " + HexFormat.of().formatHex(message));
      }
    }
    in.compact();
    return replies;
  }

  private int nextLength() {
    return Math.max(Decoder.HEADER_LENGTH, in.getChar(in.position() + 2));
  }

  private static void expect(Socket socket, int type) throws IOException {
    DataInputStream stream = new DataInputStream(socket.getInputStream());
    int header = stream.readInt();
    stream.skipNBytes((header & 0xffff) - Decoder.HEADER_LENGTH);
    int found = header >> 16 & 0xff;
    if (found != type) {
      throw new IOException("the PCE opened with a message of type " + found + ", not " + type);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

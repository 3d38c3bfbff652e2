package org.sheafpce.daemon.systemd;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Sends the datagrams of sd_notify(3). Java's own Unix sockets are streams only. */
final class NotifySocket {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;

  interface Libc extends Library {
    Libc C = Native.load(Platform.C_LIBRARY_NAME, Libc.class);

    int socket(int domain, int type, int protocol) throws LastErrorException;

    NativeLong sendto(int fd, byte[] data, NativeLong size, int flags, byte[] to, int toSize)
        throws LastErrorException;

    int close(int fd);
  }

  private NotifySocket() {}

  /** Sends to a path, or to a name in the abstract namespace if it starts with {@code @}. */
  static void send(String socket, String message) throws IOException {
    byte[] name = socket.replaceFirst("^@", "\0").getBytes(UTF_8);
    byte[] address =
        ByteBuffer.allocate(Short.BYTES + name.length)
            .order(ByteOrder.nativeOrder())
            .putShort(AF_UNIX)
            .put(name)
            .array();
    byte[] data = message.getBytes(UTF_8);
    try {
      int fd = Libc.C.socket(AF_UNIX, SOCK_DGRAM, 0);
      try {
        Libc.C.sendto(fd, data, new NativeLong(data.length), MSG_DONTWAIT, address, address.length);
      } finally {
        Libc.C.close(fd);
      }
    } catch (LastErrorException | LinkageError e) {
      throw new IOException(e.toString(), e);
    }
  }
}

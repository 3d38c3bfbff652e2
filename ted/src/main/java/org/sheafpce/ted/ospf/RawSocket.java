package org.sheafpce.ted.ospf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A Linux socket for IP protocol 89 on one interface. It is for one thread at a time. */
final class RawSocket implements AutoCloseable {
  /** The system calls that the JDK does not offer. */
  interface Libc extends Library {
    int socket(int family, int type, int protocol) throws LastErrorException;

    int setsockopt(int fd, int level, int option, byte[] value, int length)
        throws LastErrorException;

    int ioctl(int fd, NativeLong request, byte[] argument) throws LastErrorException;

    int poll(byte[] fds, NativeLong count, int millis) throws LastErrorException;

    NativeLong recv(int fd, ByteBuffer buffer, NativeLong length, int flags)
        throws LastErrorException;

    NativeLong sendto(int fd, byte[] data, NativeLong length, int flags, byte[] to, int toLength)
        throws LastErrorException;

    int close(int fd);

    String strerror(int errno);
  }

  private static final int AF_INET = 2;
  private static final int SOCK_RAW = 3;
  private static final int SOCK_NONBLOCK = 0x800;
  private static final int SOCK_CLOEXEC = 0x80000;
  private static final int OSPF = 89;
  private static final short POLLIN = 1;

  private static final int SOL_SOCKET = 1;
  private static final int SO_RCVBUF = 8;
  private static final int SO_BINDTODEVICE = 25;
  private static final int SOL_IP = 0;
  private static final int IP_TOS = 1;
  private static final int IP_TTL = 2;
  private static final int IP_MULTICAST_IF = 32;
  private static final int IP_MULTICAST_LOOP = 34;
  private static final int IP_ADD_MEMBERSHIP = 35;

  private static final int SIOCGIFADDR = 0x8915;
  private static final int SIOCGIFNETMASK = 0x891b;
  private static final int SIOCGIFMTU = 0x8921;
  private static final int SIOCGIFINDEX = 0x8933;

  private static final int EPERM = 1;
  private static final int EINTR = 4;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int ENODEV = 19;
  private static final int EADDRNOTAVAIL = 99;

  private static final int INTERNETWORK_CONTROL = 0xc0;
  private static final int RECEIVE_BUFFER_BYTES = 4 << 20;

  private final Libc libc;
  private final int fd;
  private final String name;
  private final int index;
  private final Attachment attachment;
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(0xffff);

  RawSocket(String interfaceName) throws IOException {
    name = interfaceName;
    libc = loadLibc();
    try {
      fd = libc.socket(AF_INET, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, OSPF);
    } catch (LastErrorException e) {
      throw failure("cannot open a raw socket", e);
    }
    try {
      index = readIndex();
      attachment = readAttachment();
      configure();
    } catch (LastErrorException e) {
      close();
      throw failure("cannot use the interface", e);
    }
  }

  private static Libc loadLibc() throws IOException {
    if (!Platform.isLinux()) {
      throw new IOException("listening to OSPF needs Linux");
    }
    try {
      return Native.load(Platform.C_LIBRARY_NAME, Libc.class);
    } catch (LinkageError e) {
      throw new IOException(
          "cannot load JNA's native library; -Djna.tmpdir must name a folder where Sheaf may write"
              + " and execute: "
              + e.getMessage(),
          e);
    }
  }

  private void configure() {
    set(SOL_SOCKET, SO_BINDTODEVICE, (name + "\0").getBytes(UTF_8));
    // Until now the socket heard every interface.
    while (isReadable(0)) {
      libc.recv(fd, buffer, new NativeLong(buffer.capacity()), 0);
    }
    set(SOL_SOCKET, SO_RCVBUF, RECEIVE_BUFFER_BYTES);
    set(SOL_IP, IP_TOS, INTERNETWORK_CONTROL);
    set(SOL_IP, IP_TTL, 1);
    set(SOL_IP, IP_MULTICAST_LOOP, 0);
    byte[] membership = // struct ip_mreqn
        ByteBuffer.allocate(12)
            .putInt(Ipv4.ALL_SPF_ROUTERS.bits())
            .putInt(attachment.address().bits())
            .order(ByteOrder.nativeOrder())
            .putInt(index)
            .array();
    set(SOL_IP, IP_MULTICAST_IF, membership);
    set(SOL_IP, IP_ADD_MEMBERSHIP, membership);
  }

  /** The interface as it was when the socket was opened. */
  Attachment attachment() {
    return attachment;
  }

  /** Throws if the interface has since been removed, made anew, renumbered or resized. */
  void checkInterface() throws IOException {
    try {
      if (readIndex() != index || !readAttachment().equals(attachment)) {
        throw new IOException("the interface has changed");
      }
    } catch (LastErrorException e) {
      throw failure("cannot use the interface", e);
    }
  }

  /** Returns the next datagram, or null if none comes in time. */
  @Nullable Datagram receive(int waitMillis) throws IOException {
    try {
      if (!isReadable(waitMillis)) {
        return null;
      }
      int length = libc.recv(fd, buffer, new NativeLong(buffer.capacity()), 0).intValue();
      // The kernel has checked the IP header, and leaves it in place.
      int headerLength = (buffer.get(0) & 0xf) * 4;
      byte[] payload = new byte[length - headerLength];
      buffer.get(headerLength, payload);
      return new Datagram(new Ipv4(buffer.getInt(12)), payload);
    } catch (LastErrorException e) {
      if (e.getErrorCode() == EINTR || e.getErrorCode() == EAGAIN) {
        return null;
      }
      throw failure("cannot receive", e);
    }
  }

  void send(Datagram datagram) throws IOException {
    byte[] to = // struct sockaddr_in
        struct(16)
            .putShort((short) AF_INET)
            .order(ByteOrder.BIG_ENDIAN)
            .putInt(4, datagram.peer().bits())
            .array();
    try {
      libc.sendto(fd, datagram.payload(), new NativeLong(datagram.payload().length), 0, to, 16);
    } catch (LastErrorException e) {
      throw new IOException("cannot send: " + libc.strerror(e.getErrorCode()), e);
    }
  }

  @Override
  public void close() {
    libc.close(fd);
  }

  private boolean isReadable(int waitMillis) {
    byte[] pollFd = struct(8).putInt(fd).putShort(POLLIN).array();
    return libc.poll(pollFd, new NativeLong(1), waitMillis) > 0;
  }

  private int readIndex() {
    return ask(SIOCGIFINDEX).order(ByteOrder.nativeOrder()).getInt();
  }

  private Attachment readAttachment() {
    return new Attachment(
        new Ipv4(ask(SIOCGIFADDR).getInt(4)),
        new Ipv4(ask(SIOCGIFNETMASK).getInt(4)),
        Math.min(ask(SIOCGIFMTU).order(ByteOrder.nativeOrder()).getInt(), 0xffff));
  }

  /** Returns the part of a struct ifreq that follows the interface's name. */
  private ByteBuffer ask(int request) {
    byte[] ifreq = Arrays.copyOf(name.getBytes(UTF_8), 40);
    libc.ioctl(fd, new NativeLong(request), ifreq);
    return ByteBuffer.wrap(ifreq).slice(16, 24);
  }

  private void set(int level, int option, int value) {
    set(level, option, struct(4).putInt(value).array());
  }

  private void set(int level, int option, byte[] value) {
    libc.setsockopt(fd, level, option, value, value.length);
  }

  private static ByteBuffer struct(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.nativeOrder());
  }

  private IOException failure(String what, LastErrorException cause) {
    String message =
        switch (cause.getErrorCode()) {
          case EPERM, EACCES ->
              "a raw socket needs the capability CAP_NET_RAW; under systemd, grant it with"
                  + " AmbientCapabilities=CAP_NET_RAW";
          case ENODEV -> "this host has no such interface";
          case EADDRNOTAVAIL -> "the interface has no IPv4 address";
          default -> what + ": " + libc.strerror(cause.getErrorCode());
        };
    return new IOException(message, cause);
  }
}

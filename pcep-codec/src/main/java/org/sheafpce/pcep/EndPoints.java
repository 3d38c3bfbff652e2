package org.sheafpce.pcep;

import java.net.Inet4Address;
import java.net.InetAddress;

/** The END-POINTS object (RFC 5440 §7.6): two addresses of one family. */
public record EndPoints(InetAddress source, InetAddress destination) {
  public EndPoints {
    if (source instanceof Inet4Address != destination instanceof Inet4Address) {
      throw new IllegalArgumentException(
          "end points "
              + source.getHostAddress()
              + " and "
              + destination.getHostAddress()
              + " are of different families");
    }
  }

  static EndPoints read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    int size = object.kind() == Kind.END_POINTS_V4 ? 4 : 16;
    return new EndPoints(in.address(size), in.address(size));
  }

  RawObject write() {
    Kind kind = source instanceof Inet4Address ? Kind.END_POINTS_V4 : Kind.END_POINTS_V6;
    return kind.object(Processing.MANDATORY, new Writer().address(source).address(destination));
  }
}

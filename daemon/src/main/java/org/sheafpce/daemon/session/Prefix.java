package org.sheafpce.daemon.session;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import org.sheafpce.pcep.Hop;

/** A range of IPv4 or IPv6 addresses. */
public record Prefix(InetAddress address, int length) {
  public Prefix {
    if (length < 0 || length > bits(address)) {
      throw new IllegalArgumentException(
          "the length of a prefix of "
              + InetAddresses.toAddrString(address)
              + " must be from 0 to "
              + bits(address)
              + ", not "
              + length);
    }
  }

  /** Reads {@code 10.0.0.0/8}, {@code 2001:db8::/32} or one address. No name is looked up. */
  public static Prefix parse(String text) {
    int slash = text.indexOf('/');
    String host = slash < 0 ? text : text.substring(0, slash);
    if (!InetAddresses.isInetAddress(host)
        || host.contains("%")
        || (slash >= 0 && !text.substring(slash + 1).matches("[0-9]{1,3}"))) {
      throw new IllegalArgumentException(
          "'" + text + "' is no address or prefix such as 10.0.0.0/8");
    }
    InetAddress address = InetAddresses.forString(host);
    return new Prefix(
        address, slash < 0 ? bits(address) : Integer.parseInt(text.substring(slash + 1)));
  }

  public boolean contains(InetAddress other) {
    return new Hop.Prefix(address, length, false, 0).contains(other);
  }

  @Override
  public String toString() {
    return InetAddresses.toAddrString(address) + "/" + length;
  }

  private static int bits(InetAddress address) {
    return Byte.SIZE * address.getAddress().length;
  }
}

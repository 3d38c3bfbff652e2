package org.sheafpce.ted;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * The interfaces at the two ends of a directed link. An unknown address is null. An interface id is
 * an unsigned 32-bit number, and 0 if unknown (RFC 4202 §2.1).
 */
public record LinkEnds(
    @Nullable InetAddress localAddress,
    @Nullable InetAddress remoteAddress,
    int localId,
    int remoteId) {
  public static final LinkEnds UNKNOWN = new LinkEnds(null, null, 0, 0);

  /** Drops what routers send in place of an address: all zeros, or their own as the far end's. */
  public LinkEnds {
    if (localAddress != null && localAddress.isAnyLocalAddress()) {
      localAddress = null;
    }
    if (remoteAddress != null
        && (remoteAddress.isAnyLocalAddress() || remoteAddress.equals(localAddress))) {
      remoteAddress = null;
    }
  }

  public static LinkEnds numbered(@Nullable InetAddress local, @Nullable InetAddress remote) {
    return new LinkEnds(local, remote, 0, 0);
  }

  public static LinkEnds unnumbered(int localId, int remoteId) {
    return new LinkEnds(null, null, localId, remoteId);
  }

  /** The same link, seen from its other end. */
  public LinkEnds reversed() {
    return new LinkEnds(remoteAddress, localAddress, remoteId, localId);
  }

  /** These ends, with what is unknown taken from another account of the same link. */
  LinkEnds orElse(LinkEnds other) {
    if ((localAddress != null || other.localAddress == null)
        && (remoteAddress != null || other.remoteAddress == null)
        && (localId != 0 || other.localId == 0)
        && (remoteId != 0 || other.remoteId == 0)) {
      return this;
    }
    return new LinkEnds(
        localAddress != null ? localAddress : other.localAddress,
        remoteAddress != null ? remoteAddress : other.remoteAddress,
        localId != 0 ? localId : other.localId,
        remoteId != 0 ? remoteId : other.remoteId);
  }
}

package org.sheafpce.pcep;

import java.net.InetAddress;

/** The node or adjacency that a segment stands for (RFC 8664 §4.3.2). */
public sealed interface Nai {
  /** A router id. */
  record Node(InetAddress id) implements Nai {}

  /** The interface addresses at both ends of a link, of one family. */
  record Adjacency(InetAddress local, InetAddress remote) implements Nai {}

  /** The router ids, of one family, and interface ids of an unnumbered or link-local link. */
  record Unnumbered(InetAddress localNode, long localId, InetAddress remoteNode, long remoteId)
      implements Nai {}
}

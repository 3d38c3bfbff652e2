package org.sheafpce.lab.network;

import java.util.List;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Hop;

/**
 * One signalling of a tunnel along one route. During make-before-break a tunnel has two, told apart
 * by LSP ID (RFC 3209 §2.5).
 */
final class Instance {
  /** Where signalling stands in the network, which the ingress may not have heard yet. */
  enum State {
    SIGNALLING,
    UP,
    GONE
  }

  final Tunnel tunnel;
  final int lspId;
  final List<Hop> ero;
  final int[] links;
  final Attributes attributes;
  final Reservation reservation;
  State state = State.SIGNALLING;

  Instance(Tunnel tunnel, int lspId, List<Hop> ero, int[] links, Attributes attributes) {
    this.tunnel = tunnel;
    this.lspId = lspId;
    this.ero = ero;
    this.links = links;
    this.attributes = attributes;
    this.reservation = Reservation.of(attributes);
  }
}

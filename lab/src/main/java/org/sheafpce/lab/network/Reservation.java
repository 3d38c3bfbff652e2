package org.sheafpce.lab.network;

import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Lspa;

/** What an LSP asks of each link that it crosses. Priority 0 is the highest and 7 the lowest. */
record Reservation(long bandwidth, int setupPriority, int holdPriority) {
  static final int PRIORITIES = 8;
  static final int LOWEST = PRIORITIES - 1;

  /** What is left out takes the router's defaults: no bandwidth, and the lowest priority. */
  static Reservation of(Attributes attributes) {
    return new Reservation(
        attributes.bandwidth().map(BandwidthObject::bps).orElse(0L),
        attributes.lspa().map(Lspa::setupPriority).orElse(LOWEST),
        attributes.lspa().map(Lspa::holdPriority).orElse(LOWEST));
  }

  // RFC 3209 §4.7.1: two LSPs that set up higher than they hold could preempt each other for ever.
  boolean isAcceptable() {
    return holdPriority <= setupPriority;
  }
}

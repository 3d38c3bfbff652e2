package org.sheafpce.daemon.demand;

/** How a demand's paths are set up. */
public enum Signalling {
  /** RSVP-TE, unless the ingress offers only Segment Routing. */
  AUTO,
  RSVP,
  SR
}

package org.sheafpce.daemon.ledger;

/**
 * What one owner takes, in four layers of falling certainty.
 *
 * @param reserved what RSVP is known to hold, and so what a flood must show
 * @param reserving what RSVP may hold by now, and so what a flood may show
 * @param held what is reported or ordered, SR paths too; an order is sent only if it fits beside
 *     this
 * @param promised what is planned as well, less what a failure is about to free; the solver sees
 *     this
 * @param holdPriority 0 (highest) to 7
 */
public record Booking(
    Footprint reserved, Footprint reserving, Footprint held, Footprint promised, int holdPriority) {
  public static final Booking NONE = promise(Footprint.NONE, 0);

  /** A plan's claim on room that it has not yet ordered. */
  public static Booking promise(Footprint footprint, int holdPriority) {
    return new Booking(Footprint.NONE, Footprint.NONE, Footprint.NONE, footprint, holdPriority);
  }
}

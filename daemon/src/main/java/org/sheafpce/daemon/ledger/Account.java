package org.sheafpce.daemon.ledger;

/** An owner's booking, as the {@link Owners} of each link that it crosses see it. */
final class Account<T> {
  final T owner;
  Booking booking = Booking.NONE;

  /** Set only during a sweep, once it has been met. */
  boolean met;

  Account(T owner) {
    this.owner = owner;
  }
}

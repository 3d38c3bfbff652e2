package org.sheafpce.ted.bgpls;

/** An error that ends the session, with the NOTIFICATION that it calls for. */
final class BgpException extends Exception {
  private final Notification notification;

  BgpException(Notification notification, String cause) {
    super(cause);
    this.notification = notification;
  }

  Notification notification() {
    return notification;
  }
}

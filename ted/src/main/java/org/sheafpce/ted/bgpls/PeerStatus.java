package org.sheafpce.ted.bgpls;

import java.net.InetAddress;
import java.util.Locale;
import java.util.Optional;

/**
 * How one BGP-LS peer is doing. The counts run from the start of the feed.
 *
 * @param complete the session is up and the peer has sent its whole table
 * @param updates UPDATE messages received
 * @param faults NLRIs, attributes and values that were left out as malformed
 * @param flaps established sessions that ended
 * @param problem the last error, in words that are safe to print
 */
public record PeerStatus(
    InetAddress address,
    long remoteAs,
    State state,
    boolean complete,
    long updates,
    long faults,
    long flaps,
    Optional<String> problem) {

  /** The states of RFC 4271 §8.2.2, in order of progress. */
  public enum State {
    IDLE,
    /** Waiting for the peer to connect, or for the next attempt. */
    ACTIVE,
    CONNECT,
    OPEN_SENT,
    OPEN_CONFIRM,
    ESTABLISHED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}

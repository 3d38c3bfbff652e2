package org.sheafpce.daemon.session;

import java.util.Locale;

/** What a {@link PcepServer} counts, from its start. */
public enum Counter {
  SESSIONS_OPENED("Sessions that opened"),
  OPENINGS_FAILED("Connections that were admitted and never became a session"),
  REFUSED_UNLISTED("Connections from outside the allow list"),
  REFUSED_SECOND_SESSION("Connections from a router that has a session"),
  REFUSED_SESSION_LIMIT("Connections past the limit on sessions"),
  MESSAGES_RECEIVED("Messages received"),
  MESSAGES_SENT("Messages sent"),
  MALFORMED_MESSAGES("Messages so malformed that they ended a connection"),
  ERRORS_SENT("PCErr messages sent"),
  REQUESTS_OVER_RATE("Path requests refused for their rate");

  private final String description;

  Counter(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  /** The name for metrics, such as {@code sessions_opened}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

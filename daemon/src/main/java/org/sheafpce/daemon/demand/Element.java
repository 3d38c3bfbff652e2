package org.sheafpce.daemon.demand;

import java.util.Locale;

/**
 * A part of the network that can fail or be drained.
 *
 * @param name a router's host name or id; a link's label, or its two routers as {@code a:b}, which
 *     means every link between them; or an SRLG's number. A link means both its directions.
 */
public record Element(Kind kind, String name) {
  /** What the name names. */
  public enum Kind {
    LINK,
    ROUTER,
    SRLG
  }

  public static Element link(String name) {
    return new Element(Kind.LINK, name);
  }

  public static Element router(String name) {
    return new Element(Kind.ROUTER, name);
  }

  public static Element srlg(String number) {
    return new Element(Kind.SRLG, number);
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT) + " " + name;
  }
}

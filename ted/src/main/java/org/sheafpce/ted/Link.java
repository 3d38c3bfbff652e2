package org.sheafpce.ted;

import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link, merged from every advertisement of it.
 *
 * <p>A LAN is crossed in two links. Router to LAN has the bandwidth and the metrics. LAN to router
 * is {@link #UNLIMITED}, costs nothing, and has the far router's address as its remote address.
 *
 * @param index its place in every snapshot of its TED; {@code from}, {@code to} and {@code label}
 *     never change either. But see {@link Ted#reusingIndexes}
 * @param label unique in the TED: a file's own label, or else made from the local interface
 * @param ends as advertised, completed from the reverse link
 * @param attributes as advertised; the methods of this record supply the defaults
 * @param igpMetrics the IGP's metric in each domain that advertises one
 * @param reverse the index of the opposite direction, as last paired
 * @param stale only a lost feed tells of it
 */
public record Link(
    int index,
    String label,
    int from,
    int to,
    LinkEnds ends,
    LinkAttributes attributes,
    Map<Domain, Long> igpMetrics,
    OptionalInt reverse,
    State state,
    boolean stale) {

  /** The reservable bandwidth of a link from a LAN to a router. */
  public static final long UNLIMITED = Bandwidth.MAX_BPS;

  /** Whether paths may use the link, and if not, why. */
  public enum State {
    UP("up"),
    NO_TE_DATA("no bandwidth is advertised"),
    UNPAIRED("the reverse direction is not advertised"),
    NO_ROUTER("a router at its end is not advertised"),
    WITHDRAWN("withdrawn"),
    /** It turned out to be the same as another link. Listings leave it out. */
    REPLACED("merged into another link");

    private final String reason;

    State(String reason) {
      this.reason = reason;
    }

    public String reason() {
      return reason;
    }
  }

  public boolean usable() {
    return state == State.UP;
  }

  /** Whether the link works, so that the IGP may route over it, with TE data or without. */
  public boolean alive() {
    return state == State.UP || state == State.NO_TE_DATA;
  }

  public @Nullable InetAddress localAddress() {
    return ends.localAddress();
  }

  public @Nullable InetAddress remoteAddress() {
    return ends.remoteAddress();
  }

  /** The local interface id; 0 if unknown. */
  public int localId() {
    return ends.localId();
  }

  /** The remote interface id; 0 if unknown. */
  public int remoteId() {
    return ends.remoteId();
  }

  /** In bit/s. If absent: the link's speed (RFC 3630 §2.5.7), or what priority 0 has left, or 0. */
  public long reservable() {
    return attributes.reservable().orElse(attributes.maximum().orElse(unreserved(0).orElse(0)));
  }

  /** The bit/s that the last flood showed unreserved at a priority. */
  public OptionalLong unreserved(int priority) {
    return attributes.unreserved(priority);
  }

  /** If absent: the IGP metric, or 1. */
  public long teMetric() {
    return attributes.teMetric().orElse(attributes.igpMetric().orElse(1));
  }

  /** If absent: the TE metric, or 1. */
  public long igpMetric() {
    return attributes.igpMetric().orElse(attributes.teMetric().orElse(1));
  }

  /** If absent: 0. */
  public long delayMicros() {
    return attributes.delayMicros().orElse(0);
  }

  public long colours() {
    return attributes.colours();
  }

  public List<Long> srlgs() {
    return attributes.srlgs();
  }

  public List<AdjacencySid> adjacencySids() {
    return attributes.adjacencySids();
  }

  /** Whether an index still means the same link: always, unless {@link Ted#reusingIndexes}. */
  public boolean sameLinkAs(Link earlier) {
    return from == earlier.from && to == earlier.to && label.equals(earlier.label);
  }

  Link withoutReverse() {
    return new Link(
        index, label, from, to, ends, attributes, igpMetrics, OptionalInt.empty(), state, stale);
  }

  Link withState(State state) {
    return new Link(index, label, from, to, ends, attributes, igpMetrics, reverse, state, false);
  }
}

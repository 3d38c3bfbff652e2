package org.sheafpce.ted;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The claims about one direction of a link made into one account, before it meets its reverse.
 *
 * @param label a file's label, or empty
 * @param attached both its nodes are advertised
 * @param declared a file has it, so it needs no reverse
 */
record HalfLink(
    LinkSlot slot,
    String label,
    LinkEnds ends,
    LinkAttributes attributes,
    Map<Domain, Long> igpMetrics,
    boolean attached,
    boolean declared,
    boolean stale) {

  private static final LinkAttributes OUT_OF_LAN =
      LinkAttributes.builder().reservable(Link.UNLIMITED).teMetric(0).igpMetric(0).build();

  private static final Interner<Map<Domain, Long>> METRICS = Interners.newWeakInterner();

  /** The most trusted claim speaks, and the others fill its gaps. */
  static HalfLink of(LinkSlot slot) {
    List<Claim> claims = new ArrayList<>(slot.claims);
    claims.removeIf(claim -> !claim.attached());
    boolean attached = !claims.isEmpty();
    List<Claim> believed = Claim.believed(attached ? claims : slot.claims);
    LinkAdvert first = believed.get(0).link();
    boolean outOfLan = first.from().lan();
    String label = "";
    LinkEnds ends = endsOf(first);
    LinkAttributes attributes = first.attributes();
    Map<Domain, Long> metrics = new HashMap<>();
    boolean declared = false;
    for (Claim claim : believed) {
      LinkAdvert link = claim.link();
      Domain domain = link.from().domain();
      label = label.isEmpty() ? link.label() : label;
      ends = ends.orElse(endsOf(link));
      attributes = attributes.orElse(link.attributes());
      (outOfLan ? OUT_OF_LAN : link.attributes())
          .igpMetric()
          .ifPresent(metric -> metrics.putIfAbsent(domain, metric));
      declared |= domain.protocol() == Domain.Protocol.FILE;
    }
    return new HalfLink(
        slot,
        label,
        ends,
        outOfLan ? OUT_OF_LAN : attributes,
        METRICS.intern(Map.copyOf(metrics)),
        attached,
        declared,
        believed.get(0).stale);
  }

  /** A LAN has no interface, so whichever end a router fills in, it means its own. */
  private static LinkEnds endsOf(LinkAdvert link) {
    LinkEnds ends = link.ends();
    if (link.from().lan()) {
      return LinkEnds.numbered(null, ends.orElse(ends.reversed()).localAddress());
    }
    return link.to().lan() ? new LinkEnds(ends.localAddress(), null, ends.localId(), 0) : ends;
  }
}

package org.sheafpce.daemon.engine;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Iro;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.Xro;
import org.sheafpce.ted.Bandwidth;

/**
 * The bundle of an LSP that a router has delegated: that LSP, and any helpers beside it.
 *
 * <p>Once it is split, auto-bandwidth measures each member's share alone, so the demand is the sum
 * of what the members ask. A router that goes on asking the whole of its own LSP, as one with a
 * fixed bandwidth does, is taken at its word instead.
 */
final class DelegatedBundle extends Bundle {
  final KnownLsp parent;

  /** The parent has asked for a bandwidth, and has not been updated since. */
  boolean unanswered;

  /** Its constraints are new, so its members must prove their routes afresh. */
  boolean reroute;

  private Attributes constraints = Attributes.NONE;

  private long bps;
  private boolean parentAsksForAll;

  /** Each member's part of the demand, from the first ask until the weights change. */
  private final Map<KnownLsp, Long> shares = new HashMap<>();

  DelegatedBundle(KnownLsp parent, String key, long bps) {
    super(key);
    this.parent = parent;
    this.bps = bps;
  }

  @Override
  long bps() {
    return bps;
  }

  /** With no LSPA reported, an update carries none either, and nothing is preempted for it. */
  @Override
  Lspa lspa() {
    return parent.intended.lspa().orElse(Lspa.of(Demand.LOWEST_PRIORITY, Demand.LOWEST_PRIORITY));
  }

  @Override
  Router router(Routers routers) {
    return parent.router;
  }

  @Override
  SortedMap<Integer, KnownLsp> members(Routers routers) {
    SortedMap<Integer, KnownLsp> members = new TreeMap<>(super.members(routers));
    members.put(PARENT_SLOT, parent);
    return members;
  }

  /** Whether the parent's constraints differ from when this was last asked. */
  boolean constraintsChanged() {
    Attributes before = constraints;
    constraints =
        parent.intended.filter(
            attribute ->
                attribute instanceof Iro
                    || attribute instanceof Xro
                    || (attribute instanceof Metric metric && metric.bound())
                    || (attribute instanceof Lspa lspa && Terrain.namesColours(lspa)));
    return !constraints.equals(before);
  }

  boolean split() {
    return !parent.router.named(key).isEmpty();
  }

  /** A member asks for another bandwidth. */
  void asked(KnownLsp lsp, long asked, Collection<KnownLsp> members) {
    boolean isParent = lsp.equals(parent);

    if (!split() || (isParent && parentAsksForAll)) {
      bps = isParent ? asked : bps;
      return;
    }
    if (shares.isEmpty()) {
      double carried = members.stream().mapToLong(member -> Placer.sum(member.expected())).sum();
      members.forEach(
          member ->
              shares.put(
                  member,
                  carried == 0 ? 0 : (long) (bps * (Placer.sum(member.expected()) / carried))));
    }
    if (parentAsksForAll) {
      // A helper has measured its share, so the parent's last word was a share too.
      parent.intended.bandwidth().ifPresent(wanted -> shares.put(parent, wanted.bps()));
      parentAsksForAll = false;
    }
    shares.put(lsp, asked);
    bps = Math.min(Bandwidth.MAX_BPS, shares.values().stream().mapToLong(Long::longValue).sum());
  }

  /** The router has signalled a member as ordered, or has told of the parent after a restart. */
  void settled(KnownLsp lsp, long wanted, long held) {
    shares.clear();
    if (lsp.equals(parent)) {
      parentAsksForAll = alike(wanted, bps) && !alike(wanted, held);
    }
  }

  static boolean alike(long one, long other) {
    return Math.abs(one - other) <= Brief.tolerance(one, 1);
  }

  @Override
  public String label() {
    return parent.router.name + "/" + parent.label();
  }
}

package org.sheafpce.daemon.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.RawObject;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.SafeText;

/** An LSP that a router reports, or that Sheaf has ordered it to create. */
final class KnownLsp implements Tenant {
  final Router router;
  final String name;

  /** What its name says, if the name is one of ours. */
  @Nullable MemberName member;

  final Instances instances = new Instances();

  /** Zero until the router has reported it. */
  int plspId;

  boolean pceInitiated;
  boolean delegated;
  boolean adminUp = true;
  boolean rsvp = true;
  Tlv.@Nullable LspIdentifiers identifiers;
  int egress = Router.UNTIED;

  /** What the router wants for it, which an update must repeat or lose. */
  Attributes intended = Attributes.NONE;

  List<RawObject> associations = List.of();

  /** Its priorities and protection as reported. */
  @Nullable Lspa reportedLspa;

  /**
   * Those that the router last agreed to, whatever it then made of them. They are not ordered
   * again.
   */
  @Nullable Lspa agreedLspa;

  @Nullable Order order;

  /** The bundle that it leads, while it is delegated and was configured on the router. */
  @Nullable DelegatedBundle leads;

  /** It has gone down unasked, or with an error: more than an SR path's not being up yet. */
  boolean failed;

  /** Sheaf chose its paths, and answers for their staying put. */
  boolean steered;

  /**
   * A link of it has just failed, and RSVP is about to tear it down. Plans may count on its room.
   */
  boolean doomed;

  /** A higher priority is waiting for its room. */
  boolean evicted;

  /** The path for which it last took over the booking of a PCRep. */
  @Nullable Path promiseTaken;

  /** Its bandwidth as last ordered or reported, for reports that leave it out. */
  long lastBps;

  /** The bandwidth of an order that may have been carried out unseen; negative if there is none. */
  long unconfirmedBps = -1;

  /** No daemon leads, and its State Timeout is due to be started anew. */
  boolean needsTending;

  /** When it last came into this daemon's hands other than by being created, or the lead did. */
  long adoptedAt;

  int failedDeletes;
  int failedHandovers;
  long notBefore;
  @Nullable String lastError;

  KnownLsp(Router router, String name, @Nullable MemberName member) {
    this.router = router;
    this.name = name;
    this.member = member;
  }

  /** Its priorities and protection, as far as they are known. */
  @Nullable Lspa lspa() {
    return reportedLspa != null ? reportedLspa : agreedLspa;
  }

  /** Proof that this Sheaf made it. The C flag alone is none: FRR sets it on configured LSPs. */
  boolean ours() {
    return member != null && pceInitiated;
  }

  /** The newest instance that is up. */
  @Nullable Instance up() {
    return instances.newest(Instance::up);
  }

  @Nullable Instance latest() {
    Instance up = up();
    return up != null ? up : instances.newest(instance -> true);
  }

  /**
   * The instance that carries its traffic, or is about to; for SR, the one that the router holds.
   */
  @Nullable Instance standing() {
    if (!rsvp) {
      return failed ? null : latest();
    }
    return instances.newest(instance -> instance.up() || (instance.rising() && !failed));
  }

  /** Whether the router is at work on it, so that a further order would have to wait. */
  boolean busy() {
    return order != null || (rsvp && !failed && instances.newest(Instance::rising) != null);
  }

  /** Its paths once the order in flight has succeeded; none if it is, or will be, down or gone. */
  List<Path> expected() {
    if (order != null && order.action.shapes()) {
      return order.paths;
    }
    Instance standing = standing();
    return standing == null ? List.of() : standing.shares();
  }

  /** The paths on which it is up, and whose links are alive. */
  List<Path> upPaths(Terrain terrain) {
    Instance up = up();
    List<Path> paths = up == null ? List.of() : up.shares();
    for (Path path : paths) {
      if (terrain.cuts(path)) {
        return paths.stream().filter(other -> !terrain.cuts(other)).toList();
      }
    }
    return paths;
  }

  /** Forgets what came of past orders, since another daemon's may come between. */
  void forgetOrders() {
    agreedLspa = null;
    evicted = false;
    needsTending = false;
    unconfirmedBps = -1;
    failedDeletes = 0;
    failedHandovers = 0;
    notBefore = 0;
    lastError = null;
  }

  boolean returning() {
    return order != null && order.action == Order.Action.RETURN;
  }

  boolean leaving() {
    return order != null && order.action == Order.Action.DELETE;
  }

  boolean undeletable() {
    return failedDeletes >= Order.Action.DELETE.mostTries();
  }

  /** Whether no order would be taken for it. */
  boolean frozen() {
    return undeletable() || (!delegated && failedHandovers > 0);
  }

  @Override
  public String label() {
    return SafeText.of(name);
  }
}

package org.sheafpce.lab.network;

import org.jspecify.annotations.Nullable;
import org.sheafpce.lab.network.Profile.Habit;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Lsp.Status;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Tlv;

/** Tells every PCE about one tunnel (RFC 8231 §5.7.4, §6.1), if they are to know. */
final class Reporter {
  private final Router router;
  private final Tunnel tunnel;
  private @Nullable Order order;

  Reporter(Router router, Tunnel tunnel) {
    this.router = router;
    this.tunnel = tunnel;
  }

  /** Makes the reports that follow answers to this order; null makes them unsolicited again. */
  void answering(@Nullable Order newOrder) {
    order = newOrder;
  }

  /** A report in answer to the current order, if there is one. */
  void answer(Instance instance, Status status, int flags, Tlv... errors) {
    send(instance, status, flags, order, errors);
    if (router.profile().has(Habit.TERSE)) {
      order = null;
    }
  }

  /** A report that answers no order. */
  void announce(Instance instance, Status status, int flags, Tlv... errors) {
    send(instance, status, flags, null, errors);
  }

  /** A report to the one PCE whose session is beginning. */
  void synchronise(Session session, Instance instance, Status status) {
    if (tunnel.control != Control.HIDDEN) {
      session.send(PcRpt.of(report(session, instance, status, Lsp.SYNC)));
    }
  }

  /** RFC 8281 §5.3: a create that fails to signal is answered with an error. */
  void signallingFailed(Order create, PathError error) {
    create.session().send(PcErr.of(create.srp(), ErrorCode.SIGNALLING_ERROR, errorSpec(error)));
  }

  /** The TLVs that say why an instance is down. */
  Tlv[] explain(PathError error) {
    boolean preempted = error.cause() == PathError.Cause.PREEMPTED;
    return new Tlv[] {
      preempted ? Tlv.LspError.PREEMPTED : Tlv.LspError.RSVP_ERROR, errorSpec(error)
    };
  }

  private Tlv errorSpec(PathError error) {
    var node = router.layout().node(error.node());
    return new Tlv.RsvpError(node.id(), 0, error.cause().code, error.cause().value);
  }

  /** Only the PCE that gave the order sees its SRP. */
  void send(Instance instance, Status status, int flags, @Nullable Order cause, Tlv... errors) {
    if (!router.isStateful() || tunnel.control == Control.HIDDEN) {
      return;
    }
    for (Session session : router.sessions()) {
      Report report = report(session, instance, status, flags, errors);
      if (cause != null && cause.session().equals(session)) {
        report = report.with(cause.srp());
      }
      session.send(PcRpt.of(report));
    }
  }

  private Report report(
      Session session, Instance instance, Status status, int flags, Tlv... errors) {
    Profile profile = router.profile();
    boolean created = tunnel.control == Control.CREATED || profile.has(Habit.FLAGS_ALL_AS_CREATED);
    var egress = router.layout().node(tunnel.egress);
    Lsp lsp =
        Lsp.of(router.plspIds().of(tunnel), flags | Lsp.ADMIN_UP)
            .withFlag(Lsp.DELEGATE, tunnel.delegation.isHeldBy(session))
            .withFlag(Lsp.CREATE, created)
            .with(status)
            .with(
                Tlv.LspIdentifiers.of(
                    router.node().id(), instance.lspId, tunnel.id & 0xFFFF, egress.id()));
    if (!profile.has(Habit.TERSE) || session.introduce(tunnel)) {
      lsp = lsp.named(tunnel.name);
    }
    for (Tlv error : errors) {
      lsp = lsp.with(error);
    }
    return withPaths(lsp, instance, status);
  }

  private Report withPaths(Lsp lsp, Instance instance, Status status) {
    Attributes intended = tunnel.intendedFor(instance);
    if (status != Status.UP) {
      return Report.of(lsp, instance.ero, intended);
    }
    var held = BandwidthObject.existingBps(instance.reservation.bandwidth());
    if (router.profile().has(Habit.OMITS_RRO)) {
      boolean differs = held.bps() != Reservation.of(intended).bandwidth();
      return Report.of(lsp, instance.ero, differs ? intended.with(held) : intended);
    }
    Attributes actual = instance.attributes.filter(a -> !(a instanceof BandwidthObject)).with(held);
    return Report.of(lsp, instance.ero, intended)
        .withActual(Routes.hops(router.layout(), instance.links), actual);
  }
}

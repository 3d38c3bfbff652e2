package org.sheafpce.lab.network;

import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sheafpce.lab.network.Profile.Capability;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.Update;

/** How a router checks and carries out PCUpd (RFC 8231 §6.2) and PCInitiate (RFC 8281 §5, §6). */
final class Orders {
  /** The most orders that may wait for one LSP. */
  private static final int MAX_BACKLOG = 64;

  private final Router router;
  private final Deque<Fault> faults = new ArrayDeque<>();

  Orders(Router router) {
    this.router = router;
  }

  void misbehave(Fault fault) {
    faults.add(fault);
  }

  void behave() {
    faults.clear();
  }

  void receive(Session session, Update update) {
    Fault fault = faults.poll();
    accept(session, update.srp(), fault, () -> update(session, update, fault));
  }

  void receive(Session session, Initiate initiate) {
    Fault fault = faults.poll();
    accept(session, initiate.srp(), fault, () -> initiate(session, initiate, fault));
  }

  private void accept(Session session, Srp srp, @Nullable Fault fault, Runnable action) {
    session.enqueue(
        fault instanceof Fault.ActLate late ? late.millis() : 0,
        () -> {
          if (fault instanceof Fault.AnswerLate late) {
            session.holdAnswers(late.millis());
          } else if (fault instanceof Fault.Repeat) {
            session.repeatAnswers();
          }
          if (fault instanceof Fault.Refuse) {
            session.send(PcErr.of(srp, ErrorCode.INTERNAL_ERROR));
          } else if (srp.setupType() != SetupType.RSVP_TE) {
            session.send(PcErr.of(srp, ErrorCode.UNSUPPORTED_SETUP_TYPE));
          } else if (!(fault instanceof Fault.Ignore)) {
            action.run();
          }
        });
  }

  private void update(Session session, Update update, @Nullable Fault fault) {
    Srp srp = update.srp();
    if (!router.isStateful()) {
      session.send(PcErr.of(srp, ErrorCode.UPDATE_NOT_NEGOTIATED));
      return;
    }
    inTurn(
        session,
        srp,
        update.lsp().plspId(),
        tunnel -> {
          if (!tunnel.delegation.isHeld()) {
            session.send(
                PcErr.of(PcErr.Entry.of(srp, ErrorCode.NOT_DELEGATED).about(update.lsp())));
          } else if (!update.lsp().delegated()) {
            tunnel.delegation.revoke();
            tunnel.answer(srp);
          } else if (!update.lsp().adminUp()) {
            tunnel.shut(srp);
          } else if (update.ero().isEmpty() || fault instanceof Fault.Stall) {
            tunnel.answer(srp);
          } else if (!Reservation.of(update.attributes()).isAcceptable()) {
            tunnel.answer(srp, Tlv.LspError.UNACCEPTABLE_PARAMETERS);
          } else {
            tunnel.signal(srp, update.ero(), update.attributes());
          }
        });
  }

  private void initiate(Session session, Initiate order, @Nullable Fault fault) {
    Srp srp = order.srp();
    int plspId = order.lsp().plspId();
    if (router.profile().capability() != Capability.INSTANTIATION) {
      session.send(PcErr.of(srp, ErrorCode.CAPABILITY_NOT_SUPPORTED));
    } else if (order.action() == Initiate.Action.CREATE) {
      create(session, order, fault);
    } else if (order.action() == Initiate.Action.ADOPT) {
      inTurn(session, srp, plspId, tunnel -> adopt(session, srp, tunnel));
    } else if (plspId != 0) {
      inTurn(session, srp, plspId, tunnel -> delete(session, srp, tunnel));
    } else {
      router.tunnels().stream()
          .filter(tunnel -> tunnel.control == Control.CREATED && tunnel.delegation.isHeld())
          .forEach(tunnel -> tunnel.remove(srp));
    }
  }

  private void create(Session session, Initiate order, @Nullable Fault fault) {
    Srp srp = order.srp();
    Optional<String> name = order.lsp().name();
    Optional<Layout.Node> egress = egress(order);
    if (name.isEmpty()) {
      session.send(PcErr.of(srp, ErrorCode.NAME_MISSING));
    } else if (router.has(name.get())) {
      session.send(PcErr.of(srp, ErrorCode.NAME_IN_USE));
    } else if (router.createdCount() >= router.profile().maxCreated()) {
      session.send(PcErr.of(srp, ErrorCode.LSP_LIMIT_REACHED));
    } else if (egress.isEmpty() || !Reservation.of(order.attributes()).isAcceptable()) {
      session.send(PcErr.of(srp, ErrorCode.UNACCEPTABLE_PARAMETERS));
    } else {
      Tunnel tunnel = router.add(name.get(), egress.get(), Control.CREATED, order.attributes());
      tunnel.delegation.grant();
      if (fault instanceof Fault.Stall) {
        tunnel.createDown(srp, order.ero());
      } else {
        tunnel.create(srp, order.ero());
      }
    }
  }

  /** The router that END-POINTS names, or else the one at which the explicit route ends. */
  private Optional<Layout.Node> egress(Initiate order) {
    Layout layout = router.layout();
    Optional<Layout.Node> egress;
    if (order.endPoints().isPresent()) {
      EndPoints ends = order.endPoints().get();
      InetAddress source = ends.source();
      boolean fromHere = source.isAnyLocalAddress() || source.equals(router.node().id());
      egress = layout.nodeWithId(ends.destination()).filter(node -> fromHere && !node.lan());
    } else {
      int[] route = Routes.follow(layout, router.node().index(), order.ero());
      egress = layout.routersOn(route).stream().reduce((first, last) -> last);
    }
    return egress.filter(node -> !node.equals(router.node()));
  }

  private static void adopt(Session session, Srp srp, Tunnel tunnel) {
    if (tunnel.control != Control.CREATED) {
      session.send(PcErr.of(srp, ErrorCode.NOT_PCE_INITIATED));
    } else if (tunnel.delegation.isHeld()) {
      session.send(PcErr.of(srp, ErrorCode.NONZERO_PLSP_ID));
    } else {
      tunnel.delegation.grant();
      tunnel.answer(srp);
    }
  }

  private static void delete(Session session, Srp srp, Tunnel tunnel) {
    if (!tunnel.delegation.isHeld()) {
      session.send(PcErr.of(srp, ErrorCode.NOT_DELEGATED));
    } else if (tunnel.control != Control.CREATED) {
      session.send(PcErr.of(srp, ErrorCode.NOT_PCE_INITIATED));
    } else {
      tunnel.remove(srp);
    }
  }

  /** Runs an order on its tunnel once that is idle, unless the session has ended by then. */
  private void inTurn(Session session, Srp srp, int plspId, Consumer<Tunnel> order) {
    Tunnel tunnel = session.tunnel(plspId).orElse(null);
    if (tunnel == null) {
      session.send(PcErr.of(srp, ErrorCode.UNKNOWN_PLSP_ID));
    } else if (tunnel.backlog() >= MAX_BACKLOG) {
      tunnel.answer(srp, Tlv.LspError.TOO_MANY_UPDATES);
    } else {
      tunnel.whenIdle(
          () -> {
            if (tunnel.isRemoved()) {
              session.send(PcErr.of(srp, ErrorCode.UNKNOWN_PLSP_ID));
            } else if (router.session() == session) {
              order.accept(tunnel);
            }
          });
    }
  }
}

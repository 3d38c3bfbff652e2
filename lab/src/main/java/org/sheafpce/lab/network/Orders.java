package org.sheafpce.lab.network;

import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sheafpce.lab.network.Profile.Capability;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.Update;

/** How a router checks and carries out PCUpd (RFC 8231 §6.2) and PCInitiate (RFC 8281 §5, §6). */
final class Orders {
  /** The most orders that may wait for one LSP. */
  private static final int MAX_BACKLOG = 64;

  private final Router router;
  private final Deque<Fault> faults = new ArrayDeque<>();
  private final Map<Integer, Long> changesByPce = new HashMap<>();

  Orders(Router router) {
    this.router = router;
  }

  void misbehave(Fault fault) {
    faults.add(fault);
  }

  void behave() {
    faults.clear();
  }

  long changesFrom(int pce) {
    return changesByPce.getOrDefault(pce, 0L);
  }

  void receive(Session session, Update update) {
    if (update.lsp().delegated() && !(update.lsp().adminUp() && update.ero().isEmpty())) {
      changesByPce.merge(session.pce, 1L, Long::sum);
    }
    var order = new Order(session, update.srp());
    Fault fault = faults.poll();
    accept(order, fault, () -> update(order, update, fault));
  }

  void receive(Session session, Initiate initiate) {
    if (initiate.action() != Initiate.Action.ADOPT) {
      changesByPce.merge(session.pce, 1L, Long::sum);
    }
    var order = new Order(session, initiate.srp());
    Fault fault = faults.poll();
    accept(order, fault, () -> initiate(order, initiate, fault));
  }

  private static void accept(Order order, @Nullable Fault fault, Runnable action) {
    Session session = order.session();
    session.enqueue(
        fault instanceof Fault.ActLate late ? late.millis() : 0,
        () -> {
          if (fault instanceof Fault.AnswerLate late) {
            session.holdAnswers(late.millis());
          } else if (fault instanceof Fault.Repeat) {
            session.repeatAnswers();
          }
          if (fault instanceof Fault.Refuse) {
            order.refuse(ErrorCode.INTERNAL_ERROR);
          } else if (order.srp().setupType() != SetupType.RSVP_TE) {
            order.refuse(ErrorCode.UNSUPPORTED_SETUP_TYPE);
          } else if (!(fault instanceof Fault.Ignore)) {
            action.run();
          }
        });
  }

  private void update(Order order, Update update, @Nullable Fault fault) {
    if (router.isStateful()) {
      inTurn(order, update.lsp().plspId(), tunnel -> update(order, update, fault, tunnel));
    } else {
      order.refuse(ErrorCode.UPDATE_NOT_NEGOTIATED);
    }
  }

  private static void update(Order order, Update update, @Nullable Fault fault, Tunnel tunnel) {
    Session session = order.session();
    if (!tunnel.delegation.isHeldBy(session)) {
      session.send(
          PcErr.of(PcErr.Entry.of(order.srp(), ErrorCode.NOT_DELEGATED).about(update.lsp())));
      return;
    }
    if (!update.lsp().delegated()) {
      tunnel.delegation.returned(order);
      return;
    }
    tunnel.delegation.grant(session);
    if (!update.lsp().adminUp()) {
      tunnel.shut(order);
    } else if (update.ero().isEmpty() || fault instanceof Fault.Stall) {
      tunnel.answer(order);
    } else if (!Reservation.of(update.attributes()).isAcceptable()) {
      tunnel.answer(order, Tlv.LspError.UNACCEPTABLE_PARAMETERS);
    } else {
      tunnel.signal(order, update.ero(), update.attributes());
    }
  }

  private void initiate(Order order, Initiate initiate, @Nullable Fault fault) {
    int plspId = initiate.lsp().plspId();
    if (router.profile().capability() != Capability.INSTANTIATION) {
      order.refuse(ErrorCode.CAPABILITY_NOT_SUPPORTED);
    } else if (initiate.action() == Initiate.Action.CREATE) {
      create(order, initiate, fault);
    } else if (initiate.action() == Initiate.Action.ADOPT) {
      inTurn(order, plspId, tunnel -> adopt(order, tunnel));
    } else if (plspId != 0) {
      inTurn(order, plspId, tunnel -> delete(order, tunnel));
    } else {
      router.tunnels().stream()
          .filter(tunnel -> tunnel.control == Control.CREATED)
          .filter(tunnel -> tunnel.delegation.isHeldBy(order.session()))
          .forEach(tunnel -> tunnel.remove(order));
    }
  }

  private void create(Order order, Initiate initiate, @Nullable Fault fault) {
    Optional<String> name = initiate.lsp().name();
    Optional<Layout.Node> egress = egress(initiate);
    if (name.isEmpty()) {
      order.refuse(ErrorCode.NAME_MISSING);
    } else if (router.has(name.get())) {
      order.refuse(ErrorCode.NAME_IN_USE);
    } else if (router.createdCount() >= router.profile().maxCreated()) {
      order.refuse(ErrorCode.LSP_LIMIT_REACHED);
    } else if (egress.isEmpty() || !Reservation.of(initiate.attributes()).isAcceptable()) {
      order.refuse(ErrorCode.UNACCEPTABLE_PARAMETERS);
    } else {
      Tunnel tunnel = router.add(name.get(), egress.get(), Control.CREATED, initiate.attributes());
      tunnel.delegation.grant(order.session());
      if (fault instanceof Fault.Stall) {
        tunnel.createDown(order, initiate.ero());
      } else {
        tunnel.create(order, initiate.ero());
      }
    }
  }

  /** The router that END-POINTS names, or else the one at which the explicit route ends. */
  private Optional<Layout.Node> egress(Initiate initiate) {
    Layout layout = router.layout();
    Optional<Layout.Node> egress;
    if (initiate.endPoints().isPresent()) {
      EndPoints ends = initiate.endPoints().get();
      InetAddress source = ends.source();
      boolean fromHere = source.isAnyLocalAddress() || source.equals(router.node().id());
      egress = layout.nodeWithId(ends.destination()).filter(node -> fromHere && !node.lan());
    } else {
      int[] route = Routes.follow(layout, router.node().index(), initiate.ero());
      egress = layout.routersOn(route).stream().reduce((first, last) -> last);
    }
    return egress.filter(node -> !node.equals(router.node()));
  }

  /** RFC 8281 §6: only an orphan can be taken; the errors are those of §5.4, or else of §5.3. */
  private static void adopt(Order order, Tunnel tunnel) {
    if (tunnel.control != Control.CREATED) {
      order.refuse(ErrorCode.NOT_PCE_INITIATED);
    } else if (tunnel.delegation.isHeldBy(order.session())) {
      order.refuse(ErrorCode.NONZERO_PLSP_ID);
    } else if (tunnel.delegation.isHeld()) {
      order.refuse(ErrorCode.NOT_DELEGATED);
    } else {
      tunnel.delegation.grant(order.session());
      tunnel.answer(order);
    }
  }

  private static void delete(Order order, Tunnel tunnel) {
    if (!tunnel.delegation.isHeldBy(order.session())) {
      order.refuse(ErrorCode.NOT_DELEGATED);
    } else if (tunnel.control != Control.CREATED) {
      order.refuse(ErrorCode.NOT_PCE_INITIATED);
    } else {
      tunnel.remove(order);
    }
  }

  /** Runs an order on its tunnel once that is idle, unless the session has ended by then. */
  private void inTurn(Order order, int plspId, Consumer<Tunnel> action) {
    Tunnel tunnel = router.plspIds().tunnel(plspId).orElse(null);
    if (tunnel == null) {
      order.refuse(ErrorCode.UNKNOWN_PLSP_ID);
    } else if (tunnel.backlog() >= MAX_BACKLOG) {
      tunnel.answer(order, Tlv.LspError.TOO_MANY_UPDATES);
    } else {
      tunnel.whenIdle(
          () -> {
            if (tunnel.isRemoved()) {
              order.refuse(ErrorCode.UNKNOWN_PLSP_ID);
            } else if (order.session().isOpen()) {
              action.accept(tunnel);
            }
          });
    }
  }
}

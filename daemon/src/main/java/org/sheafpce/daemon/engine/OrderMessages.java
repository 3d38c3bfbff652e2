package org.sheafpce.daemon.engine;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Update;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/** Spells orders in PCEP. */
final class OrderMessages {
  private OrderMessages() {}

  static Message of(Order order, State state) {
    KnownLsp lsp = order.lsp;
    Srp srp = lsp.rsvp ? Srp.of(order.srpId) : Srp.of(order.srpId).withSetupType(SetupType.SR);
    return switch (order.action) {
      case CREATE ->
          PcInitiate.of(
              Initiate.create(
                  srp,
                  lsp.name,
                  endPoints(order, state.topology()),
                  order.routes,
                  attributes(order)));
      case UPDATE -> {
        Update update = Update.of(srp, lsp.plspId, order.routes, attributes(order));
        yield PcUpd.of(
            new Update(srp, update.lsp(), lsp.associations, update.eros(), update.attributes()));
      }
      case DELETE -> PcInitiate.of(Initiate.delete(srp, lsp.plspId));
      case ADOPT -> PcInitiate.of(Initiate.adopt(srp, lsp.plspId));
      case RETURN -> PcUpd.of(returning(srp, lsp));
    };
  }

  /**
   * FRR overlooks the D flag, and takes an empty update for an order to drop the path. So an SR
   * path goes back with its own route, which RFC 8231 §5.7.3 makes a return all the same.
   */
  private static Update returning(Srp srp, KnownLsp lsp) {
    Update empty = Update.returning(srp, lsp.plspId);
    Instance held = lsp.latest();
    return lsp.rsvp || held == null || held.routes().eros().isEmpty()
        ? empty
        : new Update(srp, empty.lsp(), lsp.associations, held.routes().eros(), lsp.intended);
  }

  /**
   * RFC 8231 §6.2: what an update omits may revert to the router's defaults. So a delegated LSP,
   * and each of its helpers, gets every attribute that it came with.
   */
  private static Attributes attributes(Order order) {
    Attributes given =
        order.bundle instanceof DelegatedBundle delegated
            ? delegated.parent.intended
            : Attributes.NONE;
    Attributes kept = given.filter(attribute -> !(attribute instanceof BandwidthObject));
    return (order.lspa == null ? kept : kept.with(order.lspa))
        .with(BandwidthObject.ofBps(Placer.sum(order.paths)));
  }

  private static EndPoints endPoints(Order order, Topology topology) {
    if (order.bundle instanceof DelegatedBundle delegated && delegated.parent.identifiers != null) {
      // A router shares traffic only among LSPs to the same address.
      return new EndPoints(
          delegated.parent.identifiers.sender(), delegated.parent.identifiers.endpoint());
    }
    Router router = order.lsp.router;
    return endPoints(router, topology.node(router.node), topology.node(order.lsp.egress))
        .orElseThrow();
  }

  /** The routers' first ids of one address family, if they have such. */
  static Optional<EndPoints> endPoints(Router router, Node from, Node to) {
    List<InetAddress> sources =
        Stream.concat(from.routerIds().stream(), Stream.of(router.address)).toList();
    return to.routerIds().stream()
        .flatMap(
            destination ->
                sources.stream()
                    .filter(source -> source.getClass().equals(destination.getClass()))
                    .map(source -> new EndPoints(source, destination)))
        .findFirst();
  }
}

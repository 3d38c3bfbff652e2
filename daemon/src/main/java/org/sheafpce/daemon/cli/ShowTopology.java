package org.sheafpce.daemon.cli;

import com.google.common.net.InetAddresses;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.Delay;
import org.sheafpce.ted.file.TopologyDocument;
import picocli.CommandLine.Command;

@Command(name = "topology", description = "The routers and links that the feeds tell of.")
final class ShowTopology extends Report<Topology> {
  private static final Table<Node> ROUTERS =
      new Table<Node>()
          .text("Router", Node::name)
          .text(
              "Router ids",
              node -> node.routerIds().stream().map(InetAddresses::toAddrString).toList())
          .state(node -> node.usable() && node.overloaded() ? "overloaded" : node.state().reason());

  @Override
  Topology fetch(Call call) throws InterruptedException {
    return call.operations().topology();
  }

  @Override
  Object document(Topology topology) {
    return TopologyDocument.of(topology);
  }

  @Override
  void render(Topology topology, Output out) {
    var links =
        new Table<Link>()
            .text("Link", Link::label)
            .text("From", link -> topology.node(link.from()).name())
            .text("To", link -> topology.node(link.to()).name())
            .number("Reservable", link -> Tables.room(link.reservable(), link.reservable()))
            .number("TE", Link::teMetric)
            .number("IGP", Link::igpMetric)
            .number("Delay", link -> link.delayMicros() == 0 ? null : new Delay(link.delayMicros()))
            .state(link -> link.usable() && link.stale() ? "stale" : link.state().reason());
    out.table(
        ROUTERS,
        topology.nodes().filter(node -> !node.lan()).toList(),
        "No feed has told of a router yet.");
    out.gap();
    out.table(links, topology.links().toList(), "There are no links.");
  }
}

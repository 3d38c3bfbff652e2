package org.sheafpce.lab.network;

import java.util.HashMap;
import java.util.Map;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Response;
import org.sheafpce.pcep.Rp;

/** A router's path requests (RFC 5440 §4.2.3). It sets up one LSP for each path of a reply. */
final class Requests {
  private final Router router;
  private final Map<Long, Pending> pending = new HashMap<>();
  private long lastId;

  private record Pending(Session session, String name, Layout.Node egress, Attributes attributes) {}

  Requests(Router router) {
    this.router = router;
  }

  void send(Session session, String name, Layout.Node egress, Attributes attributes) {
    pending.put(++lastId, new Pending(session, name, egress, attributes));
    var ends = new EndPoints(router.node().id(), egress.id());
    session.send(
        PcReq.of(Request.of(Rp.of(lastId), ends, attributes.all().toArray(Attribute[]::new))));
  }

  void receive(Response response) {
    Pending request = pending.remove(response.rp().id());
    if (request == null) {
      return;
    }
    int number = 0;
    for (Response.Path path : response.paths()) {
      String name = request.name() + "-" + ++number;
      Attributes attributes =
          request.attributes().filter(a -> a instanceof Lspa || a instanceof BandwidthObject);
      attributes = path.attributes().bandwidth().map(attributes::with).orElse(attributes);
      if (!router.has(name)) {
        router
            .add(name, request.egress(), Control.REQUESTED, attributes)
            .signal(null, path.ero().hops(), attributes);
      }
    }
  }

  void sessionLost(Session session) {
    pending.values().removeIf(request -> request.session().equals(session));
  }
}

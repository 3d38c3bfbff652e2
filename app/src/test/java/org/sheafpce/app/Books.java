package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.awaitility.core.ConditionFactory;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Network;

/** Compares what an operator is shown with what the emulated routers hold. */
final class Books {
  private Books() {}

  static ConditionFactory soon() {
    return await()
        .atMost(Noc.PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20));
  }

  /** Waits until no order is open, and each link and router has the same figure on both sides. */
  static void awaitEqual(Noc noc, Emulator emulator) {
    soon()
        .untilAsserted(
            () -> {
              assertThat(noc.show("orders").get("orders")).isEmpty();
              assertThat(shown(noc)).isEqualTo(emulator.ask(Books::held));
            });
  }

  private static Map<String, Long> shown(Noc noc) throws IOException {
    var figures = new TreeMap<String, Long>();
    for (JsonNode link : noc.show("links").get("links")) {
      figures.merge(
          link.get("from").asText() + "-" + link.get("to").asText(),
          link.get("booked_bps").asLong(),
          Long::sum);
    }
    for (JsonNode router : noc.show("load").get("routers")) {
      figures.put(router.get("router_id").asText(), router.get("states").asLong());
    }
    figures.values().removeIf(figure -> figure == 0);
    return figures;
  }

  private static Map<String, Long> held(Network network) {
    var figures = new TreeMap<String, Long>();
    Layout layout = network.layout();
    for (Layout.Link link : layout.links()) {
      figures.merge(
          layout.node(link.from()).name() + "-" + layout.node(link.to()).name(),
          network.reserved(link),
          Long::sum);
    }
    network.lsps().stream()
        .flatMap(lsp -> network.routersOn(lsp).stream())
        .forEach(router -> figures.merge(router.id().getHostAddress(), 1L, Long::sum));
    figures.values().removeIf(figure -> figure == 0);
    return figures;
  }
}

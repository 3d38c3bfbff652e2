package org.sheafpce.app.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.app.interop.FrrArea.LAN;
import static org.sheafpce.app.interop.FrrArea.LINKS;
import static org.sheafpce.app.interop.RunningSheaf.list;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.sheafpce.app.interop.FrrArea.TeLink;

/** What {@code show topology} says, to be held against what the routers were configured with. */
record LearntTopology(JsonNode json) {
  static LearntTopology of(RunningSheaf sheaf) throws IOException {
    return new LearntTopology(sheaf.show("topology"));
  }

  boolean isStale() {
    return json.get("stale").asBoolean();
  }

  /** The labels of the links in one state. */
  List<String> links(String state) {
    return where("links", "state", state).stream().map(link -> link.get("label").asText()).toList();
  }

  void assertIsAllOf(FrrArea area) {
    assertThat(json.get("complete").asBoolean()).isTrue();
    assertThat(isStale()).isFalse();
    long outOfLan = LINKS.stream().filter(link -> link.to() == LAN).count();
    assertThat(links("up")).hasSize(LINKS.size() + (int) outOfLan);
    LINKS.forEach(link -> assertHas(link, area));
    area.routers.forEach(this::assertHas);
  }

  private void assertHas(TeLink link, FrrArea area) {
    JsonNode learnt = only(where("links", "local_address", link.address()));
    assertThat(learnt.get("from").asText()).isEqualTo(area.router(link.from()).id);
    assertThat(learnt.get("to").asText())
        .startsWith(link.to() == LAN ? "lan-10.0.9." : area.router(link.to()).id);
    assertThat(learnt.get("reservable_bps").asLong()).isEqualTo(link.reservableBps());
    assertThat(learnt.get("maximum_bps").asLong()).isEqualTo(link.maximumBps());
    assertThat(list(learnt.get("unreserved_bps")))
        .hasSize(8)
        .allMatch(bps -> bps.asLong() == link.reservableBps());
    assertThat(learnt.get("igp_metric").asInt()).isEqualTo(link.igpMetric());
    assertThat(learnt.get("te_metric").asInt()).isEqualTo(link.teMetric());
    assertThat(learnt.get("delay_us").asInt()).isEqualTo(link.delayMicros());
    assertThat(learnt.get("colours")).hasToString("[" + link.from() + "]");
    if (link.to() != LAN) {
      assertThat(learnt.path("adjacency_sids")).isNotEmpty();
    }
  }

  private void assertHas(FrrRouter router) {
    JsonNode learnt = only(where("nodes", "name", router.id));
    assertThat(learnt.path("srgb")).hasToString("[{\"first\":16000,\"size\":8000}]");
    assertThat(learnt.path("node_sids")).hasToString("[" + router.number + "]");
    assertThat(learnt.path("max_sid_depth").asInt()).isEqualTo(8);
  }

  private static JsonNode only(List<JsonNode> found) {
    assertThat(found).hasSize(1);
    return found.get(0);
  }

  private List<JsonNode> where(String array, String key, String value) {
    return list(json.get(array)).stream().filter(n -> n.path(key).asText().equals(value)).toList();
  }
}

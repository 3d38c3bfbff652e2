package org.sheafpce.daemon.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.Rig;
import org.sheafpce.daemon.operations.Json;

class ApiTest extends Served {
  private static final String PUT = "PUT /api/v1/demands/gold";
  private static final String GET = "GET /api/v1/demands/gold";

  @Test
  void aDemandIsPutReadEditedAndRemoved() {
    JsonNode placed = admin.send(PUT, GOLD).json();
    assertThat(placed.at("/placements/0/members")).hasSize(2);

    var edited = (ObjectNode) admin.send(GET).json();
    edited.put("bandwidth_bps", 15_000_000_000L).put("objective", "hops").remove("signalling");
    assertThat(admin.send(PUT, BodyPublishers.ofString(edited.toString())).text())
        .contains("placements");
    admin.send("PATCH /api/v1/demands/gold", "{'setup_priority': 3}");

    assertThat(admin.send(GET).text())
        .contains("\"bandwidth_bps\":15000000000", "\"objective\":\"hops\"")
        .contains("\"setup_priority\":3,\"hold_priority\":3");
    assertThat(admin.send("GET /api/v1/events?demand=gold").json().findValuesAsText("who"))
        .contains("portal");
    assertThat(admin.send("DELETE /api/v1/demands/gold").status()).isEqualTo(200);
    assertThat(admin.send(GET).failure()).startsWith("404 not-found: There is no demand");
  }

  @Test
  void answersAreWhatTheCommandsPrint() {
    for (String what : List.of("status", "topology", "load")) {
      assertThat(admin.send("GET /api/v1/" + what).json())
          .isEqualTo(rig.run("show " + what + " --json").json());
    }
  }

  @Test
  void whatIsRefusedOrOnlyTriedStoresNothing() {
    assertThat(admin.send(PUT, GOLD.replace("14G", "17G")).failure())
        .startsWith("409 does-not-fit")
        .contains("16 Gbit/s");
    assertThat(admin.send(PUT + "?dry_run=true", GOLD).json().get("dry_run").asBoolean()).isTrue();
    assertThat(admin.send(PUT + "?dryrun=true", GOLD).failure())
        .isEqualTo(
            "400 invalid: There is no parameter \"dryrun\". This route takes dry_run, wait.");
    assertThat(admin.send(PUT + "?dry_run=yes", GOLD).failure()).contains("true or false");
    assertThat(admin.send(PUT + "?dry_run", GOLD).text()).contains("\"dry_run\":true");
    assertThat(admin.send("POST /api/v1/demands", batch("9G", "a", "b")).status()).isEqualTo(409);

    assertThat(admin.send("GET /api/v1/demands").json().get("total").asInt()).isZero();
  }

  @Test
  void aWrongBodyIsRefusedByItsKey() {
    String ends = "{'from': 'par', 'to': 'fra', ";
    String[][] cases = {
      {"", "one JSON object"},
      {"null", "one JSON object"},
      {"[]", "one JSON object"},
      {GOLD + GOLD, "The body"},
      {"{'from': ", "not JSON"},
      {"{'from': 'par', 'from': 'bru'}", "Duplicate"},
      {"{'from': 'par', 'bandwidth': '1G'}", "needs the key to"},
      {ends + "'bandwith': '1G'}", "\"bandwith\" is an unknown key"},
      {ends + "'bandwidth': 'lots'}", "lots"},
      {ends + "'bandwidth_bps': 1.5}", "\"bandwidth_bps\" must be a whole number"},
      {ends + "'bandwidth_bps': 99999999999999999999}", "out of range"},
      {ends + "'bandwidth_bps': 0}", "above zero"},
      {ends + "'bandwidth_bps': 1, 'bandwidth': '1G'}", "not both"},
      {ends + "'bandwidth': 5, 'objective': 'fast'}", "one of lsps, hops, cost, balanced"},
      {ends + "'bandwidth': 5, 'constraints': {'max_lsps': 0}}", "at least 1"},
      {ends + "'bandwidth': 5, 'constraints': {'exclude_nodes': [null]}}", "exclude_nodes"},
      {ends + "'bandwidth': 5, 'name': 'silver'}", "another demand"},
    };
    for (String[] each : cases) {
      assertThat(admin.send(PUT, each[0]).failure())
          .as(each[0])
          .startsWith("400 invalid")
          .contains(each[1])
          .doesNotContain("java.", "org.sheafpce", "jackson");
    }
    assertThat(admin.send("POST /api/v1/demands", "{'demands': [null]}").status()).isEqualTo(400);
    assertThat(admin.send("POST /api/v1/demands", "{'demands': [" + GOLD + "]}").failure())
        .contains("demands.0", "needs the key name");
    assertThat(admin.send(PUT, ends + "'bandwidth': 8000, 'constraints': {'max_share': 1}}").text())
        .contains("\"bandwidth_bps\":8000");
  }

  @Test
  void listsComeInPages() {
    admin.send("POST /api/v1/demands", batch("1G", "a1", "b1", "c2"));

    JsonNode first = admin.send("GET /api/v1/demands?limit=2").json();
    JsonNode rest = admin.send("GET /api/v1/demands?offset=" + first.get("next_offset")).json();

    assertThat(first.findValuesAsText("name")).containsExactly("a1", "b1");
    assertThat(first.get("total").asInt()).isEqualTo(3);
    assertThat(rest.findValuesAsText("name")).containsExactly("c2");
    assertThat(rest.has("next_offset")).isFalse();
    assertThat(admin.send("GET /api/v1/demands?match=B1").json().findValuesAsText("name"))
        .containsExactly("b1");
    assertThat(admin.send("GET /api/v1/demands?offset=9").json().get("demands")).isEmpty();
    assertThat(admin.send("GET /api/v1/demands?limit=10001").failure()).contains("1 to 10000");
    assertThat(admin.send("POST /api/v1/demands", batch("1G", "a1")).failure())
        .startsWith("409 exists");
  }

  @Test
  void aNameMayHoldWhatAPathCannot() throws Exception {
    String name = "ge-0/0/1 + 50% é;x?#";
    var file = folder.resolve("net.json");
    Files.writeString(file, Files.readString(file).replace("\"bru\"", '"' + name + '"'));
    rig.daemon().reload(Rig.config(folder, Client.CONFIG));
    String path = URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");

    await().atMost(PATIENCE).until(() -> rig.daemon().operations().routerNames().contains(name));
    assertThat(admin.send("GET /api/v1/routers/" + path).text())
        .startsWith("{\"name\":" + Json.of(name));
  }

  @Test
  void whatIsNoRouteIsRefusedInJson() {
    assertThat(admin.send("GET /api/v1/nothing").failure()).startsWith("404 not-found");
    assertThat(admin.send("POST /api/v1/status").failure()).startsWith("405 method-not-allowed");
    assertThat(stranger.send("GET /map/index.html").status()).isEqualTo(404);
  }

  private static String batch(String bandwidth, String... names) {
    String one = "{'name': '%s', 'from': 'par', 'to': 'fra', 'bandwidth': '%s'}";
    return "{'demands': "
        + List.of(names).stream().map(name -> one.formatted(name, bandwidth)).toList()
        + "}";
  }
}

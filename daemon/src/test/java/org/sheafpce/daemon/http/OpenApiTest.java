package org.sheafpce.daemon.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.operations.Details;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.daemon.view.DrainView;
import org.sheafpce.daemon.view.GainView;
import org.sheafpce.daemon.view.HaView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.daemon.view.SessionView;
import org.sheafpce.ted.file.TopologyDocument;
import org.yaml.snakeyaml.Yaml;

/** Holds the OpenAPI document to the routes, and to what they read and answer. */
class OpenApiTest extends Served {
  private final Set<String> called = new HashSet<>();
  private JsonNode document;

  @BeforeEach
  void read() {
    Object yaml = new Yaml().load(admin.send("GET /api/v1/openapi.yaml").text());
    document = new ObjectMapper().valueToTree(yaml);
  }

  @Test
  void itAndTheManualListEveryRouteAndParameter() throws Exception {
    Map<String, List<String>> served = new TreeMap<>();
    for (Route route : new Api(rig.daemon().operations()).routes()) {
      served.put(
          route.method() + " " + route.path().replace("<name>", "{name}"), route.parameters());
    }

    assertThat(described()).isEqualTo(served);
    document.findValuesAsText("$ref").forEach(ref -> assertThat(at(ref)).as(ref).isNotEmpty());
    assertThat(Files.readString(Path.of(System.getProperty("sheaf.root"), "docs", "api.md")))
        .contains(served.keySet().stream().map(route -> "`" + route + "`").toList());
  }

  @Test
  void eachAnswerFitsItsSchema() {
    String label = admin.send("GET /api/v1/links").json().at("/links/0/label").asText();
    call(
        "POST /demands",
        "",
        "{'demands': [{'name': 'a', 'from': 'par', 'to': 'bru', 'bandwidth': 800}]}");
    call("PUT /demands/{name}", "gold", GOLD);
    call("PATCH /demands/{name}", "gold", "{'bandwidth': '12G', 'constraints': {'max_hops': 4}}");
    call("GET /demands/{name}", "gold", "");
    call("GET /routers/{name}", "par", "");
    call("GET /links/{name}", label.replace(">", "%3E"), "");
    call("GET /load", "?demands=5", "");
    call("POST /what-if", "", "{'fail_links': ['par:bru']}");
    for (String route :
        List.of("POST /what-if/every-link", "POST /optimize", "PUT /pause", "DELETE /pause")) {
      call(route, "", "");
    }
    call("PUT /drains/{kind}/{name}", "router/bru?from=2100-01-01T00:00:00Z", "");
    for (String list :
        "status topology links sessions lsps orders events demands drains".split(" ")) {
      call("GET /" + list, "", "");
    }
    call("DELETE /drains/{kind}/{name}", "router/bru", "");
    call("DELETE /demands/{name}", "gold", "");

    assertThat(described().keySet().stream().filter(route -> !called.contains(route)))
        .as("what is no JSON, or needs a router")
        .containsExactly("GET /lsps/{name}", "GET /openapi.yaml", "GET /sessions/{name}");
  }

  @Test
  void requestsAndWhatOnlyRoutersBringHaveTheKeysOfTheirRecords() {
    Map.ofEntries(
            Map.entry("DemandBody", DemandBody.class),
            Map.entry("Scenario", WhatIfBody.class),
            Map.entry("Constraints", RouteConstraints.class),
            Map.entry("Session", SessionView.class),
            Map.entry("SessionDetail", Details.Session.class),
            Map.entry("Lsp", LspView.class),
            Map.entry("LspDetail", Details.Lsp.class),
            Map.entry("Order", OrderView.class),
            Map.entry("Ha", HaView.class),
            Map.entry("Gain", GainView.class),
            Map.entry("Remaining", DrainView.Remaining.class),
            Map.entry("TopologyNode", TopologyDocument.NodeEntry.class),
            Map.entry("TopologyLink", TopologyDocument.LinkEntry.class))
        .forEach(
            (schema, type) ->
                assertThat(at("#/components/schemas/" + schema + "/properties").fieldNames())
                    .toIterable()
                    .containsExactlyElementsOf(
                        Stream.of(type.getRecordComponents())
                            .map(RecordComponent::getName)
                            .map(new SnakeCaseStrategy()::translate)
                            .toList()));
  }

  private Map<String, List<String>> described() {
    Map<String, List<String>> routes = new TreeMap<>();
    for (var path : document.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        if (!method.getKey().equals("parameters")) {
          List<String> names = new ArrayList<>();
          method
              .getValue()
              .path("parameters")
              .forEach(p -> names.add(resolve(p).get("name").asText()));
          routes.put(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), names);
        }
      }
    }
    return routes;
  }

  private void call(String route, String rest, String body) {
    String[] words = route.split(" ");
    var answer = admin.send(words[0] + " /api/v1" + words[1].replaceAll("\\{.*", "") + rest, body);
    assertThat(answer.status()).as(route + ": " + answer.text()).isEqualTo(200);
    JsonNode operation = document.get("paths").get(words[1]).get(words[0].toLowerCase(Locale.ROOT));
    check(answer.json(), operation.at("/responses/200/content/application~1json/schema"), route);
    called.add(route);
  }

  private void check(JsonNode value, JsonNode reference, String place) {
    JsonNode schema = resolve(reference);
    if (value.isNull()) {
      assertThat(schema.path("nullable").asBoolean()).as(place + " may be null").isTrue();
    } else if (schema.has("allOf")) {
      check(value, schema.at("/allOf/0"), place);
    } else {
      String type = value.getNodeType().name().toLowerCase(Locale.ROOT);
      assertThat(schema.path("type").asText())
          .as(place)
          .isEqualTo(value.isIntegralNumber() ? "integer" : type);
      if (schema.has("enum")) {
        assertThat(schema.get("enum")).as(place).contains(value);
      }
      if (value.isArray()) {
        value.forEach(item -> check(item, schema.get("items"), place + "[]"));
      }
      for (var key : value.properties()) {
        check(key.getValue(), schema.at("/properties/" + key.getKey()), place + "." + key.getKey());
      }
    }
  }

  private JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? at(node.get("$ref").asText()) : node;
  }

  private JsonNode at(String reference) {
    return document.at(reference.substring(1));
  }
}

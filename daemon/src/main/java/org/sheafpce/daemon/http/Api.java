package org.sheafpce.daemon.http;

import static io.javalin.http.HandlerType.DELETE;
import static io.javalin.http.HandlerType.GET;
import static io.javalin.http.HandlerType.POST;
import static io.javalin.http.HandlerType.PUT;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.operations.Details.Load;
import org.sheafpce.daemon.operations.Operations;
import org.sheafpce.daemon.operations.Operations.Progress;
import org.sheafpce.daemon.store.EventQuery;
import org.sheafpce.ted.file.TopologyDocument;

/** The routes of the API. Each answers with the document that its command prints for --json. */
final class Api {
  static final String PREFIX = "/api/v1";
  private static final int MAX_PRICED = 1000;

  private final Operations operations;

  Api(Operations operations) {
    this.operations = operations;
  }

  List<Route> routes() {
    return Stream.of(network(), new DemandRoutes(operations).routes(), controls())
        .flatMap(List::stream)
        .toList();
  }

  private List<Route> network() {
    Resource description = Resource.read("openapi.yaml");
    return List.of(
        Route.of(GET, "/openapi.yaml", call -> description),
        Route.of(GET, "/status", call -> operations.overview()),
        Route.of(GET, "/topology", call -> TopologyDocument.of(operations.topology())),
        Route.of(GET, "/load", this::load, "demands", "demand"),
        Route.of(GET, "/routers/<name>", call -> operations.router(call.path("name"))),
        Route.of(GET, "/links", call -> call.page("links", operations.links()), "offset", "limit"),
        Route.of(GET, "/links/<name>", call -> operations.link(call.path("name"))),
        Route.of(
            GET,
            "/sessions",
            call -> call.page("sessions", operations.sessions()),
            "offset",
            "limit"),
        Route.of(GET, "/sessions/<name>", call -> operations.session(call.path("name"))),
        Route.of(
            GET,
            "/lsps",
            call -> call.page("lsps", operations.lsps(call.text("router"))),
            "router",
            "offset",
            "limit"),
        Route.of(
            GET,
            "/lsps/<name>",
            call -> operations.lsp(call.path("name"), call.text("router")),
            "router"),
        Route.of(
            GET, "/orders", call -> call.page("orders", operations.orders()), "offset", "limit"),
        Route.of(
            GET, "/events", this::events, "demand", "router", "kind", "since", "after", "limit"));
  }

  private List<Route> controls() {
    return List.of(
        Route.of(PUT, "/pause", call -> pause(call, true), "router"),
        Route.of(DELETE, "/pause", call -> pause(call, false), "router"),
        Route.of(
            GET, "/drains", call -> call.page("drains", operations.drains()), "offset", "limit"),
        Route.of(PUT, "/drains/{kind}/<name>", this::drain, "from", "until"),
        Route.of(
            DELETE,
            "/drains/{kind}/<name>",
            call -> operations.undrain(call.user(), element(call))),
        Route.of(
            POST,
            "/optimize",
            call -> operations.optimize(call.user(), call.flag("apply", false), Progress.NONE),
            "apply"),
        Route.of(POST, "/what-if", this::whatIf),
        Route.of(
            POST,
            "/what-if/every-link",
            call -> Map.of("failures", operations.whatIfEveryLink(call.user(), Progress.NONE))));
  }

  private Load load(Call call) throws InterruptedException {
    String name = call.text("demand");
    int priced = name == null ? (int) call.number("demands", 0, 0, MAX_PRICED) : 1;
    return new Load(
        operations.load(),
        priced == 0 ? List.of() : operations.demandCosts(call.user(), name, priced));
  }

  private Object events(Call call) throws InterruptedException {
    Long after = call.text("after") == null ? null : call.number("after", 0, 0, Long.MAX_VALUE);
    var query =
        new EventQuery(
            call.text("demand"),
            Stream.ofNullable(call.text("router")).toList(),
            call.text("kind"),
            call.time("since"),
            after,
            call.limit());
    return Map.of("events", operations.events(query));
  }

  private Object pause(Call call, boolean paused) throws InterruptedException {
    return operations.setPaused(call.user(), call.text("router"), paused);
  }

  private Object drain(Call call) throws InterruptedException {
    return operations.drain(
        call.user(),
        Failure.ifInvalid(() -> new Drain(element(call), call.time("from"), call.time("until"))));
  }

  private Object whatIf(Call call) throws InterruptedException {
    WhatIfBody body = call.body(WhatIfBody.class);
    if (body.failures().isEmpty() && body.additions().isEmpty()) {
      throw Failure.invalid("A what-if needs something to fail or to add.");
    }
    return operations.whatIf(call.user(), body.failures(), body.additions());
  }

  private static Element element(Call call) {
    return switch (call.path("kind")) {
      case "link" -> Element.link(call.path("name"));
      case "router" -> Element.router(call.path("name"));
      default -> throw Failure.invalid("What can be drained is a link or a router.");
    };
  }
}

package org.sheafpce.daemon.http;

import static io.javalin.http.HandlerType.DELETE;
import static io.javalin.http.HandlerType.GET;
import static io.javalin.http.HandlerType.PATCH;
import static io.javalin.http.HandlerType.POST;
import static io.javalin.http.HandlerType.PUT;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.operations.Details.Placed;
import org.sheafpce.daemon.operations.Operations;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.PlacementView;

/** The routes under {@code /demands}. */
final class DemandRoutes {
  private static final String ONE = "/demands/<name>";
  private static final int MAX_WAIT_SECONDS = 600;

  record Batch(@Nullable List<DemandBody> demands) {}

  private interface Change {
    List<PlacementView> make(boolean dryRun) throws InterruptedException;
  }

  private final Operations operations;

  DemandRoutes(Operations operations) {
    this.operations = operations;
  }

  List<Route> routes() {
    return List.of(
        Route.of(GET, "/demands", this::list, "match", "offset", "limit"),
        Route.of(POST, "/demands", this::add, "replace", "dry_run", "wait"),
        Route.of(GET, ONE, call -> operations.demand(call.path("name"))),
        Route.of(PUT, ONE, this::put, "dry_run", "wait"),
        Route.of(PATCH, ONE, this::edit, "dry_run", "wait"),
        Route.of(DELETE, ONE, call -> operations.removeDemand(call.user(), call.path("name"))));
  }

  /** The demands of a list; a failure says which of them is wrong. */
  static List<Demand> create(List<DemandBody> bodies) {
    List<Demand> demands = new ArrayList<>();
    for (DemandBody body : bodies) {
      try {
        demands.add(body.create());
      } catch (IllegalArgumentException e) {
        throw Failure.invalid("\"demands." + demands.size() + "\" is wrong: " + e.getMessage());
      }
    }
    return demands;
  }

  private Object list(Call call) throws InterruptedException {
    String text = requireNonNullElse(call.text("match"), "").toLowerCase(Locale.ROOT);
    return call.page(
        "demands", operations.demands().stream().filter(demand -> matches(demand, text)).toList());
  }

  private Placed add(Call call) throws InterruptedException {
    List<DemandBody> bodies = call.body(Batch.class).demands();
    if (bodies == null || bodies.isEmpty()) {
      throw Failure.invalid("The body needs the key demands, with at least one demand.");
    }
    List<Demand> demands = create(bodies);
    boolean replace = call.flag("replace", false);
    return place(call, dryRun -> operations.putDemands(call.user(), demands, replace, dryRun));
  }

  private Placed put(Call call) throws InterruptedException {
    DemandBody body = call.body(DemandBody.class);
    Demand demand = Failure.ifInvalid(() -> body.create(call.path("name")));
    return place(call, dryRun -> operations.putDemands(call.user(), List.of(demand), true, dryRun));
  }

  private Placed edit(Call call) throws InterruptedException {
    DemandBody body = call.body(DemandBody.class);
    return place(
        call,
        dryRun ->
            List.of(operations.editDemand(call.user(), call.path("name"), body::applyTo, dryRun)));
  }

  private Placed place(Call call, Change change) throws InterruptedException {
    boolean dryRun = call.flag("dry_run", false);
    Duration wait = Duration.ofSeconds(call.number("wait", 0, 0, MAX_WAIT_SECONDS));
    List<PlacementView> placements = change.make(dryRun);
    if (!dryRun && !wait.isZero()) {
      operations.awaitUp(placements.stream().map(PlacementView::name).toList(), wait);
    }
    return new Placed(dryRun, placements);
  }

  private static boolean matches(DemandView demand, String text) {
    return demand.state().equals(text)
        || Stream.of(demand.name(), demand.from(), demand.to())
            .anyMatch(word -> word.toLowerCase(Locale.ROOT).contains(text));
  }
}

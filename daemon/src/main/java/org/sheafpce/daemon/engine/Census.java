package org.sheafpce.daemon.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sheafpce.daemon.ledger.Ledger;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.load.LoadModel;
import org.sheafpce.daemon.load.LoadSheet;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.solver.Path;

/**
 * Counts every known LSP, ours or not, into the load model; and raises the alarm for a router over
 * its budget.
 */
final class Census {
  private final State state;
  private final Requests requests;
  private Set<String> overBudget = Set.of();
  private List<Integer> suspected = List.of();

  Census(State state, Requests requests) {
    this.state = state;
    this.requests = requests;
  }

  /** Notes the paths that are up now, to be added up later and on any thread. */
  Supplier<LoadSheet> sheet(Predicate<Path> wanted) {
    LoadModel model = state.terrain().load();
    List<Path> up = new ArrayList<>();
    state
        .routers()
        .lsps()
        .forEach(
            lsp -> {
              Instance instance = lsp.rsvp ? lsp.up() : null;
              if (instance != null) {
                up.addAll(instance.paths());
              }
            });
    List<Path> unconfirmed =
        requests
            .promises()
            .all()
            .filter(held -> held.unconfirmed && held.rsvp)
            .map(held -> held.path)
            .toList();
    return () -> {
      LoadSheet sheet = new LoadSheet(model);
      up.stream().filter(wanted).forEach(path -> sheet.add(path, false));
      unconfirmed.stream().filter(wanted).forEach(path -> sheet.add(path, true));
      return sheet;
    };
  }

  /** The routers that were over their budgets at the last {@link #watch}. */
  Set<String> overBudget() {
    return overBudget;
  }

  void watch() {
    Ledger<Tenant> ledger = state.books().ledger;
    // The ledger never counts less than the model does, and is cheap to ask.
    List<Integer> suspects =
        state
            .terrain()
            .load()
            .budgeted()
            .filter(
                router ->
                    ledger.unheld(Resource.states(router)) < 0
                        || ledger.unheld(Resource.refresh(router)) < 0)
            .boxed()
            .toList();
    boolean possible = !suspects.isEmpty();
    // Counting every LSP is dear, and a router may stay over its budget for days.
    if (possible && suspects.equals(suspected) && suspects.size() == overBudget.size()) {
      return;
    }
    suspected = suspects;
    Set<String> before = overBudget;
    overBudget = possible ? overBudgetAmong(Set.copyOf(suspects)) : Set.of();
    overBudget.stream()
        .filter(name -> !before.contains(name))
        .forEach(
            name ->
                state
                    .turn()
                    .note("alarm", "over its budget; nothing is torn down for that")
                    .router(name)
                    .log());
    before.stream()
        .filter(name -> !overBudget.contains(name))
        .forEach(
            name -> state.turn().note("control", "within its budget again").router(name).log());
  }

  private Set<String> overBudgetAmong(Set<Integer> routers) {
    LoadModel model = state.terrain().load();
    return sheet(path -> IntStream.of(model.routers(path)).anyMatch(routers::contains))
        .get()
        .rows(routers.stream().map(model.topology()::node), unused -> 0)
        .filter(LoadView.Router::overBudget)
        .map(LoadView.Router::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}

package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sheafpce.daemon.ledger.Ledger;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.load.LoadSheet;
import org.sheafpce.daemon.view.LoadView;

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

  LoadSheet sheet() {
    LoadSheet sheet = new LoadSheet(state.terrain().load());
    for (Router router : state.routers().all()) {
      for (KnownLsp lsp : router.lsps.values()) {
        Instance up = lsp.rsvp ? lsp.up() : null;
        if (up != null) {
          up.paths().forEach(path -> sheet.add(path, false));
        }
      }
    }
    requests
        .promises()
        .all()
        .filter(held -> held.unconfirmed && held.rsvp)
        .forEach(held -> sheet.add(held.path, true));
    return sheet;
  }

  LoadView load() {
    return sheet().view(router -> state.setups().recent(router, state.turn().now()));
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
    overBudget =
        !possible
            ? Set.of()
            : load().routers().stream()
                .filter(LoadView.Router::overBudget)
                .map(LoadView.Router::name)
                .collect(Collectors.toCollection(TreeSet::new));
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
}

package org.sheafpce.daemon.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.ted.Topology;

/** Guesses which name a refused command has misspelt. */
final class Hints {
  private Hints() {}

  /** The refusal with a hint, or in other words if the name is that of a router's own LSP. */
  static String explain(Command command, String refusal, Gateway engine)
      throws InterruptedException {
    Optional<String> name = demandIn(command);
    Optional<DemandView> demand = engine.view(views -> name.flatMap(views::demand));
    if (name.isPresent() && demand.isEmpty()) {
      return refusal
          + Spelling.hint(
              name.get(), engine.view(Views::storedDemands).stream().map(Demand::name).toList());
    }
    if (demand.isPresent() && demand.get().origin().equals("delegated")) {
      return "%s is an LSP that %s has delegated. Change or remove it on that router."
          .formatted(demand.get().name(), demand.get().from());
    }
    return refusal + routerHint(command, refusal, engine.view(Views::topology));
  }

  /**
   * A sentence to add to the refusal, or nothing. Only a name that the refusal cites is guessed at.
   */
  private static String routerHint(Command command, String refusal, Topology topology) {
    return routersIn(command).stream()
        .filter(name -> topology.routers(name).isEmpty() && refusal.contains(name))
        .findFirst()
        .map(name -> Spelling.hint(name, Lookup.routerNames(topology)))
        .orElse("");
  }

  private static Optional<String> demandIn(Command command) {
    if (command instanceof Command.EditDemand edit) {
      return Optional.of(edit.name());
    }
    return command instanceof Command.RemoveDemand remove
        ? Optional.of(remove.name())
        : Optional.empty();
  }

  private static List<String> routersIn(Command command) {
    List<Demand> demands = List.of();
    List<Element> elements = List.of();
    List<String> names = new ArrayList<>();
    if (command instanceof Command.PutDemands put) {
      demands = put.demands();
    } else if (command instanceof Command.WhatIf whatIf) {
      demands = whatIf.additions();
      elements = whatIf.failures();
    } else if (command instanceof Command.StartDrain start) {
      elements = List.of(start.drain().element());
    } else if (command instanceof Command.SetPaused pause && pause.router() != null) {
      names.add(pause.router());
    }
    demands.forEach(demand -> names.addAll(List.of(demand.from(), demand.to())));
    elements.stream()
        .filter(element -> element.kind() == Element.Kind.ROUTER)
        .forEach(router -> names.add(router.name()));
    return names;
  }
}

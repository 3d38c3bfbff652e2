package org.sheafpce.daemon.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.ted.Topology;

/** Guesses which name a refused command has misspelt. Runs on the engine's thread. */
final class Hints {
  private Hints() {}

  /** The refusal with a hint, or in other words if the name is that of a router's own LSP. */
  static String explain(Command command, String refusal, Views views) {
    return demandIn(command)
        .flatMap(views::demand)
        .filter(demand -> demand.origin().equals("delegated"))
        .map(
            demand ->
                "%s is an LSP that %s has delegated. Change or remove it on that router."
                    .formatted(demand.name(), demand.from()))
        .orElseGet(() -> refusal + hint(command, refusal, views));
  }

  /**
   * A sentence to add to the refusal, or nothing. Only a name that the refusal cites is guessed at.
   */
  private static String hint(Command command, String refusal, Views views) {
    Topology topology = views.topology();
    Optional<String> demand = demandIn(command).filter(name -> views.demand(name).isEmpty());
    if (demand.isPresent()) {
      return Spelling.hint(demand.get(), views.storedDemands().stream().map(Demand::name).toList());
    }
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

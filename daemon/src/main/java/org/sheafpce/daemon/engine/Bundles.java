package org.sheafpce.daemon.engine;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every bundle, found by its name, its ends or one of its LSPs. */
final class Bundles {
  private final Terrain terrain;
  private final Routers routers;
  private final Books books;
  private final Agenda agenda;
  private final Map<String, DemandBundle> demands = new HashMap<>();
  private final Map<String, DemandBundle> inOrder = new TreeMap<>();
  private final Table<Integer, Integer, Set<Bundle>> byEnds = HashBasedTable.create();

  Bundles(Terrain terrain, Routers routers, Books books, Agenda agenda) {
    this.terrain = terrain;
    this.routers = routers;
    this.books = books;
    this.agenda = agenda;
  }

  @Nullable DemandBundle named(String name) {
    return demands.get(name);
  }

  Collection<DemandBundle> demands() {
    return inOrder.values();
  }

  /** Operators' demands by name, then delegated LSPs. */
  Stream<Bundle> all() {
    return Stream.concat(
        inOrder.values().stream(),
        routers.all().stream().flatMap(router -> router.delegated.values().stream()));
  }

  Collection<Bundle> between(int from, int to) {
    return Objects.requireNonNullElse(byEnds.get(from, to), Set.of());
  }

  /** The bundles whose ingress this is. */
  List<Bundle> of(Router router) {
    Stream<Bundle> demanded =
        byEnds.row(router.node).values().stream()
            .flatMap(Set::stream)
            .filter(
                bundle -> bundle instanceof DemandBundle && router.equals(bundle.router(routers)));
    return Stream.concat(demanded, router.delegated.values().stream()).toList();
  }

  /** The bundle that a booking is for, if any. */
  @Nullable Bundle of(Tenant tenant) {
    if (!(tenant instanceof KnownLsp lsp)) {
      return tenant instanceof Bundle bundle ? bundle : null;
    }
    if (lsp.member == null || lsp.leads != null) {
      return lsp.leads;
    }
    Bundle bundle =
        lsp.member.helpsDelegated()
            ? lsp.router.delegated.get(lsp.member.bundle())
            : demands.get(lsp.member.bundle());
    return bundle != null && bundle.takes(lsp) && lsp.router.equals(bundle.router(routers))
        ? bundle
        : null;
  }

  boolean holds(Bundle bundle) {
    return bundle.equals(
        bundle instanceof DelegatedBundle delegated
            ? delegated.parent.leads
            : demands.get(bundle.key));
  }

  void add(Bundle bundle) {
    if (bundle instanceof DemandBundle demanded) {
      demands.put(bundle.key, demanded);
      inOrder.put(bundle.key, demanded);
    } else if (bundle instanceof DelegatedBundle delegated) {
      delegated.parent.leads = delegated;
      delegated.parent.router.delegated.put(bundle.key, delegated);
    }
    locate(bundle);
  }

  /** Forgets a bundle. Its members become strays, and so are deleted. */
  void remove(Bundle bundle) {
    agenda.sendable.addAll(bundle.members(routers).values());
    unlist(bundle);
    if (bundle instanceof DelegatedBundle delegated) {
      delegated.parent.leads = null;
      delegated.parent.router.delegated.remove(bundle.key);
    } else {
      demands.remove(bundle.key);
      inOrder.remove(bundle.key);
    }
    bundle.steps.clear();
    books.book(bundle);
    agenda.drop(bundle);
  }

  /** Finds a bundle's ends in the topology. Returns whether they have changed. */
  boolean locate(Bundle bundle) {
    int from = bundle.from;
    int to = bundle.to;
    agenda.touch(bundle);
    unlist(bundle);
    if (bundle instanceof DemandBundle demanded) {
      bundle.from = terrain.node(demanded.demand.from());
      bundle.to = terrain.node(demanded.demand.to());
    } else if (bundle instanceof DelegatedBundle delegated) {
      bundle.from = delegated.parent.router.node;
      bundle.to = delegated.parent.egress;
    }
    byEnds
        .row(bundle.from)
        .computeIfAbsent(bundle.to, unused -> new LinkedHashSet<>(2))
        .add(bundle);
    return from != bundle.from || to != bundle.to;
  }

  /** Replans the bundles that have, or plan to have, a member on a link. */
  void replanAcross(int link, String cause, String who) {
    for (Tenant tenant : books.ledger.owners(link)) {
      Bundle bundle = of(tenant);
      if (bundle != null) {
        agenda.replan(bundle, cause, who);
      }
    }
  }

  private void unlist(Bundle bundle) {
    Set<Bundle> siblings = byEnds.get(bundle.from, bundle.to);
    if (siblings != null && siblings.remove(bundle) && siblings.isEmpty()) {
      byEnds.remove(bundle.from, bundle.to);
    }
  }
}

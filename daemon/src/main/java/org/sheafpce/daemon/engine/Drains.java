package org.sheafpce.daemon.engine;

import com.google.common.primitives.Ints;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.view.DrainView;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.SafeText;
import org.sheafpce.ted.Topology;

/** Keeps the drains, puts each in force during its window, and tells how far it has come. */
final class Drains {
  private final State state;
  private final Turn turn;
  private final Map<Element, Drain> drains = new LinkedHashMap<>();

  /** The links of each drain that is in force; for a router, those that leave it. */
  private Map<Element, Set<Integer>> inForce = Map.of();

  private final Set<Element> empty = new HashSet<>();

  Drains(State state, List<Drain> stored) {
    this.state = state;
    this.turn = state.turn();
    stored.forEach(this::keep);
  }

  void start(Drain given, String user, Consumer<Outcome> reply) {
    Names.existingLinks(state.topology(), given.element());
    if (given.until() != null && given.until().toEpochMilli() <= turn.now()) {
      throw new Rejected(
          Outcome.Why.INVALID, "That window is over: it ended at " + given.until() + ".");
    }
    Element element = find(given.element()).orElse(given.element());
    Drain drain = new Drain(element, given.from(), given.until());
    turn.write(
        List.of(new Change.PutDrain(drain)),
        () -> {
          keep(drain);
          String what =
              (begun(drain)
                      ? "Draining " + words(element)
                      : "Will drain " + words(element) + " from " + drain.from())
                  + (drain.until() == null ? "" : " until " + drain.until());
          turn.note("control", what).who(user).log();
          apply(user);
          reply.accept(new Outcome.Done(what + ". 'show drains' tells when it is empty."));
        },
        reason -> reply.accept(Controls.notStored(reason)));
  }

  void end(Element given, String user, Consumer<Outcome> reply) {
    Element element =
        find(given)
            .orElseThrow(
                () ->
                    new Rejected(
                        Outcome.Why.NOT_FOUND,
                        "There is no drain of " + words(given) + ". 'show drains' lists them."));
    turn.write(
        List.of(new Change.RemoveDrain(element)),
        () -> {
          drains.remove(element);
          turn.note("control", "Undrained " + words(element)).who(user).log();
          apply(user);
          reply.accept(
              new Outcome.Done(
                  "Undrained " + words(element) + ". Members move back only by 'optimize'."));
        },
        reason -> reply.accept(Controls.notStored(reason)));
  }

  void restore(List<Drain> stored) {
    List<Drain> known = List.copyOf(drains.values());
    drains.clear();
    stored.forEach(
        drain -> {
          if (known.contains(drain)) {
            drains.put(drain.element(), drain);
          } else {
            keep(drain);
          }
        });
    apply(Note.SHEAF);
  }

  /** Takes in a drain that the leader has stored, or that it is gone. */
  void replicate(Element element, @Nullable Drain drain) {
    if (drain == null) {
      drains.remove(element);
    } else {
      keep(drain);
    }
    apply(Note.SHEAF);
  }

  /** Puts in force what is due, on the topology as it now is. */
  void apply(String who) {
    Topology topology = state.topology();
    Map<Element, Set<Integer>> before = inForce;
    Set<Integer> links = new TreeSet<>();
    Set<Integer> routers = new TreeSet<>();
    inForce = new LinkedHashMap<>();
    for (Drain drain : List.copyOf(drains.values())) {
      Element element = drain.element();
      if (drain.until() != null && drain.until().toEpochMilli() <= turn.now()) {
        expire(element);
      } else if (begun(drain) && element.kind() == Element.Kind.ROUTER) {
        topology
            .router(element.name())
            .map(Node::index)
            .ifPresent(
                router -> {
                  routers.add(router);
                  inForce.put(element, new TreeSet<>(Ints.asList(topology.linksFrom(router))));
                });
      } else if (begun(drain)) {
        inForce.put(element, Names.links(topology, element));
        links.addAll(Names.links(topology, element));
      }
    }
    state.terrain().drain(links, routers);
    empty.retainAll(inForce.keySet());
    inForce.forEach(
        (element, its) ->
            its.stream()
                .filter(link -> !before.getOrDefault(element, Set.of()).contains(link))
                .forEach(
                    link ->
                        state.bundles().replanAcross(link, words(element) + " is drained", who)));
  }

  /** Logs each element that has just become empty. */
  void watch() {
    for (Element element : inForce.keySet()) {
      if (!remaining(element).isEmpty()) {
        empty.remove(element);
      } else if (empty.add(element)) {
        turn.note("control", words(element) + " is empty").log();
      }
    }
  }

  List<DrainView> views() {
    return drains.values().stream()
        .map(
            drain -> {
              List<KnownLsp> left = remaining(drain.element());
              List<DrainView.Remaining> rows =
                  left.stream()
                      .map(
                          lsp -> {
                            Instance latest = lsp.latest();
                            return new DrainView.Remaining(
                                lsp.router.name,
                                lsp.label(),
                                latest == null ? 0 : latest.bps(),
                                stuckBecause(lsp).orElse("it is being moved"));
                          })
                      .toList();
              String status =
                  !begun(drain)
                      ? "scheduled"
                      : left.isEmpty()
                          ? "empty"
                          : left.stream().allMatch(lsp -> stuckBecause(lsp).isPresent())
                              ? "stuck"
                              : "draining";
              return new DrainView(
                  words(drain.element()), drain.from(), drain.until(), status, rows);
            })
        .toList();
  }

  /** For a router, those in transit: an LSP that starts or ends there has nowhere else to be. */
  private List<KnownLsp> remaining(Element element) {
    int router =
        element.kind() == Element.Kind.ROUTER
            ? state.terrain().node(element.name())
            : Integer.MIN_VALUE;
    return inForce.getOrDefault(element, Set.of()).stream()
        .flatMap(link -> state.books().ledger.owners(link).stream())
        .flatMap(
            tenant ->
                tenant instanceof KnownLsp lsp && lsp.router.node != router
                    ? Stream.of(lsp)
                    : Stream.empty())
        .distinct()
        .toList();
  }

  private Optional<String> stuckBecause(KnownLsp lsp) {
    Bundle bundle = state.bundles().of(lsp);
    if (lsp.order != null) {
      return Optional.empty();
    }
    if (bundle == null || lsp.frozen()) {
      return Optional.of("it is not delegated to Sheaf");
    }
    boolean moving =
        bundle.stale
            || !bundle.steps.isEmpty()
            || lsp.instances.size() > 1
            || bundle.members(state.routers()).values().stream().anyMatch(KnownLsp::busy);
    return new Ingress(state, bundle)
        .obstacle()
        .or(() -> moving ? Optional.empty() : Optional.of("there is no room for it elsewhere"));
  }

  private void expire(Element element) {
    if (state.mandate().leads()) {
      drains.remove(element);
      // If this fails, the next start finds the drain over and removes it then.
      turn.write(List.of(new Change.RemoveDrain(element)), () -> {}, unused -> {});
      turn.note("control", "The drain of " + words(element) + " is over").log();
    }
  }

  private void keep(Drain drain) {
    drains.put(drain.element(), drain);
    Stream.of(drain.from(), drain.until())
        .filter(Objects::nonNull)
        .forEach(time -> turn.at(time.toEpochMilli(), () -> apply(Note.SHEAF)));
  }

  /** The drain of the same element, by whichever of its names. */
  private Optional<Element> find(Element element) {
    Set<Integer> links = Names.links(state.topology(), element);
    return drains.keySet().stream()
        .filter(
            kept ->
                kept.equals(element)
                    || (kept.kind() == element.kind()
                        && !links.isEmpty()
                        && Names.links(state.topology(), kept).equals(links)))
        .findFirst();
  }

  private boolean begun(Drain drain) {
    return drain.from() == null || drain.from().toEpochMilli() <= turn.now();
  }

  private static String words(Element element) {
    return SafeText.of(element.toString());
  }
}

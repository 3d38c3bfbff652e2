package org.sheafpce.lab.scale;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sheafpce.daemon.demand.Demand;

/** Compares what a settled daemon shows with what the routers hold, and with what was asked. */
final class Audit {
  private Audit() {}

  /** One LSP, in the terms that both sides have. */
  private record Seen(String name, boolean up, long bps, List<String> nodes) {}

  /** Reports the differences, under names that start so. */
  static void report(Bench bench, Testbed bed, String prefix) throws IOException {
    bench.progress("comparing the daemon with the routers");
    Population population = bed.population;
    List<Tunnel> tunnels = bed.fleet.ask(() -> population.tunnels().toList());
    Set<Seen> held =
        tunnels.stream()
            .map(tunnel -> seen(population.links.network(), tunnel))
            .collect(Collectors.toSet());
    Set<Seen> shown = new HashSet<>();
    bed.daemon.operator().show("lsps").path("lsps").forEach(lsp -> shown.add(seen(lsp)));
    Set<Seen> differing = Sets.symmetricDifference(held, shown);
    bench.report(
        Figure.mustBeNone(
            prefix + "LSPs shown wrongly",
            differing.stream().map(Seen::name).distinct().count(),
            """
            `show lsps` against the %,d LSPs that the routers hold: name, state, bandwidth and every
            node of the route.%s"""
                .formatted(tunnels.size(), example(differing))));
    Set<String> wrong = wronglyCarried(population, tunnels);
    bench.report(
        Figure.mustBeNone(
            prefix + "demands carried wrongly",
            wrong.size(),
            """
            From the routers alone: those of the %,d demands whose members that are up, between its
            ends, do not add up to it within a millionth; and members of no demand.%s"""
                .formatted(population.demands.size(), example(wrong))));
  }

  static Set<String> wronglyCarried(Population population, List<Tunnel> tunnels) {
    Map<String, List<Seen>> bundles =
        tunnels.stream()
            .filter(tunnel -> tunnel.control() == Tunnel.Control.CREATED)
            .map(tunnel -> seen(population.links.network(), tunnel))
            .collect(
                Collectors.groupingBy(
                    member -> member.name().replaceFirst("\\d+$", ""),
                    HashMap::new,
                    Collectors.toList()));
    Set<String> wrong = new HashSet<>();
    for (Demand demand : population.demands) {
      List<Seen> members =
          Objects.requireNonNullElse(
              bundles.remove(population.memberPrefix(demand.name())), List.of());
      long carried =
          members.stream()
              .filter(member -> member.up() && member.nodes().get(0).equals(demand.from()))
              .filter(member -> demand.to().equals(Iterables.getLast(member.nodes())))
              .mapToLong(Seen::bps)
              .sum();
      if (Math.abs(carried - demand.bandwidth().bps()) > demand.bandwidth().bps() / 1e6) {
        wrong.add(demand.name());
      }
    }
    wrong.addAll(bundles.keySet());
    return wrong;
  }

  private static Seen seen(Hierarchy network, Tunnel tunnel) {
    IntStream nodes =
        IntStream.concat(
            IntStream.of(network.from(tunnel.route()[0])),
            Arrays.stream(tunnel.route()).map(network::to));
    return new Seen(
        tunnel.name(),
        tunnel.up(),
        tunnel.bps(),
        nodes.mapToObj(node -> network.node(node).name()).toList());
  }

  private static Seen seen(JsonNode lsp) {
    return new Seen(
        lsp.path("name").asText(),
        lsp.path("state").asText().equals("up"),
        lsp.path("bandwidth_bps").asLong(),
        lsp.path("nodes").valueStream().map(JsonNode::asText).toList());
  }

  private static String example(Set<?> faults) {
    return faults.stream().findFirst().map(fault -> " For one: " + fault + ".").orElse("");
  }
}

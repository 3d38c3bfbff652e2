package org.sheafpce.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A network in one line, for tests that read as stories: {@code "a-b 10, b-z 10 te 5"}. Links are
 * one-way, a node whose name starts with {@code lan} is a LAN, and demands run from a to z.
 */
final class Net {
  final Graph graph;
  private final List<String> nodes = new ArrayList<>();
  private final List<String> links = new ArrayList<>();
  private final long[] capacity;

  Net(String text) {
    Graph.Builder builder = Graph.builder();
    String[] specs = text.split(", ");
    capacity = new long[specs.length];
    for (String spec : specs) {
      String[] words = spec.split(" ");
      Map<String, Long> given = new HashMap<>();
      for (int i = 2; i < words.length; i += 2) {
        given.put(words[i], Long.parseLong(words[i + 1]));
      }
      String[] ends = words[0].split("-");
      int link =
          builder.addLink(
              add(builder, ends[0]),
              add(builder, ends[1]),
              given.getOrDefault("te", 1L),
              given.getOrDefault("igp", 1L),
              given.getOrDefault("delay", 1L),
              given.getOrDefault("colours", 0L),
              given.containsKey("srlg") ? new int[] {given.get("srlg").intValue()} : new int[0]);
      capacity[link] = Long.parseLong(words[1]);
      links.add(words[0]);
    }
    graph = builder.build();
  }

  private int add(Graph.Builder builder, String name) {
    if (nodes.contains(name)) {
      return node(name);
    }
    nodes.add(name);
    return name.startsWith("lan") ? builder.addLan() : builder.addRouter();
  }

  int node(String name) {
    return nodes.indexOf(name);
  }

  int link(String name) {
    return links.indexOf(name);
  }

  Problem demand(long bandwidth) {
    return Problem.of(graph, capacity, node("a"), node("z"), bandwidth);
  }

  Problem demand(long bandwidth, UnaryOperator<Constraints.Builder> constraints) {
    return demand(bandwidth).withConstraints(constraints.apply(Constraints.builder()).build());
  }

  /** Paths from their text form, such as {@code "a b z 10"}. */
  List<Path> paths(String... texts) {
    return Arrays.stream(texts).map(text -> path(text.split(" "))).toList();
  }

  private Path path(String[] words) {
    int[] route =
        IntStream.range(1, words.length - 1)
            .map(i -> link(words[i - 1] + "-" + words[i]))
            .toArray();
    return new Path(route, Long.parseLong(words[words.length - 1]));
  }

  List<String> show(List<Path> paths) {
    return paths.stream().map(this::show).toList();
  }

  private String show(Path path) {
    return IntStream.of(path.nodes(graph))
        .mapToObj(nodes::get)
        .collect(Collectors.joining(" ", "", " " + path.bandwidth()));
  }

  /** The checked paths of the default search. */
  List<String> solve(Problem problem) {
    List<Path> paths = new Solver().solve(problem).paths();
    assertThat(Checker.check(problem, paths)).isEmpty();
    return show(paths);
  }

  /** The refusal of the default search, with its partial answer checked. */
  Refusal refuse(Problem problem) {
    Refusal refusal = Objects.requireNonNull(new Solver().solve(problem).refusal(), "it fits");
    assertThat(Checker.checkPartial(problem, refusal.paths())).isEmpty();
    return refusal;
  }
}

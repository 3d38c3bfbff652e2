package org.sheafpce.ted.sr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.LabelRange;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;

/** Checks stacks against routers that forward hop by hop, over every equal-cost next hop. */
class LabelStacksPropertyTest {
  private static final int ROUTERS = 9;

  @Property(tries = 300, seed = "1")
  void aStackKeepsToItsPathAndNoShorterOneDoes(@ForAll long seed) throws LabelStackException {
    Random random = new Random(seed);
    Topology net = network(random);
    List<Integer> path = walk(net, random);
    long[][] distance = distances(net);

    List<Segment> stack =
        LabelStacks.encode(net, path.stream().mapToInt(link -> link).toArray(), 99);

    List<Integer> labels = stack.stream().map(Segment::label).toList();
    List<Integer> taken = new ArrayList<>();
    int at = 0;
    for (int label : labels) {
      List<List<Integer>> ways = forward(net, distance, at, label);
      assertThat(ways).hasSize(1);
      taken.addAll(ways.get(0));
      at = net.link(taken.get(taken.size() - 1)).to();
    }
    assertThat(taken).isEqualTo(path);
    assertThat(stack).hasSize(fewestLabels(net, distance, path));
    assertThat(LabelStacks.decode(net, 0, labels)).isEqualTo(stack);
  }

  /** A ring with chords and parallel links, in which every router has a block of its own. */
  private static Topology network(Random random) {
    StringJoiner text = new StringJoiner(",");
    for (int i = 0; i < 2 * ROUTERS; i++) {
      int step = i < ROUTERS ? 1 : 1 + random.nextInt(ROUTERS - 1);
      text.add(
          "r%d-r%d 1G igp %d".formatted(i % ROUTERS, (i + step) % ROUTERS, 1 + random.nextInt(3)));
    }
    Sketch sketch = Sketch.parse(text.toString());
    Ted ted = new Ted();
    Feed feed = sketch.feed(ted);
    for (int i = 0; i < ROUTERS; i++) {
      feed.advertise(
          sketch.node("r" + i).withSegmentRouting(List.of(new LabelRange(base(i), 100)), 10));
    }
    return ted.snapshot();
  }

  private static int base(int router) {
    return 1000 * (router + 1);
  }

  private static List<Integer> walk(Topology net, Random random) {
    List<Integer> path = new ArrayList<>();
    Set<Integer> seen = new HashSet<>(Set.of(0));
    int at = 0;
    for (int tries = 0; tries < 20; tries++) {
      int[] out = net.linksFrom(at);
      Link link = net.link(out[random.nextInt(out.length)]);
      if (seen.add(link.to())) {
        path.add(link.index());
        at = link.to();
      }
    }
    return path;
  }

  private static long[][] distances(Topology net) {
    long[][] distance = new long[ROUTERS][ROUTERS];
    for (int i = 0; i < ROUTERS; i++) {
      Arrays.fill(distance[i], 1_000_000);
      distance[i][i] = 0;
    }
    for (int round = 0; round < ROUTERS; round++) {
      for (Link link : net.links().toList()) {
        for (int to = 0; to < ROUTERS; to++) {
          distance[link.from()][to] =
              Math.min(distance[link.from()][to], link.igpMetric() + distance[link.to()][to]);
        }
      }
    }
    return distance;
  }

  private static List<List<Integer>> forward(Topology net, long[][] distance, int at, int label) {
    for (int link : net.linksFrom(at)) {
      if (net.link(link).adjacencySids().get(0).label() == label) {
        return List.of(List.of(link));
      }
    }
    return ways(net, distance, at, label - base(at) - 1);
  }

  private static List<List<Integer>> ways(Topology net, long[][] distance, int at, int target) {
    if (at == target) {
      return List.of(List.of());
    }
    List<List<Integer>> ways = new ArrayList<>();
    for (int index : net.linksFrom(at)) {
      Link link = net.link(index);
      if (link.igpMetric() + distance[link.to()][target] == distance[at][target]) {
        for (List<Integer> rest : ways(net, distance, link.to(), target)) {
          List<Integer> way = new ArrayList<>(List.of(index));
          way.addAll(rest);
          ways.add(way);
        }
      }
    }
    return ways;
  }

  private static int fewestLabels(Topology net, long[][] distance, List<Integer> path) {
    int[] fewest = new int[path.size() + 1];
    for (int end = 1; end <= path.size(); end++) {
      fewest[end] = fewest[end - 1] + 1;
      for (int start = 0; start < end; start++) {
        int from = net.link(path.get(start)).from();
        int to = net.link(path.get(end - 1)).to();
        if (ways(net, distance, from, to).equals(List.of(path.subList(start, end)))) {
          fewest[end] = Math.min(fewest[end], fewest[start] + 1);
        }
      }
    }
    return fewest[path.size()];
  }
}

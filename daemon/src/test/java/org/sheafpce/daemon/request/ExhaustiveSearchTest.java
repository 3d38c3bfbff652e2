package org.sheafpce.daemon.request;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sheafpce.pcep.Iro;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.Svec;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

/** On small random networks, answers are as cheap as the best among all simple paths. */
class ExhaustiveSearchTest {
  private static final int ROUTERS = 6;

  @Property(tries = 120, seed = "1")
  void diversePairs(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int flags, @ForAll boolean sameEnds) {
    Asking net = network(new Random(seed));
    String from = sameEnds ? "r0" : "r1";
    String to = sameEnds ? "r3" : "r4";
    List<List<Link>> others = simplePaths(net, from, to);
    OptionalLong best =
        simplePaths(net, "r0", "r3").stream()
            .flatMapToLong(
                one ->
                    others.stream()
                        .filter(other -> diverse(one, other, flags, sameEnds))
                        .mapToLong(other -> cost(one) + cost(other)))
            .min();

    List<List<Link>> found =
        links(net, net.together(flags, net.request("r0", "r3"), net.request(from, to)));

    assertThat(found).hasSize(best.isPresent() ? 2 : 0);
    if (best.isPresent()) {
      assertThat(diverse(found.get(0), found.get(1), flags, sameEnds)).isTrue();
      assertThat(cost(found.get(0)) + cost(found.get(1))).isEqualTo(best.getAsLong());
    }
  }

  @Property(tries = 120, seed = "2")
  void waypoints(@ForAll long seed, @ForAll @IntRange(min = 3, max = 5) int maxHops) {
    Asking net = network(new Random(seed));
    List<Integer> stops = Stream.of("r4", "r2").map(name -> index(net, name)).toList();
    List<List<Link>> valid =
        simplePaths(net, "r0", "r3").stream()
            .filter(
                path ->
                    path.size() <= maxHops
                        && path.stream()
                            .map(Link::to)
                            .filter(stops::contains)
                            .toList()
                            .equals(stops))
            .toList();

    List<List<Link>> found =
        links(
            net,
            net.answer(
                net.request(
                    "r0",
                    "r3",
                    Iro.of(net.via("r4"), net.via("r2")),
                    Metric.atMost(Metric.HOPS, maxHops))));

    assertThat(valid).containsAll(found);
    assertThat(found.stream().mapToLong(ExhaustiveSearchTest::cost).min())
        .isEqualTo(valid.stream().mapToLong(ExhaustiveSearchTest::cost).min());
  }

  private static Asking network(Random random) {
    List<String> items = new ArrayList<>();
    for (int one = 0; one < ROUTERS; one++) {
      for (int other = one + 1; other < ROUTERS; other++) {
        if (other == one + 1 || random.nextInt(5) < 2) {
          items.add(
              "r%d-r%d 10G metric %d srlg %d"
                  .formatted(one, other, 1 + random.nextInt(9), random.nextInt(12)));
        }
      }
    }
    return Asking.on(String.join(", ", items));
  }

  private static boolean diverse(List<Link> one, List<Link> other, int flags, boolean sameEnds) {
    return shared(one, other, link -> Stream.of(Set.of(link.from(), link.to()))) == 0
        && ((flags & Svec.NODE_DIVERSE) == 0
            || shared(one, other, link -> Stream.of(link.from(), link.to())) == (sameEnds ? 2 : 0))
        && ((flags & Svec.SRLG_DIVERSE) == 0
            || shared(one, other, link -> link.srlgs().stream()) == 0);
  }

  private static <T> long shared(
      List<Link> one, List<Link> other, Function<Link, Stream<T>> parts) {
    return one.stream()
        .flatMap(parts)
        .distinct()
        .filter(other.stream().flatMap(parts).toList()::contains)
        .count();
  }

  private static List<List<Link>> simplePaths(Asking net, String from, String to) {
    List<List<Link>> paths = new ArrayList<>();
    extend(net.network().topology(), List.of(), index(net, from), index(net, to), paths);
    return paths;
  }

  private static void extend(
      Topology topology, List<Link> path, int at, int to, List<List<Link>> paths) {
    if (at == to) {
      paths.add(path);
      return;
    }
    for (int index : topology.linksFrom(at)) {
      Link link = topology.link(index);
      if (path.stream().noneMatch(earlier -> earlier.from() == link.to())) {
        extend(
            topology, Stream.concat(path.stream(), Stream.of(link)).toList(), link.to(), to, paths);
      }
    }
  }

  private static List<List<Link>> links(Asking net, Answer answer) {
    return answer.promises().stream()
        .map(
            promise ->
                IntStream.of(promise.paths().get(0).links())
                    .mapToObj(net.network().topology()::link)
                    .toList())
        .toList();
  }

  private static int index(Asking net, String router) {
    return net.network().topology().router(router).orElseThrow().index();
  }

  private static long cost(List<Link> path) {
    return path.stream().mapToLong(Link::teMetric).sum();
  }
}

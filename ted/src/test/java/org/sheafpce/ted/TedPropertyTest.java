package org.sheafpce.ted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.Adverts.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Over networks of several domains, with LANs, parallel links and routers that change their ids.
 */
class TedPropertyTest {
  private static final List<Domain> DOMAINS =
      List.of(Domain.isis(1), Domain.isis(2), Domain.ospf(0), Domain.ospf(1));
  private static final int ROUTERS = 5;

  @Property(tries = 100, seed = "1")
  void theOrderOfArrivalDoesNotMatter(@ForAll long seed) {
    Random random = new Random(seed);
    Map<Object, Advert> byKey = new HashMap<>();
    possibleAdverts(random).forEach(advert -> byKey.put(advert.key(), advert));
    List<Advert> adverts = new ArrayList<>(byKey.values());
    adverts.sort((one, other) -> one.toString().compareTo(other.toString()));
    Topology atOnce = Topology.of(adverts);

    Collections.shuffle(adverts, random);
    Ted ted = new Ted();
    Feed feed = ted.feed("shuffled");
    for (Advert advert : adverts) {
      feed.advertise(advert);
      ted.snapshot();
    }

    assertThat(atOnce.usableLinkCount()).isPositive();
    assertThat(picture(ted.snapshot())).isEqualTo(picture(atOnce));
  }

  @Property(tries = 60, seed = "2")
  void changesOneByOneGiveWhatARebuildGives(@ForAll long seed) {
    Random random = new Random(seed);
    List<Advert> possible = possibleAdverts(random);
    Ted ted = new Ted();
    List<Feed> feeds = List.of(ted.feed("0"), ted.feed("1"));
    List<Map<Object, Advert>> told = List.of(new HashMap<>(), new HashMap<>());
    Topology before = Topology.EMPTY;
    for (int step = 0; step < 400; step++) {
      Advert advert = possible.get(random.nextInt(possible.size()));
      int feed = random.nextInt(2);
      if (random.nextInt(3) > 0) {
        feeds.get(feed).advertise(advert);
        told.get(feed).put(advert.key(), advert);
      } else {
        feeds.get(feed).withdraw(advert);
        told.get(feed).remove(advert.key());
      }
      if (random.nextInt(4) == 0) {
        checkStep(before, ted.snapshot());
        before = ted.snapshot();
      }
      if (step % 80 == 79) {
        Ted rebuilt = new Ted();
        rebuilt.feed("1").replaceAll(told.get(1).values());
        rebuilt.feed("0").replaceAll(told.get(0).values());
        assertThat(picture(ted.snapshot())).isEqualTo(picture(rebuilt.snapshot()));
      }
    }
  }

  @Property(tries = 60, seed = "3")
  void aLostFeedLeavesJustWhatTheLiveOneTells(@ForAll long seed) {
    Random random = new Random(seed);
    List<Advert> then = possibleAdverts(random);
    List<Advert> now =
        then.stream()
            .filter(advert -> advert instanceof NodeAdvert || random.nextInt(5) > 0)
            .toList();
    Ted ted = new Ted();
    Feed hung = ted.feed("hung");
    Feed live = ted.feed("live");
    for (Feed feed : List.of(hung, live)) {
      feed.replaceAll(then);
      feed.complete();
    }
    if (random.nextBoolean()) {
      ted.snapshot();
    }

    List<Runnable> events = new ArrayList<>(List.of(hung::lost, () -> live.replaceAll(now)));
    Collections.shuffle(events, random);
    events.forEach(Runnable::run);

    assertThat(picture(ted.snapshot())).isEqualTo(picture(Topology.of(now)));
  }

  @Property(tries = 200, seed = "4")
  void everyPriorityKeepsItsUnreservedBandwidth(@ForAll long seed) {
    long[] bps = new Random(seed).longs(LinkAttributes.PRIORITIES, 0, 2).toArray();

    LinkAttributes attributes = LinkAttributes.builder().unreserved(bps).build();

    assertThat(attributes.unreserved().orElseThrow().toArray()).isEqualTo(bps);
  }

  /** What readers rely on from one snapshot to the next. */
  private static void checkStep(Topology before, Topology after) {
    List<Integer> changed = IntStream.of(after.linksChangedSince(before)).boxed().toList();
    List<Link> links = IntStream.range(0, after.linkCount()).mapToObj(after::link).toList();
    assertThat(links)
        .allMatch(link -> after.link(link.label()).orElseThrow().equals(link), "found by label")
        .allMatch(
            link -> IntStream.of(after.linksFrom(link.from())).anyMatch(i -> i == link.index()),
            "listed at its node")
        .allMatch(
            link ->
                !link.alive()
                    || (after.node(link.from()).usable() && after.node(link.to()).usable()),
            "between live nodes")
        .allMatch(
            link -> changed.contains(link.index()) || link.equals(before.link(link.index())),
            "reported if changed");
    assertThat(links.subList(0, before.linkCount()))
        .allMatch(link -> identity(link).equals(identity(before.link(link.index()))), "stable");
    assertThat(after.usableLinkCount()).isEqualTo(links.stream().filter(Link::usable).count());
    assertThat(after.routerCount())
        .isEqualTo(after.nodes().filter(node -> node.usable() && !node.lan()).count());
  }

  private static List<Object> identity(Link link) {
    return List.of(link.from(), link.to(), link.label());
  }

  private static List<Advert> possibleAdverts(Random random) {
    List<Advert> adverts = new ArrayList<>();
    for (Domain domain : DOMAINS) {
      List<NodeAdvert> routers = new ArrayList<>();
      for (int n = 0; n < ROUTERS; n++) {
        NodeAdvert router = Adverts.router(domain, "id" + n, "r" + n, "192.0.2." + n);
        routers.add(router);
        adverts.add(router.withOverloaded(random.nextInt(9) == 0));
        adverts.add(new NodeSidAdvert(router.key(), router.routerIds().get(0), n));
        if (random.nextInt(6) == 0) {
          adverts.add(
              Adverts.router(domain, "id" + n, "", "192.0.2." + random.nextInt(2 * ROUTERS)));
        }
        if (random.nextBoolean()) {
          int lan = random.nextInt(2);
          adverts.addAll(Adverts.onLan(router, "lan" + lan, "10.9." + lan + "." + n));
        }
      }
      for (int count = 0; count < 6; count++) {
        int one = random.nextInt(ROUTERS - 1);
        int other = one + 1 + random.nextInt(ROUTERS - 1 - one);
        String subnet = "10." + (10 * one + other) + "." + random.nextInt(2) + ".";
        for (LinkAdvert link :
            Adverts.link(routers.get(one), routers.get(other), subnet + 1, subnet + 2)) {
          LinkAttributes.Builder attributes = LinkAttributes.builder().igpMetric(random.nextInt(9));
          adverts.add(
              link.withAttributes(
                  (random.nextInt(9) == 0 ? attributes : attributes.reservable(count)).build()));
        }
      }
    }
    return adverts;
  }
}

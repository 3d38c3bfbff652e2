package org.sheafpce.ted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.Adverts.all;
import static org.sheafpce.ted.Adverts.ip;
import static org.sheafpce.ted.Adverts.picture;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RenumberingTest {
  private static final int KEPT = Ted.WITHDRAWN_LINKS_KEPT;

  private final List<NodeAdvert> routers =
      IntStream.range(0, 40)
          .mapToObj(n -> Adverts.router(Domain.isis(2), "r" + n, "r" + n, "192.0.2." + n))
          .toList();
  private final Random random = new Random(1);
  private Instant now = Instant.EPOCH;
  private final Ted ted = Ted.reusingIndexes(() -> now);
  private final Feed feed = ted.feed("igp");
  private int subnets;

  @Test
  void endlessRenumberingStopsAddingIndexesAndLeavesATrueTopology() {
    routers.forEach(feed::advertise);
    List<List<LinkAdvert>> live = new ArrayList<>();
    for (int step = 0; step < 3 * KEPT; step++) {
      live.add(addLink());
      if (live.size() > 50) {
        live.remove(random.nextInt(50)).forEach(feed::withdraw);
      }
      now = now.plusSeconds(2);
      ted.snapshot();
    }
    Topology net = ted.snapshot();

    assertThat(net.linkCount()).isBetween(KEPT + 100, KEPT + 104);
    assertThat(picture(net)).isEqualTo(picture(Topology.of(all(routers, all(live.toArray())))));
    for (int node = 0; node < net.nodeCount(); node++) {
      int from = node;
      assertThat(net.linksFrom(node))
          .isEqualTo(
              net.links().filter(link -> link.from() == from).mapToInt(Link::index).toArray());
    }
    assertThat(net.links())
        .allMatch(link -> net.link(link.label()).orElseThrow().equals(link), "found by label")
        .allMatch(
            link ->
                link.reverse().stream()
                    .allMatch(back -> net.link(back).ends().equals(link.ends().reversed())),
            "the reverse of no stranger");
  }

  @Test
  void aLinkKeepsItsIndexForTenMinutesHoweverManyAreWithdrawn() {
    withdrawMany(KEPT + 10);

    now = now.plus(Ted.WITHDRAWN_LINK_KEPT_FOR).minusSeconds(1);
    addLink();
    Topology before = ted.snapshot();
    now = now.plusSeconds(1);
    List<LinkAdvert> newer = addLink();
    Topology after = ted.snapshot();

    assertThat(before.linkCount()).isEqualTo(KEPT + 12);
    assertThat(after.linkCount()).isEqualTo(KEPT + 12);
    assertThat(after.linksChangedSince(before)).containsExactly(0, 1);
    assertThat(after.link(0).sameLinkAs(before.link(0))).isFalse();
    assertThat(after.linkByLocalAddress(newer.get(0).ends().localAddress()).orElseThrow().index())
        .isLessThan(2);
    assertThat(after.linkByLocalAddress(ip("10.0.0.1"))).isEmpty();
    assertThat(before.linkByLocalAddress(ip("10.0.0.1"))).contains(before.link(0));
  }

  @Test
  void aFewWithdrawnLinksStayListedForGood() {
    withdrawMany(KEPT);

    now = now.plusSeconds(365 * 24 * 3600);
    addLink();

    assertThat(ted.snapshot().linkCount()).isEqualTo(KEPT + 2);
  }

  @Test
  void aLinkThatHasReturnedKeepsItsIndex() {
    List<LinkAdvert> oldest = withdrawMany(KEPT + 10);
    Topology before = ted.snapshot();

    now = now.plus(Ted.WITHDRAWN_LINK_KEPT_FOR);
    oldest.forEach(feed::advertise);
    addLink();

    assertThat(ted.snapshot().link(0).sameLinkAs(before.link(0))).isTrue();
    assertThat(ted.snapshot().linksChangedSince(before)).containsExactly(0, 1, 2, 3);
  }

  /** Returns the first to go. */
  private List<LinkAdvert> withdrawMany(int directedLinks) {
    routers.forEach(feed::advertise);
    List<List<LinkAdvert>> links =
        IntStream.range(0, directedLinks / 2).mapToObj(i -> addLink()).toList();
    ted.snapshot();
    for (List<LinkAdvert> link : links) {
      link.forEach(feed::withdraw);
      ted.snapshot();
    }
    return links.get(0);
  }

  private List<LinkAdvert> addLink() {
    int one = random.nextInt(routers.size());
    int other = (one + 1 + random.nextInt(3)) % routers.size();
    String subnet = "10." + subnets / 256 + "." + subnets++ % 256 + ".";
    List<LinkAdvert> link =
        Adverts.link(routers.get(one), routers.get(other), subnet + 1, subnet + 2);
    link.forEach(feed::advertise);
    return link;
  }
}

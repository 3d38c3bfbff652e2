package org.sheafpce.ted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.Adverts.TE;
import static org.sheafpce.ted.Adverts.all;
import static org.sheafpce.ted.Adverts.half;
import static org.sheafpce.ted.Adverts.ip;
import static org.sheafpce.ted.Adverts.link;
import static org.sheafpce.ted.Adverts.onLan;
import static org.sheafpce.ted.Adverts.router;
import static org.sheafpce.ted.Adverts.usable;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Many advertisements, one graph. */
class MergingTest {
  private static final NodeAdvert A = router(Domain.isis(2), "0001", "a", "192.0.2.1");
  private static final NodeAdvert B = router(Domain.isis(2), "0002", "b", "192.0.2.2");
  private static final NodeAdvert OSPF_A =
      router(Domain.ospf(0), "1.1.1.1", "", "192.0.2.1", "1.1.1.1");
  private static final NodeAdvert OSPF_B = router(Domain.ospf(0), "2.2.2.2", "", "192.0.2.2");

  private final Ted ted = new Ted();
  private final Feed feed = ted.feed("igp");

  @Test
  void aLinkThatTwoIgpsTellIsOneLink() {
    Topology net =
        tell(
            A,
            B,
            OSPF_A,
            OSPF_B,
            link(A, B, "10.0.0.1", "10.0.0.2"),
            link(OSPF_A, OSPF_B, "10.0.0.1", "10.0.0.2"));

    assertThat(net.routerCount()).isEqualTo(2);
    assertThat(usable(net)).containsExactly("a>b", "b>a");
    assertThat(net.router("1.1.1.1")).isPresent().isEqualTo(net.router("a"));
    assertThat(net.link(0).igpMetrics())
        .isEqualTo(Map.of(Domain.isis(2), 10L, Domain.ospf(0), 10L));
  }

  @Test
  void aRouterJoinsItsLevelsByItsSystemIdAlone() {
    NodeAdvert levelOneB = router(Domain.isis(1), "0002", "");
    NodeAdvert c = router(Domain.isis(1), "0003", "c");

    Topology net =
        tell(
            A,
            B,
            levelOneB,
            c,
            link(A, B, "10.0.0.1", "10.0.0.2"),
            link(levelOneB, c, "10.0.1.1", "10.0.1.2"));

    assertThat(usable(net)).containsExactly("a>b", "b>a", "b>c", "c>b");
  }

  @Test
  void theSameSystemIdInAnotherInstanceIsAnotherRouter() {
    Topology net =
        tell(A, router(new Domain(Domain.Protocol.ISIS, 7, 2), "0001", "other", "192.0.2.9"));

    assertThat(net.routerCount()).isEqualTo(2);
  }

  @Test
  void overloadInOneDomainBarsTransitAndMarksTheRoutersLinks() {
    Topology before = tell(A, B, OSPF_A, link(A, B, "10.0.0.1", "10.0.0.2"));

    Topology after = tell(OSPF_A.withOverloaded(true));

    assertThat(after.router("a").orElseThrow().overloaded()).isTrue();
    assertThat(after.usableLinkCount()).isEqualTo(2);
    assertThat(after.linksChangedSince(before)).containsExactly(0, 1);
    assertThat(after.nodesChangedSince(before)).containsExactly(0);
  }

  @Test
  void aLinkNeedsBothDirectionsAndBothRouters() {
    List<LinkAdvert> link = link(A, B, "10.0.0.1", "10.0.0.2");

    assertThat(tell(link.get(0)).link(0).state()).isEqualTo(Link.State.NO_ROUTER);
    assertThat(tell(A, B).link(0).state()).isEqualTo(Link.State.UNPAIRED);
    assertThat(tell(link.get(1)).link(0).state()).isEqualTo(Link.State.UP);

    feed.withdraw(B);
    assertThat(ted.snapshot().links().map(Link::state)).containsOnly(Link.State.NO_ROUTER);
    assertThat(ted.snapshot().router("b").orElseThrow().state()).isEqualTo(Node.State.WITHDRAWN);
    assertThat(ted.snapshot().linkCount()).isEqualTo(2);
  }

  @Test
  void whatIsWithdrawnKeepsItsIndexAndReturnsToIt() {
    List<Advert> network = all(A, B, link(A, B, "10.0.0.1", "10.0.0.2"));
    Topology before = tell(network);

    network.forEach(feed::withdraw);
    Topology without = ted.snapshot();
    Topology after = tell(B, A, link(B, A, "10.0.0.2", "10.0.0.1"));

    assertThat(without.linkByRemoteAddress(ip("10.0.0.2")))
        .contains(before.link(0).withState(Link.State.WITHDRAWN));
    assertThat(without.routerCount()).isZero();
    assertThat(after.links()).containsExactlyElementsOf(before.links().toList());
    assertThat(after.nodes()).containsExactlyElementsOf(before.nodes().toList());
  }

  @Test
  void halvesOfTwoParallelLinksDoNotMakeOne() {
    Topology net =
        tell(
            A,
            B,
            link(A, B, "10.0.0.1", "10.0.0.2").get(0),
            link(A, B, "10.0.0.5", "10.0.0.6").get(1));

    assertThat(net.links().map(Link::state))
        .containsExactly(Link.State.UNPAIRED, Link.State.UNPAIRED);
  }

  @Test
  void aRouterThatGivesItsOwnAddressAsTheFarEndsGetsItsHopFromTheReverse() {
    Topology net =
        tell(
            A,
            B,
            half(A.key(), B.key(), "10.0.0.1", "10.0.0.1"),
            half(A.key(), B.key(), "10.0.0.5", "10.0.0.5"),
            half(A.key(), B.key(), "10.0.0.9", "10.0.0.9"),
            half(B.key(), A.key(), "10.0.0.6", "10.0.0.6"),
            half(B.key(), A.key(), "10.0.0.2", "10.0.0.2"));

    assertThat(net.link(0).remoteAddress()).isEqualTo(ip("10.0.0.2"));
    assertThat(net.link(1).remoteAddress()).isEqualTo(ip("10.0.0.6"));
    assertThat(net.links().filter(link -> !link.usable()).map(Link::label))
        .containsExactly("10.0.0.9");
  }

  @Test
  void unnumberedLinksThatBorrowTheRouterIdPairByInterfaceId() {
    LinkEnds first = new LinkEnds(ip("192.0.2.1"), ip("192.0.2.2"), 1, 11);
    LinkEnds second = new LinkEnds(ip("192.0.2.1"), ip("192.0.2.2"), 2, 12);
    LinkAdvert secondBack = LinkAdvert.of(B.key(), A.key(), second.reversed(), TE);
    tell(A, B, LinkAdvert.of(A.key(), B.key(), first, TE), secondBack);
    assertThat(ted.snapshot().usableLinkCount()).isZero();

    Topology net = tell(LinkAdvert.of(A.key(), B.key(), second, TE));

    assertThat(net.linkByInterface(ip("192.0.2.1"), 2).orElseThrow())
        .returns("0001%2", Link::label)
        .returns(true, Link::usable)
        .returns(1, link -> link.reverse().orElseThrow());
  }

  @Test
  void aLinkWithoutTeIsAliveBesideOneWithIt() {
    Topology net =
        tell(
            A,
            B,
            link(A, B, "10.0.0.1", "10.0.0.2"),
            link(A, B, null, null).stream()
                .map(link -> link.withAttributes(LinkAttributes.NONE))
                .toList());

    assertThat(net.links().map(Link::state))
        .containsExactly(
            Link.State.UP, Link.State.UP, Link.State.NO_TE_DATA, Link.State.NO_TE_DATA);
  }

  @Test
  void oneAccountFillsTheGapsOfAnother() {
    LinkAdvert link = half(A.key(), B.key(), "10.0.0.1", "10.0.0.2");
    ted.feed("second")
        .advertise(
            link.withAttributes(LinkAttributes.builder().reservable(5).delayMicros(70).build()));

    assertThat(tell(A, B, link).link(0))
        .returns(10_000_000_000L, Link::reservable)
        .returns(70L, Link::delayMicros);
  }

  @Test
  void aLanThatTwoIgpsTellIsBookedOnce() {
    Topology net =
        tell(
            A,
            B,
            OSPF_A,
            OSPF_B,
            onLan(A, "x", "10.0.0.1"),
            onLan(B, "x", "10.0.0.2"),
            onLan(OSPF_A, "y", "10.0.0.1"),
            onLan(OSPF_B, "y", "10.0.0.2"));

    assertThat(usable(net)).containsExactly("a>x", "b>x", "x>a", "x>b");
    assertThat(net.routerCount()).isEqualTo(2);
    assertThat(net.linkByRemoteAddress(ip("10.0.0.2")).orElseThrow())
        .returns(Link.UNLIMITED, Link::reservable)
        .returns(0L, Link::teMetric)
        .returns(net.router("b").orElseThrow().index(), Link::to);
  }

  @Test
  void aNewDesignatedRouterKeepsTheLansLinks() {
    feed.replaceAll(all(A, B, onLan(A, "x", "10.0.0.1"), onLan(B, "x", "10.0.0.2")));
    Topology before = ted.snapshot();

    feed.replaceAll(all(A, B, onLan(A, "y", "10.0.0.1"), onLan(B, "y", "10.0.0.2")));

    assertThat(ted.snapshot().linksChangedSince(before)).isEmpty();
    assertThat(usable(ted.snapshot())).containsExactly("a>y", "b>y", "y>a", "y>b");
  }

  @Test
  void aFilesLinksAreTakenAsTheyAre() {
    NodeAdvert a = router(Domain.FILE, "a", "a");
    NodeAdvert b = router(Domain.FILE, "b", "b");
    List<String> labels = List.of("e1", "e2", "e3", "back1", "back2");

    Topology net =
        tell(
            a,
            b,
            labels.stream()
                .map(
                    label ->
                        label.startsWith("e")
                            ? new LinkAdvert(a.key(), b.key(), LinkEnds.UNKNOWN, TE, label)
                            : new LinkAdvert(b.key(), a.key(), LinkEnds.UNKNOWN, TE, label))
                .toList());

    assertThat(net.links().filter(Link::usable).map(Link::label)).isEqualTo(labels);
    assertThat(net.links().map(link -> link.reverse().orElse(-1))).containsExactly(3, 4, -1, 0, 1);
  }

  @Test
  void anAddressThatMovesToAnotherNeighbourFindsTheLinkThatIsUp() {
    NodeAdvert c = router(Domain.isis(2), "0003", "c");
    tell(A, B, link(A, B, "10.0.0.1", "10.0.0.2"));

    feed.replaceAll(all(A, B, c, link(A, c, "10.0.0.1", "10.0.0.2")));

    assertThat(ted.snapshot().linkByLocalAddress(ip("10.0.0.1")).orElseThrow())
        .returns(2, Link::to)
        .returns("10.0.0.1#2", Link::label);
  }

  @Test
  void noHostNameStandsInForAnotherRouter() {
    Topology net =
        tell(
            A,
            router(Domain.isis(2), "0002", "192.0.2.1"),
            router(Domain.isis(2), "0003", "a"),
            router(Domain.isis(2), "0004", "Par1"));

    assertThat(net.router("192.0.2.1")).contains(net.node(0));
    assertThat(net.router("a")).isEmpty();
    assertThat(net.routers("a")).hasSize(2);
    assertThat(net.router("par1")).contains(net.node(3));
  }

  @Test
  void anOldSnapshotStillKnowsTheOldName() {
    Topology old = tell(A);

    for (int i = 0; i < 100; i++) {
      tell(router(Domain.isis(2), "0001", "a" + i, "192.0.2.1"));
    }

    assertThat(old.router("a")).isPresent();
    assertThat(old.router("a99")).isEmpty();
    assertThat(ted.snapshot().router("a")).isEmpty();
    assertThat(ted.snapshot().router("a99")).isPresent();
  }

  private Topology tell(Object... adverts) {
    all(adverts).forEach(feed::advertise);
    return ted.snapshot();
  }

  @Test
  void halvesOfANumberedAndAnUnnumberedLinkDoNotMakeOne() {
    Sketch sketch = Sketch.parse("a-z 10G, a-z 10G unnumbered");
    Ted parallel = new Ted();
    Feed igp = sketch.feed(parallel);

    igp.withdraw(sketch.link("z-a"));
    igp.withdraw(sketch.link("a-z#2"));

    assertThat(parallel.snapshot().usableLinkCount()).isZero();
  }
}

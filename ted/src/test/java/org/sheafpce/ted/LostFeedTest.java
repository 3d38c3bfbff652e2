package org.sheafpce.ted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.Adverts.all;
import static org.sheafpce.ted.Adverts.link;
import static org.sheafpce.ted.Adverts.router;
import static org.sheafpce.ted.Adverts.usable;

import java.util.List;
import org.junit.jupiter.api.Test;

class LostFeedTest {
  private static final Sketch NET = Sketch.parse("a-b 1G, b-c 1G");
  private static final Sketch WITHOUT_C = Sketch.parse("a-b 1G");

  private final Ted ted = new Ted();
  private final Feed first = ted.feed("first");
  private final Feed second = ted.feed("second");

  @Test
  void thePictureIsCompleteWhenEveryFeedThatBeganHasFinished() {
    ted.feed("never comes");
    first.replaceAll(NET.adverts());
    second.advertise(NET.node("a"));
    first.complete();
    assertThat(ted.snapshot().complete()).isFalse();

    second.complete();
    assertThat(ted.snapshot().complete()).isTrue();

    first.lost();
    second.lost();
    assertThat(ted.snapshot().complete()).isTrue();
  }

  @Test
  void aLostPictureIsKeptUntilTheFeedHasToldAllAgain() {
    tell(first, NET.adverts());

    first.lost();
    assertThat(ted.snapshot().stale()).isTrue();
    assertThat(ted.snapshot().links()).allMatch(link -> link.usable() && link.stale()).hasSize(4);

    WITHOUT_C.adverts().forEach(first::advertise);
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(4);

    first.complete();
    assertThat(usable(ted.snapshot())).containsExactly("a>b", "b>a");
    assertThat(ted.snapshot().stale()).isFalse();
    assertThat(ted.snapshot().links()).noneMatch(Link::stale);
  }

  @Test
  void aLinkStandsWhileAnyLiveFeedTellsOfIt() {
    tell(first, NET.adverts());
    tell(second, NET.adverts());
    Topology before = ted.snapshot();

    NET.bothWays("b-c").forEach(first::withdraw);

    assertThat(ted.snapshot()).isSameAs(before);
  }

  @Test
  void aFailureThatTheLostFeedNeverReportedIsNotMasked() {
    tell(first, NET.adverts());
    tell(second, NET.adverts());
    second.replaceAll(WITHOUT_C.adverts());

    first.lost();

    assertThat(usable(ted.snapshot())).containsExactly("a>b", "b>a");
    assertThat(ted.snapshot().routerCount()).isEqualTo(2);
    assertThat(ted.snapshot().stale()).isFalse();
  }

  @Test
  void aFeedThatComesLaterOverrulesTheStalePictureForGood() {
    tell(first, NET.adverts());
    first.lost();
    tell(second, WITHOUT_C.adverts());

    second.lost();

    assertThat(usable(ted.snapshot())).containsExactly("a>b", "b>a");
  }

  @Test
  void aFailureInAnotherIgpIsNotMaskedWhicheverComesFirst() {
    NodeAdvert a = router(Domain.ospf(0), "1", "", "127.1.0.1");
    NodeAdvert b = router(Domain.ospf(0), "2", "", "127.1.0.2");
    NodeAdvert c = router(Domain.ospf(0), "3", "", "127.1.0.3");
    List<LinkAdvert> ab = link(a, b, "10.0.0.1", "10.0.0.2");
    List<LinkAdvert> bc = link(b, c, "10.0.0.5", "10.0.0.6");
    tell(first, NET.adverts());
    tell(second, all(a, b, c, ab, bc));
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(4);

    ab.forEach(second::withdraw);
    first.lost();
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(2);

    bc.forEach(second::withdraw);
    assertThat(ted.snapshot().usableLinkCount()).isZero();
  }

  @Test
  void anAreaThatOnlyTheLostFeedSawIsKept() {
    NodeAdvert border = router(Domain.isis(1), "c", "c", "127.1.0.3");
    NodeAdvert d = router(Domain.isis(1), "d", "d");
    tell(first, all(border, d, link(border, d, "10.9.0.1", "10.9.0.2")));
    tell(second, NET.adverts());

    first.lost();

    assertThat(usable(ted.snapshot())).contains("c>d", "d>c").hasSize(6);
    assertThat(ted.snapshot().links().filter(Link::stale)).hasSize(2);
  }

  @Test
  void aRouterThatTellsOnlyOfItselfIsKeptWhenItsFeedIsLost() {
    tell(first, all(NET.node("a"), NET.link("a-b")));
    tell(second, all(NET.node("b"), NET.link("b-a")));

    first.lost();

    assertThat(usable(ted.snapshot())).containsExactly("a>b", "b>a");
  }

  @Test
  void aLiveAccountBeatsAStaleOne() {
    tell(first, NET.adverts());
    first.lost();

    second.advertise(
        NET.link("a-b").withAttributes(LinkAttributes.builder().reservable(7).build()));

    assertThat(ted.snapshot().link(0)).returns(7L, Link::reservable).returns(false, Link::stale);
  }

  private void tell(Feed feed, List<Advert> adverts) {
    feed.replaceAll(adverts);
    feed.complete();
    ted.snapshot();
  }
}

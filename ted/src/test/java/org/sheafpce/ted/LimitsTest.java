package org.sheafpce.ted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sheafpce.ted.Adverts.all;
import static org.sheafpce.ted.Adverts.link;
import static org.sheafpce.ted.Adverts.router;
import static org.sheafpce.ted.Adverts.usable;

import java.util.List;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private final NodeAdvert a = router(Domain.isis(2), "a", "a", "192.0.2.1");
  private final NodeAdvert b = router(Domain.isis(2), "b", "b", "192.0.2.2");
  private final List<LinkAdvert> first = link(a, b, "10.0.0.1", "10.0.0.2");
  private final List<LinkAdvert> second = link(a, b, "10.0.1.1", "10.0.1.2");

  @Test
  void advertisementsAreCountedOverAllFeedsAndAWithdrawalMakesRoom() {
    Ted ted = new Ted(null, 5, Ted.MAX_SLOTS);
    Feed one = ted.feed("one");
    Feed other = ted.feed("other");
    one.replaceAll(all(a, b, first));
    other.advertise(a);

    assertThatThrownBy(() -> other.advertise(b))
        .isInstanceOf(TedFullException.class)
        .hasMessage("the TED holds its limit of 5 advertisements");
    one.advertise(b.withOverloaded(true));
    assertThat(ted.snapshot().router("b").orElseThrow().overloaded()).isTrue();
    assertThat(usable(ted.snapshot())).containsExactly("a>b", "b>a");

    other.withdraw(a);
    other.advertise(b);
    assertThat(other.size()).isEqualTo(1);
  }

  @Test
  void withdrawnLinksCountTowardsTheLimitOnIndexes() {
    Ted ted = new Ted(null, Ted.MAX_ADVERTS, 4);
    Feed feed = ted.feed("igp");
    feed.replaceAll(all(a, b, first));
    ted.snapshot();
    feed.withdraw(first.get(0));

    assertThatThrownBy(() -> feed.advertise(second.get(0)))
        .isInstanceOf(TedFullException.class)
        .hasMessage("the TED holds its limit of 4 nodes and links");
    assertThat(ted.snapshot().linkCount()).isEqualTo(2);
  }

  @Test
  void aTableHoldsAnIndexForEverySlotAndNoMore() {
    Table.Editor<String> table = new Table.Editor<>();
    for (int index = 0; index < Table.CAPACITY; index++) {
      table.set(index, index == Ted.MAX_SLOTS ? "past the limit" : "");
    }

    assertThat(table.freeze().get(Ted.MAX_SLOTS)).isEqualTo("past the limit");
    assertThatThrownBy(() -> table.set(Table.CAPACITY, ""))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aNodeCannotHaveLinksWithoutEnd() {
    Feed feed = new Ted().feed("star");
    for (int n = 1; n <= Ted.MAX_LINKS_AT_NODE; n++) {
      NodeKey leaf = NodeKey.router(a.key().domain(), "r" + n);
      feed.advertise(LinkAdvert.of(a.key(), leaf, LinkEnds.unnumbered(n, 1), Adverts.TE));
    }

    assertThatThrownBy(() -> feed.advertise(first.get(1)))
        .isInstanceOf(TedFullException.class)
        .hasMessage("a has its limit of 40000 links");
  }
}

package org.sheafpce.ted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.net.InetAddresses;
import java.util.List;
import org.junit.jupiter.api.Test;

class SketchTest {
  @Test
  void indexesFollowTheText() {
    Topology net = Sketch.parse("a-b 10G, b-z 1G metric 5 srlg 7, a-b 2G unnumbered").topology();

    assertThat(net.nodes().map(Node::name)).containsExactly("a", "b", "z");
    assertThat(net.links().map(Link::label))
        .containsExactly("a-b", "b-a", "b-z", "z-b", "a-b#2", "b-a#2");
    assertThat(net.links().map(link -> link.reverse().orElseThrow()))
        .containsExactly(1, 0, 3, 2, 5, 4);
    assertThat(net.usableLinkCount()).isEqualTo(6);
    assertThat(net.link(2))
        .returns(1_000_000_000L, Link::reservable)
        .returns(5L, Link::teMetric)
        .returns(List.of(7L), Link::srlgs)
        .returns(InetAddresses.forString("10.0.0.6"), Link::remoteAddress);
    assertThat(net.router("127.1.0.3")).contains(net.node(2));
  }

  @Test
  void aFeedOfASketchCanBeChanged() {
    Sketch sketch = Sketch.parse("a-b 10G, b-[x] 10G, z-[x] 10G");
    Ted ted = new Ted();
    Feed feed = sketch.feed(ted);
    Topology before = ted.snapshot();

    sketch.bothWays("z-x").forEach(feed::withdraw);

    assertThat(before.usableLinkCount()).isEqualTo(6);
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(4);
    assertThat(ted.snapshot().linksChangedSince(before)).containsExactly(4, 5);
  }

  @Test
  void aMistakeIsShownInItsItem() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sketch.parse("a-b 10G, b-c 1G metrc 5"))
        .withMessage("in 'b-c 1G metrc 5': unknown word 'metrc'");
  }
}

package org.sheafpce.daemon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.net.InetAddresses;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Report;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.LinkEnds;

class RenumberingTest {
  private final Wire net = Wire.of("a-b 10G, b-z 10G, a-c 10G metric 20, c-z 10G");

  @Test
  void aLinkThatTakesTheIndexOfAForgottenOneInheritsNoLspAndNoHoldDown() {
    net.connect("a", viaB(1, Lsp.Status.UP), viaB(2, Lsp.Status.DOWN));
    LinkAdvert lost = net.sketch.link("b-z");
    List<LinkAdvert> spares = IntStream.rangeClosed(1, 1000).mapToObj(this::spare).toList();
    spares.forEach(net.feed::advertise);
    net.flood();
    net.feed.withdraw(lost);
    net.flood();
    spares.forEach(net.feed::withdraw);
    net.flood();
    net.pass(Duration.ofMinutes(10));
    assertThat(net.views().lsps()).extracting(LspView::links).containsOnly(List.of("a-b", "b-z"));

    LinkAdvert forth = shortcut();
    net.feed.advertise(forth);
    net.feed.advertise(
        new LinkAdvert(
            forth.to(), forth.from(), forth.ends().reversed(), forth.attributes(), "z-a"));
    net.flood();

    assertThat(net.views().links()).noneMatch(link -> link.label().equals("b-z"));
    assertThat(net.booked("a-z")).isZero();
    assertThat(net.views().lsps())
        .extracting(LspView::links)
        .allMatch(links -> !links.contains("a-z"));
    assertThat(net.views().links())
        .filteredOn(link -> link.label().equals("a-z"))
        .extracting(LinkView::state)
        .containsExactly("up");
    net.add("gold", "a", "z", "10G");
    assertThat(net.booked("a-z")).isCloseTo(10_000_000_000L, withinPercentage(0.001));
  }

  private Report viaB(int plspId, Lsp.Status status) {
    return Report.of(
        net.lsp(plspId, 1, "theirs" + plspId, 0, status),
        net.ero("a-b", "b-z"),
        Wire.bandwidth("4G"));
  }

  private LinkAdvert spare(int id) {
    LinkAdvert model = net.sketch.link("a-c");
    return new LinkAdvert(
        model.from(), model.to(), LinkEnds.unnumbered(id, id), model.attributes(), "spare" + id);
  }

  private LinkAdvert shortcut() {
    LinkAdvert model = net.sketch.link("a-b");
    LinkEnds ends =
        LinkEnds.numbered(
            InetAddresses.forString("10.99.0.1"), InetAddresses.forString("10.99.0.2"));
    return new LinkAdvert(
        model.from(), net.sketch.node("z").key(), ends, model.attributes(), "a-z");
  }
}

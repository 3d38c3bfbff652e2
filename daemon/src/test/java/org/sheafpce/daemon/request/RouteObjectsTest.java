package org.sheafpce.daemon.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.daemon.request.Asking.bandwidth;
import static org.sheafpce.daemon.request.Asking.must;

import com.google.common.net.InetAddresses;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Exclusion;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Iro;
import org.sheafpce.pcep.LoadBalancing;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.Octets;
import org.sheafpce.pcep.Xro;

/** The XRO and the IRO. */
class RouteObjectsTest {
  private final Asking net =
      Asking.on(
          "a-b 10G metric 1 srlg 7, b-z 10G metric 1, a-c 10G metric 2, c-z 10G metric 2 srlg 7, a-d 10G metric 3 unnumbered, d-z 10G metric 3");

  @Test
  void anXroExcludesNodesInterfacesAndRiskGroups() {
    assertThat(net.paths(Xro.of(Exclusion.ofNode(net.id("b"), false)))).containsExactly("a c z");
    assertThat(net.paths(Xro.of(Exclusion.ofNode(net.link("b-z").localAddress(), false))))
        .containsExactly("a c z");
    assertThat(net.paths(Xro.of(Exclusion.ofInterface(net.link("b-z").remoteAddress(), false))))
        .containsExactly("a c z");
    assertThat(net.paths(Xro.of(Exclusion.ofSrlg(7, false)))).containsExactly("a d z");
  }

  @Test
  void anXroMayNameAPrefixAnUnnumberedLinkOrALinksRiskGroups() {
    var firstThreeLinks =
        new Exclusion(new Hop.Prefix(InetAddresses.forString("10.0.0.0"), 28, false, 0));
    var unnumbered = new Exclusion(net.over("a-d").get(0));
    var groupsOfLink = new Exclusion(new Hop.Prefix(net.link("a-b").localAddress(), 32, false, 2));

    assertThat(net.paths(Xro.of(firstThreeLinks))).containsExactly("a d z");
    assertThat(net.paths(Xro.of(groupsOfLink))).containsExactly("a d z");
    assertThat(net.paths(Xro.of(firstThreeLinks, unnumbered))).isEmpty();
  }

  @Test
  void bestEffortExclusionsAreKeptAsFarAsTheyCanBe() {
    Xro everything =
        Xro.of(
            Exclusion.ofNode(net.id("b"), true),
            Exclusion.ofNode(net.id("d"), true),
            Exclusion.ofNode(net.id("c"), true));
    assertThat(net.paths(Xro.of(Exclusion.ofSrlg(7, true)))).containsExactly("a d z");
    assertThat(net.paths(everything)).containsExactly("a c z");
  }

  @Test
  void noPathNamesTheXroOrIroInTheWay() {
    Xro xro = Xro.of(Exclusion.ofSrlg(7, false), Exclusion.ofNode(net.id("d"), false));
    Iro iro = Iro.of(Hop.strict(InetAddresses.forString("192.0.2.1")));
    assertThat(net.response(net.request("a", "z", xro)).attributes().all()).containsExactly(xro);
    assertThat(net.response(net.request("a", "z", iro)).attributes().all()).containsExactly(iro);
  }

  @Test
  void anIroNamesRoutersOrInterfaces() {
    assertThat(net.paths(Iro.of(net.via("d")))).containsExactly("a d z");
    assertThat(net.paths(Iro.of(net.via("a"), net.via("c"), net.via("z"))))
        .containsExactly("a c z");
    assertThat(net.paths(Iro.of(net.over("c-z").get(0)))).containsExactly("a c z");
    assertThat(net.paths(Iro.of(net.over("a-d").get(0)))).containsExactly("a d z");
    assertThat(net.paths(Iro.of(Hop.strict(net.link("a-c").localAddress()))))
        .containsExactly("a c z");
  }

  @Test
  void aRouteThroughAWaypointNeverDoublesBack() {
    var spur =
        Asking.on(
            "a-m 10G metric 1, m-z 10G metric 1, m-w 10G metric 1, w-z 10G metric 50, m-e 10G");
    assertThat(spur.paths(Iro.of(spur.via("w")))).containsExactly("a m w z");
    assertThat(spur.paths(Iro.of(spur.via("e")))).isEmpty();
    assertThat(spur.paths(Iro.of(spur.via("w"), spur.via("m")))).isEmpty();
  }

  @Test
  void aBoundHoldsOverTheWholeRouteAndNotJustEachLeg() {
    var ladder =
        Asking.on(
            "a-b 10G metric 1, b-w 10G metric 1, a-w 10G metric 5, w-c 10G metric 1, c-z 10G metric 1, w-z 10G metric 9");
    assertThat(ladder.paths(Iro.of(ladder.via("w")), Metric.atMost(Metric.HOPS, 3)))
        .containsExactly("a w c z");
  }

  @Test
  void anExrsHoldsBetweenItsTwoWaypointsOnly() {
    var ladder =
        Asking.on(
            "a-b 10G metric 1 srlg 4, b-w 10G metric 1, a-w 10G metric 5, w-c 10G metric 1 srlg 4, c-z 10G metric 1, w-z 10G metric 9");
    Hop avoid = new Hop.Avoid(List.of(Exclusion.ofSrlg(4, false)));
    Hop unknown =
        new Hop.Avoid(List.of(new Exclusion(new Hop.Unknown(99, Octets.of(new byte[2]), false))));

    assertThat(ladder.paths(Iro.of(avoid, ladder.via("w")))).containsExactly("a w c z");
    assertThat(ladder.paths(Iro.of(ladder.via("w"), avoid))).containsExactly("a b w z");
    assertThat(ladder.error(ladder.request("a", "z", must(Iro.of(unknown)))))
        .isEqualTo(new ErrorCode(11, 99));
  }

  @Test
  void everyPathOfASplitCrossesTheWaypoints() {
    var wide = Asking.on("a-w 10G, a-b 10G, b-w 10G, w-z 40G, a-z 40G");
    assertThat(wide.paths(bandwidth("20G"), LoadBalancing.of(4, 0), Iro.of(wide.via("w"))))
        .containsExactlyInAnyOrder("a w z 10G", "a b w z 10G");
  }

  @Test
  void aRouteThatIsToBeKeptStaysIfItCrossesTheWaypoints() {
    var wide = Asking.on("a-w 10G, a-b 10G, b-w 10G, w-z 40G, a-z 40G");
    Iro iro = Iro.of(wide.via("w"));

    assertThat(wide.repaired(iro, "a-b", "b-w", "w-z")).containsExactly("a", "b", "w", "z");
    assertThat(wide.repaired(iro, "a-z")).containsExactly("a", "w", "z");
  }
}

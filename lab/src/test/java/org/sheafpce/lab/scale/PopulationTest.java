package org.sheafpce.lab.scale;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Update;

/**
 * The figures mean something only if the routers refuse what real ones would, and the audit
 * notices.
 */
class PopulationTest {
  private final Hierarchy network = Hierarchy.of(500);
  private final Population population = new Population(network, 4, "abc123");
  private final Links links = population.links;
  private final Headend router = population.routers.get(0);
  private final Tunnel member;

  PopulationTest() {
    population.fillMixed(200);
    member =
        router.tunnels().stream()
            .filter(tunnel -> tunnel.control() == Tunnel.Control.CREATED)
            .findFirst()
            .orElseThrow();
  }

  private void update(List<Hop> ero, long bps) {
    var attributes = Attributes.of(BandwidthObject.ofBps(bps));
    router.receive(
        new PcUpd(
            List.of(Update.of(Srp.of(1), member.plspId(), List.of(Route.of(ero)), attributes))));
  }

  private List<Hop> ero() {
    return member.report(links, 0).ero();
  }

  private Set<String> wronglyCarried() {
    return Audit.wronglyCarried(population, population.tunnels().toList());
  }

  @Test
  void halfTheLspsCarryTheDemandsAndNoLinkIsOverbooked() {
    assertThat(network.linkCount()).isEqualTo(5_000);
    assertThat(population.tunnels())
        .hasSize(200)
        .filteredOn(tunnel -> tunnel.control() == Tunnel.Control.CREATED)
        .hasSize(100);
    assertThat(wronglyCarried()).isEmpty();
    assertThat(IntStream.range(0, network.linkCount())).allMatch(link -> links.free(link) >= 0);
  }

  @Test
  void newInstanceSharesTheOldOnesBandwidthButGetsNoMoreThanTheLinkHas() {
    update(ero(), 8_000_000_000L);
    assertThat(population.tally.refusedOrders).hasValue(0);

    update(ero(), 12_000_000_000L);
    assertThat(population.tally.refusedOrders).hasValue(1);
  }

  @Test
  void orderOverALinkThatIsDownOrByItsOldAddressIsRefused() {
    int[] link = {member.route()[2]};
    List<Hop> old = ero();

    links.setUp(link, false);
    update(old, member.bps());
    links.renumber(link[0]);
    links.setUp(link, true);
    update(old, member.bps());
    assertThat(population.tally.refusedOrders).hasValue(2);

    update(ero(), member.bps());
    assertThat(population.tally.refusedOrders).hasValue(2);
  }

  @Test
  void auditFindsADemandThatIsShort() {
    router.fail(member, member.route()[0]);

    assertThat(wronglyCarried())
        .singleElement()
        .matches(demand -> member.name().startsWith(population.memberPrefix(demand)));
  }

  @Test
  void auditFindsAMemberOfNoDemand() {
    Demand removed = population.demands.remove(0);

    assertThat(wronglyCarried()).containsExactly(population.memberPrefix(removed.name()));
  }
}

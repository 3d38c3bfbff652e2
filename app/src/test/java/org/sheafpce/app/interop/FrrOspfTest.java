package org.sheafpce.app.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.app.interop.FrrArea.LINKS;
import static org.sheafpce.app.interop.FrrArea.SHEAF_ID;
import static org.sheafpce.app.interop.FrrArea.TO_LAN;
import static org.sheafpce.app.interop.FrrArea.TO_R1;
import static org.sheafpce.app.interop.Testbed.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Sheaf as a neighbour of FRR's ospfd. The tests share an area, so those that break it go last. */
@Tag("interop")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FrrOspfTest {
  private static Testbed testbed;
  private static FrrArea area;

  @BeforeAll
  static void build() throws IOException {
    testbed = new Testbed("frr-ospf");
    area = new FrrArea(testbed);
  }

  @AfterAll
  static void tearDown() {
    testbed.close();
  }

  @Test
  @Order(1)
  void withoutCapNetRawItSaysWhatItNeeds() throws IOException {
    Host.Result result = RunningSheaf.serveWithoutCapabilities(area.pce, SHEAF_ID, TO_R1);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err())
        .contains("OSPF on to-r1: a raw socket needs the capability CAP_NET_RAW")
        .doesNotContain("Exception");
  }

  /** Between r1 and the LAN, a router in Sheaf's place would be the shortest way. */
  @Test
  @Order(2)
  void changesNoRoutersRoutesThoughItIsAShortCut() throws IOException {
    await("the routers have settled").until(FrrOspfTest::isSettled);
    List<String> before = routes();

    try (var sheaf = new RunningSheaf(area.pce, SHEAF_ID, TO_R1, TO_LAN)) {
      awaitEveryLink(sheaf);
      for (FrrRouter router : area.routers) {
        await(router.id + " knows of both adjacencies")
            .until(
                () ->
                    router.show("ip ospf database router 192.0.2.1").contains(SHEAF_ID)
                        && router.show("ip ospf database network").contains(SHEAF_ID));
      }
      await("the routers have settled").until(FrrOspfTest::isSettled);

      assertThat(routes()).containsExactlyInAnyOrderElementsOf(before);
      for (FrrRouter router : area.routers) {
        assertThat(router.showJson("ip ospf database").findValuesAsText("advertisedRouter"))
            .contains(router.id)
            .doesNotContain(SHEAF_ID);
      }
    }
  }

  @Test
  @Order(3)
  void onALanPairsWithBothDesignatedRoutersAndLearnsEveryLink() throws IOException {
    try (var sheaf = new RunningSheaf(area.pce, SHEAF_ID, TO_LAN)) {
      awaitEveryLink(sheaf);

      awaitNeighbour(area.router(4), "Full/DROther");
      awaitNeighbour(area.router(3), "Full/DROther");
      awaitNeighbour(area.router(2), "2-Way/DROther");
    }
  }

  @Test
  @Order(4)
  void onAPointToPointLinkLearnsEveryLinkSeesOneFailAndOutlastsItsNeighbour() throws IOException {
    try (var sheaf = new RunningSheaf(area.pce, SHEAF_ID, TO_R1)) {
      awaitEveryLink(sheaf);
      awaitNeighbour(area.router(1), "Full/-");

      area.router(2).host.ip("link set to-r4 down");
      await("both directions are withdrawn")
          .untilAsserted(
              () ->
                  assertThat(LearntTopology.of(sheaf).links("withdrawn"))
                      .containsExactlyInAnyOrder("10.0.24.2", "10.0.24.4"));

      area.stopOspf(area.router(1));
      await("the topology is stale").until(() -> LearntTopology.of(sheaf).isStale());
      assertThat(LearntTopology.of(sheaf).links("up")).contains("10.0.9.2", "10.0.9.3", "10.0.9.4");

      // The interface goes too, and another of the same name comes, as a tunnel's would.
      area.pce.ip("link delete to-r1");
      area.cableToR1();
      area.startOspf(area.router(1));
      await("the topology is fresh").until(() -> !LearntTopology.of(sheaf).isStale());
      assertThat(LearntTopology.of(sheaf).links("up")).contains("10.0.9.2", "10.0.9.3", "10.0.9.4");
    }
  }

  /** Sheaf has acknowledged everything if the router has nothing left to send again. */
  private static void awaitNeighbour(FrrRouter router, String state) {
    await(router.id + " has Sheaf as " + state)
        .untilAsserted(
            () -> {
              JsonNode sheaf =
                  router.showJson("ip ospf neighbor").at("/neighbors/" + SHEAF_ID + "/0");
              assertThat(sheaf.path("nbrState").asText()).isEqualTo(state);
              assertThat(sheaf.path("linkStateRetransmissionListCounter").asText()).isEqualTo("0");
            });
  }

  private static void awaitEveryLink(RunningSheaf sheaf) {
    await("Sheaf has every link").untilAsserted(() -> LearntTopology.of(sheaf).assertIsAllOf(area));
  }

  /** Whether every router knows every adjacency between routers, and has no SPF run pending. */
  private static boolean isSettled() throws IOException {
    for (FrrRouter router : area.routers) {
      long adjacencies =
          router
              .show("ip ospf database router")
              .lines()
              .filter(line -> line.matches(".*(Neighboring Router ID|Designated Router address).*"))
              .filter(line -> !line.contains(SHEAF_ID))
              .count();
      String lan = router.show("ip ospf database network");
      if (adjacencies != LINKS.size()
          || !List.of(2, 3, 4).stream().allMatch(n -> lan.contains("Attached Router: 192.0.2." + n))
          || !router.show("ip ospf").contains("SPF timer is inactive")) {
        return false;
      }
    }
    return true;
  }

  /** A line for each next hop of each route; FRR lists those of equal cost in no fixed order. */
  private static List<String> routes() throws IOException {
    var lines = new ArrayList<String>();
    for (FrrRouter router : area.routers) {
      JsonNode table = router.showJson("ip ospf route");
      area.routers.forEach(other -> assertThat(table.has(other.id + "/32")).isTrue());
      for (Map.Entry<String, JsonNode> route : table.properties()) {
        String head = router.id + " to " + route.getKey() + " at " + route.getValue().get("cost");
        route.getValue().get("nexthops").forEach(hop -> lines.add(head + " by " + hop));
      }
    }
    return lines;
  }
}

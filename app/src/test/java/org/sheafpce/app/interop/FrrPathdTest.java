package org.sheafpce.app.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.app.interop.RunningSheaf.list;
import static org.sheafpce.app.interop.Testbed.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Sheaf as the PCE of FRR's pathd on r1, with the topology from OSPF. MPLS forwarding is off in the
 * routers' kernel, so pathd accepts paths but never reports them up.
 */
@Tag("interop")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FrrPathdTest {
  private static final String R1 = "192.0.2.1";
  private static final String R4 = "192.0.2.4";
  private static final String R1_TO_R4 = " --from " + R1 + " --to " + R4;

  // The IGP's own way to r4 is by r2, so only the way by r3 needs a second label.
  private static final List<Integer> BY_R2 = List.of(16004);
  private static final List<Integer> BY_R3 = List.of(16003, 16004);

  private static Testbed testbed;
  private static FrrArea area;
  private static RunningSheaf sheaf;
  private static Pathd pathd;

  @BeforeAll
  static void synchronise() throws IOException {
    testbed = new Testbed("frr-pathd");
    area = new FrrArea(testbed);
    sheaf = new RunningSheaf(area.pce, FrrArea.SHEAF_ID, FrrArea.TO_R1);
    await("Sheaf has every link and SID")
        .untilAsserted(() -> LearntTopology.of(sheaf).assertIsAllOf(area));
    pathd = new Pathd(area.router(1), FrrArea.SHEAF_ADDRESS);
    awaitSession();
  }

  @AfterEach
  void neitherSideHasComplained() {
    assertThat(pathd.sent("Error")).isZero();
    assertThat(pathd.received("Error")).isZero();
    assertThat(pathd.received("Erroneous")).isZero();
  }

  @AfterAll
  static void tearDown() {
    testbed.close();
  }

  @Test
  @Order(1)
  void takesACreateAnUpdateAndADeleteAndIsNotOrderedAgainMeanwhile() throws IOException {
    sheaf.run("demand add gold --bandwidth 1G" + R1_TO_R4);
    String lsp = awaitAccepted("gold", "192.0.2.3");
    awaitLabels(lsp, BY_R3);
    JsonNode demand = sheaf.show("demand gold");
    assertThat(demand.get("state").asText()).isNotEqualTo("up");
    assertThat(demand.get("carried_bps").asLong()).isZero();

    await("no further order comes")
        .during(RunningSheaf.RETRY_TIME.multipliedBy(2))
        .until(() -> pathd.received("Initiate") == 1 && pathd.received("Update") == 0);

    sheaf.run("demand set gold --bandwidth 15G");
    assertThat(awaitAccepted("gold", "192.0.2.2")).isEqualTo(lsp);
    awaitLabels(lsp, BY_R2);
    assertThat(pathd.received("Update")).isEqualTo(1);

    remove("gold", lsp);
    assertThat(pathd.received("Initiate")).isEqualTo(2);
  }

  @Test
  @Order(2)
  void hasARequestAnswered() throws IOException {
    int updates = pathd.received("Update");
    pathd.request("asked", 7, R4, 1_024_000_000);

    awaitLabels("asked-dynamic", BY_R3);

    assertThat(pathd.received("PcRep")).isPositive().isEqualTo(pathd.sent("PcReq"));
    assertThat(pathd.received("Update")).as("the reply itself had the path").isEqualTo(updates);
  }

  @Test
  @Order(3)
  void aLinkFailureLearntByOspfMovesAPathOnTheRouter() throws IOException {
    sheaf.run("demand add silver --bandwidth 1G" + R1_TO_R4);
    String lsp = awaitAccepted("silver", "192.0.2.3");
    awaitLabels(lsp, BY_R3);

    area.router(3).host.ip("link set to-r1 down");

    awaitLabels(lsp, BY_R2);
    assertThat(awaitAccepted("silver", "192.0.2.2")).isEqualTo(lsp);
    awaitLabels("asked-dynamic", BY_R2);
  }

  /** pathd answers such a create with a report of the path that it already has. */
  @Test
  @Order(4)
  void aSecondDemandToTheSameEgressIsNotTakenForAcceptedAndLeavesTheFirstAlone()
      throws IOException {
    String first = awaitAccepted("silver", "192.0.2.2");
    int creates = pathd.received("Initiate");

    sheaf.run("demand add bronze --bandwidth 1G" + R1_TO_R4);
    await("the create has failed, and is tried again")
        .until(() -> pathd.received("Initiate") > creates + 1);

    assertThat(sheaf.show("demand bronze").findValuesAsText("state")).doesNotContain("accepted");
    sheaf.run("demand remove bronze");
    await("no order is left")
        .until(() -> sheaf.show("status").get("orders_in_flight").asInt() == 0);
    assertThat(awaitAccepted("silver", "192.0.2.2")).isEqualTo(first);
    assertThat(pathd.policies()).contains(first);
  }

  @Test
  @Order(5)
  void afterARestartSheafHasItsPathAgainAndCanDeleteIt() throws IOException {
    String lsp = awaitAccepted("silver", "192.0.2.2");

    sheaf.restart();
    awaitSession();

    assertThat(awaitAccepted("silver", "192.0.2.2")).isEqualTo(lsp);
    remove("silver", lsp);
    assertThat(pathd.policies()).contains("asked");
  }

  private static void awaitSession() {
    await("pathd has synchronised").until(() -> sheaf.show("status").get("sessions").asInt() == 1);
  }

  /** Returns the name of the demand's one LSP. */
  private static String awaitAccepted(String demand, String by) throws IOException {
    await(demand + " is accepted by way of " + by)
        .untilAsserted(
            () ->
                assertThat(list(sheaf.show("demand " + demand).get("members")))
                    .singleElement()
                    .satisfies(
                        member -> {
                          assertThat(member.get("state").asText()).isEqualTo("accepted");
                          assertThat(list(member.get("nodes")))
                              .extracting(JsonNode::asText)
                              .containsExactly(R1, by, R4);
                        }));
    return sheaf.show("demand " + demand).at("/members/0/lsp").asText();
  }

  private static void awaitLabels(String lsp, List<Integer> labels) {
    await("the router holds " + lsp)
        .untilAsserted(() -> assertThat(pathd.labels(lsp)).isEqualTo(labels));
  }

  private static void remove(String demand, String lsp) {
    assertThat(pathd.policies()).contains(lsp);
    sheaf.run("demand remove " + demand);
    await(lsp + " is gone")
        .untilAsserted(
            () -> {
              assertThat(pathd.policies()).doesNotContain(lsp);
              assertThat(sheaf.run("show lsps --json")).doesNotContain(lsp);
            });
  }
}

package org.sheafpce.daemon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.groups.Tuple.tuple;
import static org.sheafpce.daemon.engine.Wire.bandwidth;
import static org.sheafpce.pcep.Lsp.CREATE;
import static org.sheafpce.pcep.Lsp.DELEGATE;
import static org.sheafpce.pcep.Lsp.REMOVE;
import static org.sheafpce.pcep.Lsp.Status.DOWN;
import static org.sheafpce.pcep.Lsp.Status.GOING_UP;
import static org.sheafpce.pcep.Lsp.Status.UP;

import com.google.common.net.InetAddresses;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcNtf;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.Update;
import org.sheafpce.ted.Bandwidth;

class ReportsTest {
  private static final String NETWORK = "a-b 10G, b-z 10G, a-c 10G metric 20, c-z 10G";
  private static final long G = 1_000_000_000;

  private final Wire net = Wire.of(NETWORK);

  private Report viaB(int plspId, int lspId, String name, int flags, String bandwidth) {
    return Report.of(
        net.lsp(plspId, lspId, name, flags, UP), net.ero("a-b", "b-z"), bandwidth(bandwidth));
  }

  @Test
  void reportBeforeTheTopologyIsKeptAndBookedLater() {
    var early = new Wire(NETWORK, Settings.DEFAULT);
    early.connect("a", viaB(1, 1, "theirs", 0, "4G"));
    assertThat(early.views().status().lsps()).isEqualTo(1);
    assertThat(early.all(Effect.Disconnect.class)).isEmpty();

    early.flood();

    assertThat(early.booked("b-z")).isEqualTo(4 * G);
  }

  @Test
  void synchronisationThatIsCutShortCountsForNothing() {
    net.open("a", Wire.ACTIVE);
    net.report("a", viaB(1, 1, "theirs", Lsp.SYNC, "4G"));
    net.add("gold", "a", "z", "1G");
    net.hangUp("a");

    assertThat(net.views().lsps()).isEmpty();
    assertThat(net.initiates()).isEmpty();
  }

  @Test
  void markerNeedsNoEroAndMayHaveZeroIdentifiers() {
    var nobody = InetAddresses.forString("0.0.0.0");
    var marker = Lsp.of(0, 0).with(Tlv.LspIdentifiers.of(nobody, 0, 0, nobody));
    net.open("a", Wire.ACTIVE);

    net.report(
        "a",
        new Report(
            Optional.empty(),
            marker,
            List.of(),
            List.of(),
            Attributes.NONE,
            List.of(),
            Attributes.NONE));

    assertThat(net.views().status().sessions()).isEqualTo(1);
  }

  @Test
  void twoInstancesShareTheirReservationAndGoOneByOne() {
    net.connect("a", viaB(1, 1, "theirs", 0, "4G"));
    net.report("a", viaB(1, 2, "theirs", 0, "6G"));
    assertThat(net.booked("a-b")).isEqualTo(6 * G);
    net.report(
        "a", Report.of(net.lsp(1, 3, "theirs", 0, UP), net.ero("a-c", "c-z"), bandwidth("2G")));

    net.report("a", viaB(1, 2, "theirs", REMOVE, "6G"));

    assertThat(List.of(net.booked("a-b"), net.booked("a-c"))).containsExactly(4 * G, 2 * G);
    net.pass(Duration.ofMinutes(3));
    assertThat(net.booked("a-b")).as("an old instance whose end is never reported").isZero();
  }

  @Test
  void ledgerBooksTheActualAndTheSolverUsesTheIntended() {
    var actual =
        Attributes.of(Lspa.of(7, 7), BandwidthObject.ofBps(2 * G), Metric.of(Metric.TE, 20));
    var intended =
        Attributes.of(Lspa.of(7, 7), BandwidthObject.ofBps(5 * G), Metric.atMost(Metric.TE, 25));
    net.command(new Command.SetPaused(null, true));
    net.connect(
        "a",
        Report.of(net.lsp(1, 1, "theirs", DELEGATE, UP), net.ero("a-b", "b-z"), intended)
            .withActual(net.ero("a-b", "b-z"), actual));
    assertThat(net.views().lsps().get(0).bandwidthBps()).isEqualTo(2 * G);

    net.command(new Command.SetPaused(null, false));

    assertThat(net.updates()).singleElement().extracting(Update::attributes).isEqualTo(intended);
  }

  @Test
  void delegatedLspWithNoPathAndNoBandwidthIsRouted() {
    net.connect(
        "a", Report.of(net.lsp(1, 0, "theirs", DELEGATE, DOWN), List.of(), Attributes.NONE));

    assertThat(net.updates())
        .singleElement()
        .extracting(Update::ero)
        .isEqualTo(net.ero("a-b", "b-z"));
  }

  @Test
  void delegatedLspThatIsShutDownIsLeftDown() {
    net.connect(
        "a",
        Report.of(
            net.lsp(1, 0, "theirs", DELEGATE, DOWN).withFlag(Lsp.ADMIN_UP, false),
            List.of(),
            bandwidth("1G")));

    assertThat(net.updates()).isEmpty();
  }

  @Test
  void onlyOurOwnNameWithTheCreateFlagIsEverDeleted() {
    net.connect(
        "a",
        viaB(1, 1, "sheaf-c0ffee-gone-1", CREATE | DELEGATE, "1G"),
        viaB(2, 1, "sheaf-0b0e00-gone-1", CREATE | DELEGATE, "1G"),
        viaB(3, 1, "sheaf-c0ffee-gone-2", DELEGATE, "1G"),
        viaB(4, 1, "configured", CREATE | DELEGATE, "1G"));

    assertThat(net.initiates())
        .extracting(order -> order.action() + " " + order.lsp().plspId())
        .containsExactly("DELETE 1");
  }

  @Test
  void routerThatDropsTheSessionAtEachDeleteIsNotAskedForEver() {
    for (int round = 0; round < 10; round++) {
      net.connect("a", viaB(1, 1, "sheaf-c0ffee-gone-1", CREATE | DELEGATE, "1G"));
      net.hangUp("a");
      net.pass(Duration.ofMinutes(1));
    }

    assertThat(net.initiates()).hasSize(5);
    assertThat(net.booked("a-b")).isEqualTo(G);
  }

  @Test
  void revokingACreatedLspDrawsAnErrorAndItIsTakenBack() {
    net.connect("a");
    net.add("gold", "a", "z", "1G");
    net.report("a", viaB(1, 1, "sheaf-c0ffee-gold-1", CREATE | DELEGATE, "1G").with(Srp.of(1)));

    net.report("a", viaB(1, 1, "sheaf-c0ffee-gold-1", CREATE, "1G"));

    assertThat(net.sent(PcErr.class))
        .extracting(PcErr::code)
        .containsExactly(ErrorCode.CANNOT_REVOKE);
    assertThat(net.initiates())
        .extracting(Initiate::action)
        .containsExactly(Initiate.Action.CREATE, Initiate.Action.ADOPT);
  }

  @Test
  void routeOfRouterIdsOrNearEndAddressesIsFound() {
    var byIds =
        Stream.of("a", "c", "z").map(router -> Hop.strict(net.sketch.routerId(router))).toList();
    var byNearEnds =
        Stream.of("a-b", "b-z")
            .map(label -> Hop.strict(net.sketch.link(label).ends().localAddress()))
            .toList();

    net.connect(
        "a",
        Report.of(net.lsp(1, 1, "one", 0, UP), List.of(), Attributes.NONE)
            .withActual(byIds, bandwidth("1G")),
        Report.of(net.lsp(2, 1, "two", 0, UP), byNearEnds, bandwidth("2G")));

    assertThat(net.views().lsps())
        .extracting(LspView::links)
        .containsExactly(List.of("a-c", "c-z"), List.of("a-b", "b-z"));
  }

  @Test
  void routerThatRoundsToKilobitsIsNotCorrected() {
    net.connect("a");
    net.add("gold", "a", "z", "10000400");

    net.report("a", viaB(1, 1, "sheaf-c0ffee-gold-1", CREATE | DELEGATE, "10M").with(Srp.of(1)));
    net.pass(Duration.ofHours(1));

    assertThat(net.demand("gold").state()).isEqualTo("up");
    assertThat(net.updates()).isEmpty();
  }

  @Test
  void tooManyLspsEndTheSessionAsTheRfcSays() {
    var small = new Wire(NETWORK, Configured.by("limits: {lsps-per-router: 2}")).flood();

    small.connect("a", viaB(1, 1, "one", 0, "1G"), viaB(2, 1, "two", 0, "1G"));
    assertThat(small.all(Effect.Disconnect.class)).isEmpty();
    small.report("a", viaB(3, 1, "three", 0, "1G"));

    assertThat(small.sent(PcNtf.class)).containsExactly(PcNtf.of(Notification.RESOURCE_LIMIT));
    assertThat(small.all(Effect.Disconnect.class)).hasSize(1);
  }

  @Test
  void nameFromARouterStaysText() {
    net.connect("a", viaB(1, 1, "evil\u001b[2J\nname", DELEGATE, "1G"));

    assertThat(net.views().lsps().get(0).name()).doesNotContain("\u001b", "\n").startsWith("evil");
    assertThat(net.views().demands().get(0).name()).doesNotContain("\u001b", "\n");
  }

  private static final String GOLD = "sheaf-c0ffee-gold-1";
  private static final int OURS = CREATE | DELEGATE;

  /** Brings up a demand of 4G, and orders it to grow to 6G. */
  private void goldIsGrowing(int lspId) {
    net.connect("a");
    net.add("gold", "a", "z", "4G");
    net.report("a", viaB(1, lspId, GOLD, OURS, "4G").with(Srp.of(1)));
    net.command(
        new Command.EditDemand("gold", gold -> gold.withBandwidth(Bandwidth.parse("6G")), false));
  }

  private static Report nameless(Report report) {
    Lsp lsp = report.lsp();
    return report.with(Lsp.of(lsp.plspId(), lsp.flags()).with(lsp.identifiers().orElseThrow()));
  }

  @Test
  void routerMayBreakBeforeItMakes() {
    goldIsGrowing(5);

    net.report("a", viaB(1, 5, GOLD, OURS | REMOVE, "4G").with(Srp.of(2)));
    net.report("a", nameless(viaB(1, 6, GOLD, OURS, "6G")));

    assertThat(net.demand("gold").state()).isEqualTo("up");
    assertThat(net.views().lsps()).extracting(LspView::name).containsExactly(GOLD);
  }

  @Test
  void newInstanceMayHaveALowerIdAndTheOldOneNeverComesBack() {
    goldIsGrowing(2);
    net.report("a", viaB(1, 1, GOLD, OURS, "6G").with(Srp.of(2)));
    net.pass(Duration.ofSeconds(5));
    assertThat(net.demand("gold").carriedBps()).isEqualTo(6 * G);
    assertThat(net.updates()).hasSize(1);

    net.report(
        "a", Report.of(net.lsp(1, 1, GOLD, OURS, DOWN), net.ero("a-b", "b-z"), bandwidth("6G")));

    assertThat(net.demand("gold").state()).isEqualTo("down");
  }

  @Test
  void failureUnderAnUnchangedLspIdIsTiedToItsOrder() {
    goldIsGrowing(7);
    net.report(
        "a",
        Report.of(net.lsp(1, 7, GOLD, OURS, GOING_UP), net.ero("a-b", "b-z"), bandwidth("6G"))
            .with(Srp.of(2)));

    Lsp failed =
        net.lsp(1, 7, GOLD, OURS, DOWN).with(Tlv.RsvpError.noBandwidth(net.sketch.routerId("b")));
    net.report("a", Report.of(failed, net.ero("a-b", "b-z"), bandwidth("6G")));
    net.pass(Duration.ofSeconds(2));

    assertThat(net.updates())
        .extracting(Update::ero)
        .containsExactly(net.ero("a-b", "b-z"), net.ero("a-c", "c-z"));
  }

  @Test
  void memberThatFallsBackToGoingUpHasFailed() {
    goldIsGrowing(1);
    net.report("a", viaB(1, 2, GOLD, OURS, "6G").with(Srp.of(2)));

    net.report(
        "a",
        Report.of(net.lsp(1, 2, GOLD, OURS, GOING_UP), net.ero("a-b", "b-z"), bandwidth("6G")));
    net.pass(Duration.ofSeconds(1));

    assertThat(net.updates()).extracting(Update::ero).last().isEqualTo(net.ero("a-c", "c-z"));
  }

  @Test
  void memberReportedWithNoRouteIsWhereItWasOrdered() {
    net.connect("a");
    net.add("gold", "a", "z", "4G");

    net.report(
        "a", Report.of(net.lsp(1, 1, GOLD, OURS, UP), List.of(), Attributes.NONE).with(Srp.of(1)));
    net.pass(Duration.ofMinutes(5));

    assertThat(net.updates()).isEmpty();
    assertThat(net.booked("b-z")).isEqualTo(4 * G);
  }

  @Test
  void terseReportDoesNotWipeADelegatedLspsAttributes() {
    var lspa = Lspa.of(3, 3).withLocalProtection(true);
    net.connect(
        "a",
        Report.of(
            net.lsp(1, 1, "theirs", DELEGATE, UP),
            net.ero("a-b", "b-z"),
            bandwidth("2G").with(lspa)));

    net.report("a", viaB(1, 1, "theirs", DELEGATE, "3G"));

    assertThat(net.updates())
        .singleElement()
        .extracting(Update::attributes)
        .isEqualTo(bandwidth("3G").with(lspa));
  }

  @Test
  void orderCarriedOutUnseenIsNotTakenForWhatTheRouterWants() {
    net.connect("a", viaB(1, 1, "theirs", DELEGATE, "8G"));
    net.report("a", viaB(1, 1, "theirs", DELEGATE, "16G"));
    net.hangUp("a");

    net.connect("a", viaB(1, 2, "theirs", DELEGATE, "10G"));

    assertThat(net.demand("a/theirs").bandwidthBps()).isEqualTo(16 * G);
  }

  @Test
  void answerToADeleteEndsEveryInstance() {
    net.connect("a", viaB(1, 4, "sheaf-c0ffee-gone-1", OURS, "1G"));

    net.report("a", viaB(1, 0, "sheaf-c0ffee-gone-1", OURS | REMOVE, "1G").with(Srp.of(1)));

    assertThat(net.booked("a-b")).isZero();
  }

  @Test
  void errorAboutAnEarlierPlspIdLeavesTheLspThatHasTakenItsName() {
    goldIsGrowing(1);
    net.report("a", viaB(1, 1, GOLD, OURS | REMOVE, "4G"));
    net.report("a", viaB(2, 1, GOLD, OURS, "4G"));

    net.receive("a", PcErr.of(Srp.of(2), ErrorCode.UNKNOWN_PLSP_ID));

    assertThat(net.views().lsps())
        .extracting(LspView::name, LspView::plspId)
        .containsExactly(tuple(GOLD, 2));
  }
}

package org.sheafpce.daemon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.Update;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.LinkAdvert;

class SegmentRoutingTest {
  private static final String MEMBER = "sheaf-c0ffee-gold-1";
  private static final Tlv ONLY_SR =
      new Tlv.SetupTypes(List.of(SetupType.SR), List.of(new Tlv.SrCapability(0, 8)));

  private final Wire net = Wire.of("a-b 10G, b-z 10G, a-c 10G metric 20, c-z 10G");

  private void connect(Tlv... more) {
    net.open(
        "a", Stream.concat(Stream.of(Wire.ACTIVE, ONLY_SR), Stream.of(more)).toArray(Tlv[]::new));
    net.report("a", Report.END_OF_SYNC);
  }

  /** Answers as FRR does: the order's routes come back, down and then going up. */
  private void accept(Srp srp, String name, List<Route> routes, Attributes attributes) {
    for (Lsp.Status status : List.of(Lsp.Status.DOWN, Lsp.Status.GOING_UP)) {
      net.report(
          "a",
          new Report(
              Optional.of(srp),
              net.lsp(1, 0, name, Lsp.CREATE | Lsp.DELEGATE, status),
              List.of(),
              routes,
              Attributes.NONE,
              List.of(),
              attributes));
    }
  }

  private void acceptCreate() {
    Initiate create = net.initiates().get(0);
    accept(create.srp(), MEMBER, create.eros(), create.attributes());
  }

  @Test
  void acceptedPathIsBookedCostsNoStateAndIsNotOrderedAgain() {
    connect();
    net.add("gold", "a", "z", "4G");
    acceptCreate();
    net.pass(Duration.ofHours(1));

    assertThat(net.initiates())
        .singleElement()
        .satisfies(
            create -> {
              assertThat(create.srp().setupType()).isEqualTo(SetupType.SR);
              assertThat(create.ero())
                  .singleElement()
                  .extracting(hop -> ((Hop.Segment) hop).label().getAsInt())
                  .isEqualTo(16_003);
            });
    assertThat(net.updates()).isEmpty();
    assertThat(net.demand("gold").state()).isEqualTo("pending");
    assertThat(net.demand("gold").reason()).contains("accepted", "not report it up");
    assertThat(net.booked("b-z")).isEqualTo(4_000_000_000L);
    assertThat(net.views().load().states()).isZero();
  }

  /** FRR would take an empty update for an order to drop the path. */
  @Test
  void returnedPathKeepsItsRouteAndItsBandwidth() {
    connect();
    net.add("gold", "a", "z", "4G");
    acceptCreate();

    net.handle(new Event.Follows("another daemon leads"));

    Initiate create = net.initiates().get(0);
    assertThat(net.updates())
        .singleElement()
        .satisfies(
            update -> {
              assertThat(update.lsp().delegated()).isFalse();
              assertThat(update.eros()).isEqualTo(create.eros());
              assertThat(update.attributes().bandwidth())
                  .isEqualTo(create.attributes().bandwidth());
            });
  }

  @Test
  void linkFailureMovesThePathOnce() {
    connect();
    net.add("gold", "a", "z", "4G");
    acceptCreate();

    net.sketch.bothWays("b-z").forEach(net.feed::withdraw);
    net.flood();
    Update update = net.updates().get(0);
    accept(update.srp(), MEMBER, update.eros(), update.attributes());
    net.pass(Duration.ofHours(1));

    assertThat(net.updates()).hasSize(1);
    assertThat(List.of(net.booked("a-b"), net.booked("a-c"))).containsExactly(0L, 4_000_000_000L);
  }

  @Test
  void pathIsPinnedAgainWhenTheIgpWouldLeadOffIt() {
    List<LinkAdvert> link = net.sketch.bothWays("b-z");
    link.forEach(net.feed::withdraw);
    net.flood();
    connect();
    net.add("gold", "a", "z", "4G");
    acceptCreate();

    link.forEach(net.feed::advertise);
    net.flood();

    assertThat(net.updates())
        .singleElement()
        .extracting(update -> update.ero().size())
        .isEqualTo(2);
  }

  @Test
  void routerWithoutMultipathGetsOnePathAndTheOperatorIsToldWhy() {
    connect();

    assertThat(((Outcome.Refused) net.add("gold", "a", "z", "15G")).message())
        .contains("does not offer multipath");
  }

  @Test
  void multipathRouterGetsABundleAsWeightedPathsOfOnePolicy() {
    connect(Tlv.MultipathCapability.weighted(4));
    net.add("gold", "a", "z", "17G");
    acceptCreate();
    net.pass(Duration.ofHours(1));

    assertThat(net.initiates())
        .singleElement()
        .satisfies(create -> assertThat(create.eros()).hasSize(2));
    assertThat(net.updates()).isEmpty();
    // The ledger books the shares that the weights give, which are in ten-thousandths.
    assertThat(net.booked("a-b")).isCloseTo(10_000_000_000L, within(1_700_000L));
    assertThat(net.booked("a-c")).isCloseTo(7_000_000_000L, within(1_700_000L));
  }

  @Test
  void demandForRsvpOnAnSrOnlyRouterIsSentNothing() {
    connect();

    net.command(
        new Command.PutDemands(
            List.of(
                Demand.of("gold", "a", "z", Bandwidth.parse("1G")).withSignalling(Signalling.RSVP)),
            false,
            false));

    assertThat(net.initiates()).isEmpty();
    assertThat(net.demand("gold").reason()).contains("does not offer RSVP-TE");
  }

  @Test
  void createThatIsAnsweredWithAnotherLspIsRefused() {
    connect();
    net.add("gold", "a", "z", "1G");
    acceptCreate();
    net.add("silver", "a", "z", "1G");

    Initiate first = net.initiates().get(0);
    accept(net.initiates().get(1).srp(), MEMBER, first.eros(), first.attributes());
    assertThat(net.demand("silver").reason()).contains("answered with another LSP");
    net.command(new Command.RemoveDemand("silver"));

    assertThat(net.initiates()).extracting(Initiate::action).containsOnly(Initiate.Action.CREATE);
  }

  @Test
  void answerWithAnotherSetupTypeEndsTheSession() {
    connect();
    net.add("gold", "a", "z", "1G");
    Initiate create = net.initiates().get(0);

    accept(Srp.of(create.srp().id()), MEMBER, create.eros(), create.attributes());

    assertThat(net.sent(PcErr.class))
        .extracting(PcErr::code)
        .containsExactly(ErrorCode.MISMATCHED_SETUP_TYPE);
    assertThat(net.all(Effect.Disconnect.class)).hasSize(1);
  }
}

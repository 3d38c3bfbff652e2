package org.sheafpce.lab.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sheafpce.lab.network.Bench.G;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.lab.network.Profile.Capability;
import org.sheafpce.lab.network.Profile.Habit;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.LoadBalancing;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Response;

class RouterTest {
  private final Bench net = new Bench("a-z 10G, a-b 10G, b-z 10G");

  @Test
  void ordersThatItMustNotObeyGetTheErrorsOfTheRfcs() {
    net.create("x", "a-z", G, 7);
    net.answers();
    net.a.configure("lent", "z", G, Control.DELEGATED);
    net.answers();
    net.a.configure("own", "z", G, Control.REPORTED);
    net.answers();

    net.create("own", "a-z", G, 7);
    net.update(9, "a-z", G);
    net.update(3, "a-z", G);
    net.initiate(Initiate.delete(net.srp(), 2));
    net.initiate(Initiate.adopt(net.srp(), 1));

    assertThat(net.answers())
        .containsExactly(
            "srp 2: error 23/1",
            "srp 3: error 19/3",
            "srp 4: error 19/1",
            "srp 5: error 19/9",
            "srp 6: error 19/8");
    assertThat(net.reserved("a-z")).isEqualTo(3 * G);
  }

  @Test
  void aQuickReconnectKeepsTheDelegationAndHiddenLspsAreLeftOutOfTheSync() {
    net.create("x", "a-z", G, 7);
    net.a.configure("secret", "z", G, Control.HIDDEN);
    net.answers();

    net.a.sessionDown();
    net.pass(29_000);
    net.connect();

    assertThat(net.answers()).containsExactly("x/1 UP", "end of sync");
    net.pass(600_000);
    assertThat(net.reserved("a-z")).isEqualTo(2 * G);
  }

  @Test
  void anOrphanIsDeletedAtTheStateTimeoutUnlessItIsAdopted() {
    net.create("kept", "a-z", G, 7);
    net.answers();
    net.create("lost", "a-z", 2 * G, 7);
    net.answers();

    net.a.sessionDown();
    net.pass(31_000);
    net.connect();
    net.initiate(Initiate.adopt(net.srp(), 1));

    assertThat(net.answers())
        .containsExactly(
            "kept/1 UP, not delegated",
            "lost/1 UP, not delegated",
            "end of sync",
            "srp 3: kept/1 UP");
    net.pass(29_000);
    assertThat(net.answers()).containsExactly("lost/1 REMOVED, not delegated");
    assertThat(net.reserved("a-z")).isEqualTo(G);
  }

  @Test
  void aDelegatedLspAsksForBandwidthAndAfterRevocationReturnsToItsConfiguration() {
    net.a.configure("lent", "z", G, Control.DELEGATED);
    assertThat(net.answers()).endsWith("lent/1 UP");

    net.a.resize("lent", 4 * G);
    assertThat(net.answers()).containsExactly("lent/1 UP, wants 4G");
    net.update(1, "a-b b-z", 3 * G);
    net.answers();
    net.a.delegate("lent", false);
    assertThat(net.answers()).containsExactly("lent/2 UP, not delegated");
    net.pass(60_000);

    assertThat(List.of(net.reserved("a-z"), net.reserved("a-b"))).containsExactly(4 * G, 0L);
  }

  @Test
  void eachFaultSpoilsOneOrder() {
    net.a.misbehave(new Fault.Ignore());
    net.create("x", "a-z", G, 7);
    assertThat(net.answers()).isEmpty();

    net.a.misbehave(new Fault.Refuse());
    net.create("x", "a-z", G, 7);
    assertThat(net.answers()).containsExactly("srp 2: error 24/2");

    net.a.misbehave(new Fault.Stall());
    net.create("x", "a-z", G, 7);
    assertThat(net.answers()).containsExactly("srp 3: x/0 DOWN");

    net.a.misbehave(new Fault.ActLate(800));
    net.update(1, "a-z", 2 * G);
    assertThat(net.answers()).isEmpty();
    assertThat(net.reserved("a-z")).isZero();
    assertThat(net.answers()).containsExactly("srp 4: x/1 UP");

    net.a.misbehave(new Fault.AnswerLate(800));
    net.update(1, "a-z", 3 * G);
    assertThat(net.answers()).isEmpty();
    assertThat(net.reserved("a-z")).isEqualTo(3 * G);
    assertThat(net.answers()).containsExactly("srp 5: x/2 UP", "x/1 REMOVED");

    net.a.misbehave(new Fault.Repeat());
    net.initiate(Initiate.delete(net.srp(), 1));
    assertThat(net.answers()).containsExactly("srp 6: x/2 REMOVED", "srp 6: x/2 REMOVED");
  }

  @Test
  void aRouterMayDealOutItsPlspIdsAfresh() {
    net.a.setProfile(Profile.DEFAULT.withHabits(Habit.RENUMBERS));
    net.create("first", "a-z", G, 7);
    net.create("second", "a-z", G, 7);
    net.answers();
    net.a.remove("first");

    net.connect();
    net.initiate(Initiate.delete(net.srp(), 1));

    assertThat(net.answers()).endsWith("srp 3: second/1 REMOVED");
  }

  @Test
  void aStatelessRouterSetsUpEachPathOfAReplyAndReportsNothing() {
    var stateless =
        new Bench("a-z 10G, a-b 10G, b-z 10G", Profile.DEFAULT.with(Capability.STATELESS));

    stateless.a.request("big", "z", 15 * G, LoadBalancing.of(4, G));
    stateless.pass(1);
    Request request = ((PcReq) stateless.heard.remove(0)).requests().get(0);
    stateless.a.receive(
        PcRep.of(
            Response.of(
                request.rp(),
                List.of(
                    new Response.Path(
                        stateless.route("a-z"), Attributes.of(BandwidthObject.ofBps(10 * G))),
                    new Response.Path(
                        stateless.route("a-b b-z"),
                        Attributes.of(BandwidthObject.ofBps(5 * G)))))));

    assertThat(request.bps()).isCloseTo(15 * G, withinPercentage(0.0001));
    assertThat(stateless.answers()).isEmpty();
    assertThat(List.of(stateless.reserved("a-z"), stateless.reserved("b-z")))
        .containsExactly(10 * G, 5 * G);
  }

  @Test
  void autoBandwidthHasEachLspAskForItsOwnShare() {
    net.create("large", "a-z", 3 * G, 7);
    net.create("small", "a-b b-z", G, 7);
    net.answers();

    net.a.offerTraffic("z", 8 * G);
    net.pass(Router.AUTO_BANDWIDTH_MILLIS);

    assertThat(net.answers())
        .containsExactlyInAnyOrder("large/1 UP, wants 6G", "small/1 UP, wants 2G");
  }
}

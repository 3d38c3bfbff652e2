package org.sheafpce.ted.ospf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.ospf.Lsas.hostname;
import static org.sheafpce.ted.ospf.Lsas.ip;
import static org.sheafpce.ted.ospf.Lsas.label;
import static org.sheafpce.ted.ospf.Lsas.local;
import static org.sheafpce.ted.ospf.Lsas.remote;
import static org.sheafpce.ted.ospf.Lsas.reservable;
import static org.sheafpce.ted.ospf.Lsas.tlv;
import static org.sheafpce.ted.ospf.Lsas.toLan;
import static org.sheafpce.ted.ospf.Lsas.toRouter;
import static org.sheafpce.ted.ospf.Lsas.word;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sheafpce.ted.AdjacencySid;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.LabelRange;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.LinkEnds;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;

/**
 * From LSAs on the wire to the topology. Router n has the id 10.0.0.n, and the address 10.1.mn.n on
 * its link to router m; a link is known by that address. Sheaf listens to router 1.
 */
class PictureTest {
  private static final float GIGABIT = 1.25e8f;

  private final Ted ted = new Ted();
  private final Wire wire = Wire.pointToPoint();
  private final FakeRouter r1 = wire.router(1);
  private final Picture picture = new Picture(ted.feed("ospf"), Domain.ospf(0), Wire.SHEAF_ID);

  PictureTest() {
    wire.afterEachEvent = () -> picture.update(wire.listener);
  }

  private static String id(int n) {
    return "10.0.0." + n;
  }

  private static String address(int n, int towards) {
    return "10.1." + Math.min(n, towards) + Math.max(n, towards) + "." + n;
  }

  private static Lsa router(int n, int... neighbours) {
    return Lsas.router(
        id(n),
        Arrays.stream(neighbours)
            .mapToObj(m -> toRouter(id(m), m == 100 ? "10.9.0.1" : address(n, m), 10))
            .toArray(byte[][]::new));
  }

  private static Lsa te(int n, int m) {
    return Lsas.te(
        id(n), m, 1, id(m), local(address(n, m)), remote(address(m, n)), reservable(GIGABIT));
  }

  /** 1 - 2 - 3 - 4 - 5 */
  private static List<Lsa> chain() {
    var lsas = new ArrayList<>(List.of(router(1, 100, 2), router(5, 4)));
    IntStream.rangeClosed(2, 4).forEach(n -> lsas.add(router(n, n - 1, n + 1)));
    IntStream.rangeClosed(1, 4).forEach(n -> lsas.addAll(List.of(te(n, n + 1), te(n + 1, n))));
    return lsas;
  }

  private Topology learn(List<Lsa> lsas) {
    lsas.forEach(r1::floods);
    wire.runUntilFull(r1);
    wire.settle();
    return ted.snapshot();
  }

  private Topology learn(Lsa... lsas) {
    return learn(List.of(lsas));
  }

  private Link link(String label) {
    return ted.snapshot().link(label).orElseThrow();
  }

  private Node node(String nameOrId) {
    return ted.snapshot().router(nameOrId).orElseThrow();
  }

  @Test
  void showsTheAreaOnceFullAndLeavesItselfOut() {
    chain().forEach(r1::floods);
    assertThat(ted.snapshot().complete()).isFalse();

    Topology topology = learn();

    assertThat(topology.complete()).isTrue();
    assertThat(topology.nodes()).hasSize(5).allMatch(Node::usable);
    assertThat(topology.links()).hasSize(8).allMatch(Link::usable);
  }

  @Test
  void carriesEveryTeAttribute() {
    learn(chain());
    byte[][] unreserved =
        IntStream.range(0, 8)
            .mapToObj(priority -> word(Float.floatToIntBits(1000f * priority)))
            .toArray(byte[][]::new);

    learn(
        Lsas.te(
            id(1),
            2,
            1,
            id(2),
            local("10.1.12.1"),
            tlv(5, word(-1)),
            tlv(6, word(Float.floatToIntBits(2 * GIGABIT))),
            reservable(GIGABIT),
            tlv(8, unreserved),
            tlv(9, word(0x80000001)),
            tlv(32770, new byte[5]),
            tlv(16, word(7), word(-2)),
            tlv(27, word(0x80000000 | 1500))));

    assertThat(link("10.1.12.1").attributes())
        .hasToString(
            "maximum=2000000000 reservable=1000000000"
                + " unreserved=[0, 8000, 16000, 24000, 32000, 40000, 48000, 56000]"
                + " te=4294967295 igp=10 delay=1500 colours=0x80000001 srlgs=[7, 4294967294]");
    assertThat(link("10.1.12.2").unreserved(0)).as("absent is not zero").isEmpty();
  }

  @Test
  void aBandwidthThatIsNoNumberIsAbsent() {
    learn(chain());

    learn(Lsas.te(id(1), 2, 1, id(2), local("10.1.12.1"), reservable(Float.NaN)));

    assertThat(link("10.1.12.1").state()).isEqualTo(Link.State.NO_TE_DATA);
  }

  @Test
  void theOrderOfArrivalMakesNoDifference() {
    List<String> expected = describe(learn(chain()));
    for (int seed = 0; seed < 20; seed++) {
      var other = new PictureTest();
      List<Lsa> shuffled = chain();
      Collections.shuffle(shuffled, new Random(seed));
      other.learn();
      shuffled.forEach(other::learn);

      assertThat(describe(other.ted.snapshot())).as("seed %d", seed).isEqualTo(expected);
    }
  }

  private static List<String> describe(Topology topology) {
    return topology
        .links()
        .map(link -> link.state() + " " + link.ends() + " " + link.attributes() + link.stale())
        .sorted()
        .toList();
  }

  @Test
  void aLinkEndsWithEitherRouterLsaThoughItsTeLsasStay() {
    learn(chain());
    learn(router(3, 2, 4, 5), router(5, 3, 4));

    learn(router(4, 3));

    assertThat(link("10.1.45.4").state()).isEqualTo(Link.State.WITHDRAWN);
    assertThat(link("10.1.45.5").state()).isEqualTo(Link.State.UNPAIRED);
  }

  @Test
  void aLinkWhoseTeLsaIsFlushedIsListedWithoutTeData() {
    learn(chain());

    r1.flushes(te(2, 3));
    wire.settle();

    assertThat(link("10.1.23.2").state()).isEqualTo(Link.State.NO_TE_DATA);
    assertThat(link("10.1.23.2").igpMetric()).isEqualTo(10);
  }

  @Test
  void theFarEndsAddressComesFromTheReverseLinkWhenARouterGivesItsOwn() {
    learn(chain());

    learn(
        Lsas.te(id(2), 3, 1, id(3), local("10.1.23.2"), remote("10.1.23.2"), reservable(GIGABIT)));

    assertThat(link("10.1.23.2").usable()).isTrue();
    assertThat(link("10.1.23.2").remoteAddress())
        .isEqualTo(Ipv4.parse("10.1.23.3").toInetAddress());
  }

  @Test
  void routersThatDiedTogetherAreGoneThoughTheirLsasStillListEachOther() {
    learn(chain());

    Topology topology = learn(router(3, 2));

    assertThat(topology.routerCount()).isEqualTo(3);
    assertThat(link("10.1.45.4").state()).isEqualTo(Link.State.WITHDRAWN);
    assertThat(topology.stale()).isFalse();
    assertThat(learn(router(3, 2, 4)).usableLinkCount()).isEqualTo(8);
  }

  @Test
  void aParallelLinkDoesNotTakeTheTeDataThatADeadOneLeftBehind() {
    learn(chain());

    learn(
        Lsas.router(id(4), toRouter(id(3), "10.1.34.4", 10), toRouter(id(5), "10.2.45.4", 10)),
        Lsas.router(id(5), toRouter(id(4), "10.2.45.5", 10)));

    assertThat(link("10.2.45.4").state()).isEqualTo(Link.State.NO_TE_DATA);
  }

  @Test
  void parallelUnnumberedLinksAreToldApartByTheirInterfaceIds() {
    learn(
        Lsas.router(id(1), toRouter(id(2), "0.0.0.11", 10), toRouter(id(2), "0.0.0.12", 10)),
        Lsas.router(id(2), toRouter(id(1), "0.0.0.21", 10), toRouter(id(1), "0.0.0.22", 10)),
        Lsas.te(id(1), 1, 1, id(2), tlv(11, word(11), word(22)), reservable(GIGABIT)),
        Lsas.te(id(1), 2, 1, id(2), tlv(11, word(12), word(21)), reservable(2 * GIGABIT)));

    assertThat(link("10.0.0.1%11").reservable()).isEqualTo(1_000_000_000L);
    assertThat(link("10.0.0.1%12").reservable()).isEqualTo(2_000_000_000L);
    assertThat(link("10.0.0.2%22").ends()).isEqualTo(LinkEnds.unnumbered(22, 11));
  }

  @Test
  void aTeLinkThatNamesNoInterfaceBelongsToTheOnlyLinkToItsNeighbour() {
    learn(router(1, 2), router(2, 1), Lsas.te(id(1), 1, 1, id(2), reservable(GIGABIT)));

    assertThat(link("10.1.12.1").reservable()).isEqualTo(1_000_000_000L);
  }

  private List<Lsa> lan(String designated, int designatedRouter, int... members) {
    var lsas = new ArrayList<Lsa>();
    var ids = new ArrayList<>(List.of(Wire.SHEAF_ID.toString()));
    for (int n : members) {
      lsas.add(Lsas.router(id(n), toLan(designated, "10.2.0." + n, 5)));
      ids.add(id(n));
    }
    lsas.add(Lsas.network(designated, id(designatedRouter), ids.toArray(String[]::new)));
    return lsas;
  }

  @Test
  void aLanIsCrossedAndSurvivesItsDesignatedRouter() {
    for (int n = 1; n <= 3; n++) {
      r1.floods(Lsas.te(id(n), 1, 2, "10.2.0.3", local("10.2.0." + n), reservable(GIGABIT)));
    }
    Topology before = learn(lan("10.2.0.3", 3, 1, 2, 3));
    assertThat(before.routerCount()).isEqualTo(3);
    assertThat(before.links()).hasSize(6).allMatch(Link::usable);

    Topology after = learn(lan("10.2.0.2", 2, 1, 2));

    assertThat(after.stale()).isFalse();
    assertThat(after.links().filter(Link::usable))
        .extracting(link -> after.node(link.from()).name() + ">" + after.node(link.to()).name())
        .containsExactlyInAnyOrder(
            "10.0.0.1>lan-10.2.0.2",
            "10.0.0.2>lan-10.2.0.2",
            "lan-10.2.0.2>10.0.0.1",
            "lan-10.2.0.2>10.0.0.2");
  }

  @Test
  void aDesignatedRouterThatTookANewIdIsBelievedOverItsFormerSelf() {
    learn(lan("10.2.0.3", 3, 1, 2, 3));
    wire.run(5);

    Topology topology =
        learn(
            Lsas.router(id(9), toLan("10.2.0.3", "10.2.0.3", 5)),
            Lsas.network("10.2.0.3", id(9), id(1), id(2), id(9)));

    assertThat(topology.nodes().filter(node -> node.usable() && !node.lan()))
        .extracting(Node::name)
        .containsExactlyInAnyOrder(id(1), id(2), id(9));
  }

  private static byte[] block(int first, int size) {
    return tlv(9, word(size << 8), tlv(1, label(first)));
  }

  private static Lsa prefix(int n, int instance, int routeType, int flags, int algorithm, int sid) {
    byte[] head = word(routeType << 24 | 32 << 16 | flags);
    byte[] prefix = tlv(1, head, ip("10.3.0." + instance), tlv(2, word(algorithm), word(sid)));
    return Lsas.lsa(10, "7.0.0." + instance, id(n), prefix);
  }

  @Test
  void learnsARoutersNameIdsAndSegmentRouting() {
    learn(chain());

    learn(
        Lsas.routerInfo(
            id(2),
            hostname("par1\033[2J\0"),
            tlv(8, new byte[] {1, 0}),
            block(16000, 100),
            block(900, 10),
            tlv(12, new byte[] {2, 4, 1, 10})),
        Lsas.lsa(10, "1.0.0.0", id(2), tlv(1, ip("192.0.2.2"))),
        prefix(2, 1, 1, 0x40, 0, 42),
        prefix(2, 2, 3, 0x40, 0, 43), // of a router in another area
        prefix(2, 3, 1, 0, 0, 44), // anycast
        prefix(2, 4, 1, 0x40, 128, 45)); // of another algorithm

    Node node = node("192.0.2.2");
    assertThat(node).isEqualTo(node(id(2)));
    assertThat(node.name()).isEqualTo("par1?[2J");
    assertThat(node.srgb()).containsExactly(new LabelRange(16000, 100), new LabelRange(900, 10));
    assertThat(node.nodeSids()).containsExactly(42);
    assertThat(node.maxSidDepth()).hasValue(10);
  }

  @Test
  void aGlobalBlockWithAReservedLabelIsNoBlock() {
    learn(chain());

    learn(Lsas.routerInfo(id(2), tlv(8, new byte[1]), block(3, 100), block(16000, 100)));

    assertThat(node(id(2)).srgb()).isEmpty();
  }

  @Test
  void learnsAdjacencySidsOnALanByTheRouterThatTheyLeadTo() {
    learn(lan("10.2.0.3", 3, 1, 2, 3));
    byte[] link =
        tlv(
            1,
            word(2 << 24),
            ip("10.2.0.3"),
            ip("10.2.0.1"),
            tlv(2, word(0x60 << 24), label(15003)),
            tlv(2, word(0x70 << 24), label(15009)), // of a group
            tlv(3, word(0xe0 << 24), ip(id(2)), label(15002)));

    learn(Lsas.lsa(10, "8.0.0.1", id(1), link));

    assertThat(link("10.2.0.1").adjacencySids())
        .containsExactly(
            new AdjacencySid(15003, NodeKey.router(Domain.ospf(0), id(3)), false),
            new AdjacencySid(15002, NodeKey.router(Domain.ospf(0), id(2)), true));
  }

  @Test
  void aHostRouterCarriesNoTransit() {
    learn(chain());

    learn(Lsas.lsa(1, id(5), id(5), word(0x80 << 24 | 1), toRouter(id(4), "10.1.45.5", 10)));

    assertThat(node(id(5)).overloaded()).isTrue();
  }

  @Test
  void losingTheNeighbourKeepsThePictureAsStaleUntilItIsToldAnew() {
    learn(chain());

    r1.silent = true;
    wire.run(Wire.DEAD_SECONDS + 1);
    assertThat(ted.snapshot().stale()).isTrue();
    assertThat(ted.snapshot().usableLinkCount()).isEqualTo(8);

    r1.floods(router(4, 3));
    r1.silent = false;
    Topology topology = learn();
    assertThat(topology.stale()).isFalse();
    assertThat(topology.usableLinkCount()).isEqualTo(6);
  }

  @Test
  void aNeighbourThatShutsDownAndStartsEmptyDoesNotTakeTheNetworkWithIt() {
    learn(chain());

    r1.flushes(router(1));
    wire.settle();
    assertThat(ted.snapshot().stale()).isTrue();
    r1.restart();
    wire.run(2);
    Topology alone = learn(router(1, 100));

    assertThat(alone.stale()).isTrue();
    assertThat(alone.usableLinkCount()).as("all but the neighbour's own").isEqualTo(6);
    assertThat(picture.problem().orElseThrow()).contains("cut off");

    Topology rejoined = learn(chain());
    assertThat(rejoined.stale()).isFalse();
    assertThat(rejoined.usableLinkCount()).isEqualTo(8);
    assertThat(picture.problem()).isEmpty();
  }

  @Test
  void aFailureThatCutsTheNeighbourOffIsPassedOnAndTheFarSideIsKept() {
    learn(chain());

    Topology topology = learn(router(2, 1));

    assertThat(link("10.1.23.2").state()).isEqualTo(Link.State.WITHDRAWN);
    assertThat(link("10.1.34.3").usable()).isTrue();
    assertThat(topology.stale()).isTrue();
  }

  @Test
  void aNeighbourThatHasNotJoinedItsAreaYetGivesNoFirstPicture() {
    assertThat(learn(router(1, 100)).complete()).isFalse();
    assertThat(learn(chain()).complete()).isTrue();
  }
}

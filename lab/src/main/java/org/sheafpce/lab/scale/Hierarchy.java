package org.sheafpce.lab.scale;

import com.google.common.net.InetAddresses;
import java.net.Inet4Address;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sheafpce.lab.network.Layout;

/**
 * A carrier's network of any size, made of regions: {@link #toString} describes it. The same size
 * gives the same network. Links {@code 2c} and {@code 2c + 1} are the directions of cable {@code
 * c}.
 */
public final class Hierarchy {
  private static final int CORES = 2;
  private static final int AGGREGATORS = 8;
  private static final int ACCESSES = 90;
  private static final int NODES = CORES + AGGREGATORS + ACCESSES;
  private static final int UPLINKS = 4;
  private static final int TRUNKS = 9;

  // A region's cables: the uplinks and the ring cable of each access router, the same of each
  // aggregation router, the cable between its core routers, and its trunks to other regions.
  private static final int FIRST_AGGREGATION_CABLE = ACCESSES * (UPLINKS + 1);
  private static final int FIRST_CORE_CABLE = FIRST_AGGREGATION_CABLE + AGGREGATORS * (UPLINKS + 1);
  private static final int CABLES = FIRST_CORE_CABLE + 1 + TRUNKS;

  private static final long GIGA = 1_000_000_000L;
  private static final int FIRST_ID = InetAddresses.coerceToInteger(Layout.LOOPBACK_IDS);

  private final int regions;

  /** By link, the node that it leaves. */
  private final int[] from;

  private final int[] metrics;
  private int cablesMade;

  private Hierarchy(int regions) {
    this.regions = regions;
    from = new int[2 * regions * CABLES];
    metrics = new int[regions * CABLES];
    var random = new SplittableRandom(regions);
    for (int region = 0; region < regions; region++) {
      addRegion(region, random);
    }
  }

  /** The network nearest this size. The smallest has 200 nodes. */
  public static Hierarchy of(int nodes) {
    return new Hierarchy(Math.max(2, (nodes + NODES / 2) / NODES));
  }

  private void addRegion(int region, SplittableRandom random) {
    int core = region * NODES;
    int aggregator = core + CORES;
    int access = aggregator + AGGREGATORS;
    for (int i = 0; i < ACCESSES; i++) {
      for (int uplink = 0; uplink < UPLINKS; uplink++) {
        addCable(access + i, aggregator + (2 * i + uplink) % AGGREGATORS, 100 + random.nextInt(20));
      }
      addCable(access + i, access + (i + 1) % ACCESSES, 100 + random.nextInt(20));
    }
    for (int i = 0; i < AGGREGATORS; i++) {
      for (int uplink = 0; uplink < UPLINKS; uplink++) {
        addCable(aggregator + i, core + uplink % CORES, 20 + random.nextInt(10));
      }
      addCable(aggregator + i, aggregator + (i + 1) % AGGREGATORS, 20 + random.nextInt(10));
    }
    addCable(core, core + 1, 5);
    for (int trunk = 0; trunk < TRUNKS; trunk++) {
      int distance = trunk < CORES ? 1 : (int) Math.pow(regions, random.nextDouble());
      int plane = trunk % CORES;
      int metric = 10 + Math.min(distance, regions - distance) * 200 / regions + random.nextInt(10);
      addCable(core + plane, (region + distance) % regions * NODES + plane, metric);
    }
  }

  private void addCable(int near, int far, int metric) {
    from[2 * cablesMade] = near;
    from[2 * cablesMade + 1] = far;
    metrics[cablesMade++] = metric;
  }

  public int nodeCount() {
    return regions * NODES;
  }

  /** Directed links. */
  public int linkCount() {
    return from.length;
  }

  public Layout.Node node(int index) {
    int place = index % NODES;
    String role = place < CORES ? "core" : place < CORES + AGGREGATORS ? "agg" : "pe";
    return new Layout.Node(index, "r" + index / NODES + "-" + role + place, id(index), false);
  }

  /** A node's router id, which is a loopback address. */
  public Inet4Address id(int node) {
    return InetAddresses.fromInteger(FIRST_ID + node);
  }

  public int from(int link) {
    return from[link];
  }

  public int to(int link) {
    return from[link ^ 1];
  }

  public int metric(int link) {
    return metrics[link / 2];
  }

  /** In bits per second, as a flood's float says them. */
  public long capacity(int link) {
    int cable = link / 2 % CABLES;
    long bps = (cable < FIRST_AGGREGATION_CABLE ? 10 : cable < FIRST_CORE_CABLE ? 100 : 400) * GIGA;
    return (long) ((float) (bps / 8.0) * 8.0);
  }

  /** This many access routers, spread evenly over the regions; all of them if there are fewer. */
  public int[] accessRouters(int count) {
    int all = regions * ACCESSES;
    int taken = Math.min(count, all);
    return IntStream.range(0, taken).map(i -> access((int) ((long) i * all / taken))).toArray();
  }

  /** An access router in another region than this node's. */
  public int accessAwayFrom(int node, SplittableRandom random) {
    int region = (node / NODES + 1 + random.nextInt(regions - 1)) % regions;
    return access(region * ACCESSES + random.nextInt(ACCESSES));
  }

  private static int access(int ordinal) {
    return ordinal / ACCESSES * NODES + CORES + AGGREGATORS + ordinal % ACCESSES;
  }

  /** One of the links from an access or aggregation router to the tier above. */
  int uplink(int node, SplittableRandom random) {
    int place = node % NODES - CORES;
    int first =
        place < AGGREGATORS
            ? FIRST_AGGREGATION_CABLE + place * (UPLINKS + 1)
            : (place - AGGREGATORS) * (UPLINKS + 1);
    return 2 * (node / NODES * CABLES + first + random.nextInt(UPLINKS));
  }

  /** The link from an access router to the next in its ring, which no drawn route crosses. */
  int ringLink(int node) {
    return 2
        * (node / NODES * CABLES + (node % NODES - CORES - AGGREGATORS) * (UPLINKS + 1) + UPLINKS);
  }

  /** The links between core routers. */
  IntStream coreLinks() {
    return IntStream.range(0, linkCount()).filter(link -> link / 2 % CABLES >= FIRST_CORE_CABLE);
  }

  /** A link of each trunk that the core stays connected without. */
  IntStream spareTrunks() {
    return coreLinks()
        .filter(link -> link % 2 == 0 && link / 2 % CABLES > FIRST_CORE_CABLE + CORES);
  }

  @Override
  public String toString() {
    return """
        The network has %,d nodes and %,d directed links, in %,d regions. A region has 90 access
        routers with four 10G uplinks each, 8 aggregation routers with four 100G uplinks each, a ring
        in both those tiers, 2 core routers, and nine 400G trunks to other regions, near ones more
        often than far ones."""
        .formatted(nodeCount(), linkCount(), regions)
        .replace('\n', ' ');
  }
}

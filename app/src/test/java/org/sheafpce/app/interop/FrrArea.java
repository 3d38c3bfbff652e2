package org.sheafpce.app.interop;

import static org.sheafpce.app.interop.Testbed.await;
import static org.sheafpce.app.interop.Testbed.template;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Four FRR routers in one OSPF area, with MD5 on every interface, and a host for Sheaf.
 *
 * <pre>
 *   pce --- r1 --- r2 --- r4
 *    |       |      |      |
 *    |      r3      |      |
 *    |       |      |      |
 *    +-------+-LAN--+------+
 * </pre>
 *
 * Router n has the address 10.0.mn.n on its link to router m, and 10.0.9.n on the LAN.
 */
final class FrrArea {
  static final String SHEAF_ID = "192.0.2.100";
  static final String SHEAF_ADDRESS = "10.0.1.100";

  /** Sheaf's settings for its two interfaces. */
  static final String TO_R1 = RunningSheaf.ospfInterface("to-r1", "md5", "network: point-to-point");

  static final String TO_LAN = RunningSheaf.ospfInterface("lan", "md5", "network: broadcast");

  /** Stands for the LAN, where a router's number would. */
  static final int LAN = 9;

  /** One direction of a link as it is configured. No two are alike, so none passes for another. */
  record TeLink(int from, int to, int igpMetric, int teMetric, int gigabits) {
    String address() {
      int subnet = to == LAN ? LAN : 10 * Math.min(from, to) + Math.max(from, to);
      return "10.0." + subnet + "." + from;
    }

    String name() {
      return to == LAN ? "lan" : "to-r" + to;
    }

    /** A multiple of 1.024 Gbit/s, which both a float and FRR's six digits hold exactly. */
    long reservableBps() {
      return gigabits * 1_024_000_000L;
    }

    long maximumBps() {
      return 2 * reservableBps();
    }

    int delayMicros() {
      return 1000 * from + to;
    }
  }

  /** From r1 to r4, the IGP goes by r2, and the least TE metric by r3, which has less room. */
  static final List<TeLink> LINKS =
      List.of(
          new TeLink(1, 2, 10, 11, 20),
          new TeLink(2, 1, 10, 12, 21),
          new TeLink(2, 4, 10, 13, 22),
          new TeLink(4, 2, 10, 14, 23),
          new TeLink(1, 3, 20, 1, 10),
          new TeLink(3, 1, 20, 2, 11),
          new TeLink(2, LAN, 100, 90, 12),
          new TeLink(3, LAN, 20, 3, 13),
          new TeLink(4, LAN, 20, 4, 14));

  final Host pce;
  final List<FrrRouter> routers = new ArrayList<>();

  private final Map<FrrRouter, Process> ospfds = new HashMap<>();

  FrrArea(Testbed testbed) throws IOException {
    Host lan = testbed.host("lan");
    lan.ip("link add switch up type bridge mcast_snooping 0");
    for (int n = 1; n <= 4; n++) {
      routers.add(new FrrRouter(testbed, n));
    }
    for (TeLink link : LINKS) {
      Host host = router(link.from()).host;
      if (link.to() == LAN) {
        plug(host, lan);
      } else if (link.from() < link.to()) {
        host.cable(link.name(), router(link.to()).host, "to-r" + link.from());
      }
      host.ip("address add " + link.address() + "/24 dev " + link.name());
    }
    pce = testbed.host("pce");
    plug(pce, lan);
    pce.ip("address add 10.0.9.100/24 dev lan");
    cableToR1();

    for (FrrRouter router : routers) {
      router.start("zebra");
      startOspf(router);
    }
    await("r1 has the TE data of every link")
        .until(() -> count("Maximum Reservable", router(1)) == LINKS.size());
  }

  FrrRouter router(int number) {
    return routers.get(number - 1);
  }

  void cableToR1() {
    pce.cable("to-r1", router(1).host, "to-pce");
    pce.ip("address add " + SHEAF_ADDRESS + "/24 dev to-r1");
    pce.ip("route add " + router(1).id + " via 10.0.1.1");
    router(1).host.ip("address add 10.0.1.1/24 dev to-pce");
  }

  void startOspf(FrrRouter router) throws IOException {
    ospfds.put(router, router.start("ospfd"));
    var config = new StringBuilder();
    for (TeLink link : LINKS) {
      if (link.from() == router.number) {
        config.append(teLink(link));
        String network = link.to() == LAN ? "broadcast" : "point-to-point";
        config.append(ospfInterface(router, link.name(), network, link.igpMetric()));
      }
    }
    if (router.number == 1) {
      config.append(ospfInterface(router, "to-pce", "point-to-point", 1));
    }
    config.append(template("frr/router.conf", Map.of("id", router.id, "index", router.number)));
    router.configure(config.toString());
  }

  void stopOspf(FrrRouter router) {
    Host.stop(ospfds.remove(router));
  }

  private static void plug(Host host, Host lan) {
    host.cable("lan", lan, host.name);
    lan.ip("link set " + host.name + " master switch");
  }

  /** Router 2 is never designated, so that Sheaf meets every kind of neighbour on the LAN. */
  private static String ospfInterface(FrrRouter router, String name, String network, int cost)
      throws IOException {
    int priority = router.number == 2 ? 0 : 1;
    return template(
        "frr/ospf-interface.conf",
        Map.of(
            "interface",
            name,
            "network",
            network,
            "priority",
            priority,
            "cost",
            cost,
            "secret",
            RunningSheaf.SECRET));
  }

  private static String teLink(TeLink link) throws IOException {
    return template(
        "frr/te-link.conf",
        Map.of(
            "interface",
            link.name(),
            "metric",
            link.teMetric(),
            "maximum",
            link.maximumBps() / 8,
            "reservable",
            link.reservableBps() / 8,
            "colours",
            "0x" + Integer.toHexString(1 << link.from()),
            "delay",
            link.delayMicros()));
  }

  private static long count(String text, FrrRouter router) {
    return router
        .show("ip ospf database opaque-area")
        .lines()
        .filter(l -> l.contains(text))
        .count();
  }
}

package org.sheafpce.app.interop;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.app.interop.RunningSheaf.SECRET;
import static org.sheafpce.app.interop.Testbed.await;
import static org.sheafpce.app.interop.Testbed.template;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * What FRR 8 cannot show: the HMACs. BIRD's router id is above Sheaf's, so here Sheaf is also the
 * slave of each exchange.
 */
@Tag("interop")
class BirdOspfTest {
  private static final int EXTERNAL_ROUTES = 2000;

  /** Each is on an interface and in an area of its own, as Sheaf and as BIRD spell it. */
  private record Case(String algorithm, String birdAlgorithm, String areaType) {}

  private static final List<Case> CASES =
      List.of(
          new Case("hmac-sha-256", "hmac sha256", "normal"),
          new Case("hmac-sha-1", "hmac sha1", "stub"),
          new Case("hmac-sha-384", "hmac sha384", "nssa"),
          new Case("hmac-sha-512", "hmac sha512", "normal"),
          new Case("md5", "keyed md5", "normal"),
          new Case("simple", "", "normal"));

  @Test
  void reachesFullWithEveryAlgorithmAndInEveryKindOfArea() throws IOException {
    try (var testbed = new Testbed("bird-ospf")) {
      Host bird = testbed.host("bird");
      Host pce = testbed.host("pce");
      var areas = new StringBuilder();
      var interfaces = new ArrayList<String>();
      for (int n = 0; n < CASES.size(); n++) {
        Case each = CASES.get(n);
        String name = "link" + n;
        pce.cable(name, bird, name);
        pce.ip("address add 10.0.%d.100/24 dev %s".formatted(n, name));
        bird.ip("address add 10.0.%d.200/24 dev %s".formatted(n, name));
        areas.append(birdArea(n, name, each));
        String settings = "network: point-to-point, area: " + n + ", area-type: " + each.areaType;
        interfaces.add(RunningSheaf.ospfInterface(name, each.algorithm, settings));
      }
      String control = start(bird, areas.toString());

      try (var sheaf = new RunningSheaf(pce, "192.0.2.100", interfaces.toArray(String[]::new))) {
        await("both sides are Full on every interface")
            .untilAsserted(
                () -> {
                  assertThat(bird.run("birdc", "-s", control, "show ospf neighbors").lines())
                      .filteredOn(line -> line.contains("Full/PtP"))
                      .hasSameSizeAs(CASES);
                  assertThat(sheaf.run("show status").lines())
                      .filteredOn(line -> line.contains("192.0.2.200 Full"))
                      .hasSameSizeAs(CASES);
                });
      }
    }
  }

  private static String birdArea(int area, String name, Case each) {
    String authentication =
        each.birdAlgorithm.isEmpty()
            ? "simple; password \"%s\";".formatted(SECRET)
            : "cryptographic; password \"%s\" { id 1; algorithm %s; };"
                .formatted(SECRET, each.birdAlgorithm);
    return "area %d { %s interface \"%s\" { type ptp; hello 1; dead 10; authentication %s }; };\n"
        .formatted(
            area, each.areaType.equals("normal") ? "" : each.areaType + ";", name, authentication);
  }

  /** Returns BIRD's control socket. */
  private static String start(Host bird, String areas) throws IOException {
    String routes =
        IntStream.range(0, EXTERNAL_ROUTES)
            .mapToObj(n -> "route 198.18.%d.%d/32 blackhole;".formatted(n / 256, n % 256))
            .collect(joining("\n"));
    Path config = bird.home.resolve("bird.conf");
    Files.writeString(
        config, template("bird/router.conf", Map.of("routes", routes, "areas", areas)));
    Path control = bird.home.resolve("bird.ctl");
    bird.start("bird", List.of("bird", "-f", "-c", config.toString(), "-s", control.toString()));
    await("BIRD runs; see " + bird.log("bird")).until(() -> Files.exists(control));
    return control.toString();
  }
}

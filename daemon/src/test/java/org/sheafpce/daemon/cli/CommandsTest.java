package org.sheafpce.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Rig;

/** What commands do, through the real engine and store. */
class CommandsTest {
  private static final String ADD_GOLD =
      "demand add gold --from par --to 127.1.0.3 --bandwidth 14G";

  private Rig rig;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    rig = new Rig(folder, "");
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void aDemandIsPlacedEditedAndRemoved() {
    assertThat(done(ADD_GOLD))
        .startsWith("gold: 14 Gbit/s from par to fra on 2 members, 6 router states.");
    JsonNode gold = rig.run("show demand gold --json").json();
    assertThat(gold.get("state").asText()).isEqualTo("pending");
    assertThat(gold.get("carried_bps").asLong(-1)).isZero();
    assertThat(gold.get("members").findValues("nodes"))
        .map(JsonNode::toString)
        .containsExactlyInAnyOrder("[\"par\",\"bru\",\"fra\"]", "[\"par\",\"str\",\"fra\"]");

    done("demand set gold --setup-priority 3 --local-protection --max-lsps 4");
    done("demand set gold --bandwidth 2G");
    assertThat(done("demand export")).endsWith("gold,par,fra,2G,lsps,3,3,yes,auto,4\n");
    done("demand set gold --no-local-protection --max-lsps none");
    assertThat(done("demand export")).endsWith("gold,par,fra,2G,lsps,3,3,no,auto\n");

    done("demand remove gold");
    assertThat(demands()).isZero();
    assertThat(rig.run("demand remove gold").status()).isEqualTo(1);
  }

  @Test
  void aDryRunPrintsAndExitsTheSameAndStoresNothing() {
    String tooBig = ADD_GOLD.replace("14G", "17G");
    assertThat(rig.run(tooBig + " --dry-run"))
        .isEqualTo(rig.run(tooBig))
        .returns(1, Rig.Result::status);
    assertThat(rig.run(tooBig).err()).contains("16 Gbit/s");

    String tried = done(ADD_GOLD + " --dry-run");

    assertThat(demands()).isZero();
    assertThat(done(ADD_GOLD)).isEqualTo(tried);
  }

  @Test
  void everyShowPrintsTextOrOneJsonObject() {
    done(ADD_GOLD);
    for (String what :
        List.of(
            "status",
            "sessions",
            "topology",
            "router par",
            "links",
            "link par-bru",
            "demands",
            "demand gold",
            "lsps",
            "orders",
            "load",
            "drains",
            "events")) {
      assertThat(done("show " + what)).as(what).isNotBlank().doesNotContain("null", "\033", " \n");
      assertThat(done("show " + what + " --json")).as(what).hasLineCount(1).startsWith("{");
    }
    assertThat(done("show status --json"))
        .startsWith("{\"nodes\":4,\"links\":8,\"sessions\":0,\"lsps\":0,\"demands\":1,");
    assertThat(rig.run("show load --json").json().at("/routers/0").fieldNames())
        .toIterable()
        .contains("router_id", "states", "refresh_msgs_per_s");
  }

  @Test
  void tablesAreAligned() {
    done(ADD_GOLD);
    done("demand add a-longer-name --from fra --to bru --bandwidth 400M");

    assertThat(done("show demands").lines())
        .containsExactlyInAnyOrder(
            "Demand         From  To   State     Bandwidth  Carried  Members  States",
            "a-longer-name  fra   bru  pending  400 Mbit/s  0 bit/s        1       0",
            "gold           par   fra  pending   14 Gbit/s  0 bit/s        2       0");
  }

  @Test
  void aReadOnlyUserMayLookAndTryButNotChange() {
    done(ADD_GOLD);
    String csv = "name,from,to,bandwidth\nnew,fra,par,1G\n";
    String before = done("show events --json");

    for (String line :
        List.of(
            "demand add new --from fra --to par --bandwidth 1G",
            "demand set gold --bandwidth 1G",
            "demand remove gold",
            "demand import",
            "pause",
            "resume par",
            "drain router bru",
            "undrain link par-bru",
            "optimize --apply")) {
      assertThat(rig.run(Rig.VIEWER, line, csv))
          .as(line)
          .isEqualTo(new Rig.Result(1, "", "guest is read-only, and may not change anything.\n"));
    }
    for (String line :
        List.of(
            "show load",
            "demand export",
            "demand set gold --bandwidth 1G --dry-run",
            "demand import --dry-run",
            "optimize",
            "what-if --fail-link par-bru --add fra par 1G",
            "what-if --import",
            "what-if every-link")) {
      assertThat(rig.run(Rig.VIEWER, line, csv)).as(line).returns(0, Rig.Result::status);
    }
    assertThat(done("show events --json")).isEqualTo(before);
  }

  @Test
  void everyChangeIsLoggedWithItsUser() {
    for (String line :
        List.of(
            ADD_GOLD,
            "demand set gold --bandwidth 1G",
            "pause par",
            "resume",
            "drain router str",
            "undrain router str",
            "demand remove gold")) {
      long before = done("show events --json").split("\"who\":\"noc\"").length;

      done(line);

      assertThat(done("show events --json").split("\"who\":\"noc\"").length)
          .as(line)
          .isGreaterThan((int) before);
    }
  }

  @Test
  void anImportIsAllOrNothing() {
    String header = "name,from,to,bandwidth\none,par,fra,9G\n";

    var tooBig = rig.run(Rig.ADMIN, "demand import", header + "two,par,fra,9G\n");
    var misspelt = rig.run(Rig.ADMIN, "demand import", header + "two,par,fra,9 furlongs\n");

    assertThat(tooBig.status()).isEqualTo(1);
    assertThat(misspelt.status()).isEqualTo(2);
    assertThat(misspelt.err()).startsWith("standard input:3: bandwidth \"9 furlongs\"");
    assertThat(demands()).isZero();

    var fitting = rig.run(Rig.ADMIN, "demand import", header + "two,par,fra,7G\n");
    assertThat(fitting.status()).isZero();
    assertThat(fitting.err()).containsOnlyOnce("par has no PCEP session");
    String exported = done("demand export");
    assertThat(rig.run(Rig.ADMIN, "demand import", exported).status()).isEqualTo(1);
    assertThat(rig.run(Rig.ADMIN, "demand import --replace", exported).status()).isZero();
    assertThat(demands()).isEqualTo(2);
  }

  @Test
  void anImportTakesTheCodePageThatItIsGiven() {
    byte[] table =
        "name,from,to,bandwidth\none,par,Łódź,1G".getBytes(Charset.forName("windows-1250"));

    assertThat(rig.run(Rig.ADMIN, "demand import --encoding windows-1250", table).err())
        .startsWith("There is no router Łódź");
    assertThat(rig.run(Rig.ADMIN, "demand import", table).err()).contains("give --encoding");
  }

  @Test
  void aWaitThatEndsInVainFailsButKeepsTheDemand() {
    var result = rig.run(ADD_GOLD + " --wait --timeout 1ms");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("gold is stored, but");
    assertThat(demands()).isEqualTo(1);
  }

  private String done(String line) {
    var result = rig.run(line);
    assertThat(result.status()).as(line + ": " + result.err()).isZero();
    return result.out();
  }

  private int demands() {
    return rig.run("show status --json").json().get("demands").asInt();
  }
}

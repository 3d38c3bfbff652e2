package org.sheafpce.daemon.ha;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Rig;
import org.sheafpce.daemon.backup.Backups;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.http.Client;
import org.sheafpce.daemon.store.Contents;
import org.sheafpce.daemon.store.Samples;

/** Whole daemons on a real etcd. */
@Tag("interop")
class ElectionTest {
  private static final String ADD = "demand add %s --from par --to fra --bandwidth 1G";

  /** Longer than any test's patience, so that only a resignation can free the seat. */
  private static final String LONG_LEASE = "lease: 10m";

  @TempDir Path folder;
  private final List<AutoCloseable> running = new ArrayList<>();

  @AfterEach
  void stop() throws Exception {
    while (!running.isEmpty()) {
      running.remove(running.size() - 1).close();
    }
  }

  @Test
  void aStandbyFollowsNamesTheLeaderAndTakesOverWhenItResigns() throws Exception {
    EtcdServer etcd = etcd();
    Rig a = daemon("a", etcd.url(), LONG_LEASE).leading();
    a.run(ADD.formatted("gold"));
    String deadMemberFirst = "http://127.0.0.1:" + EtcdServer.freePort() + ", " + etcd.url();
    Rig b = daemon("b", deadMemberFirst, LONG_LEASE);
    awaitDemands(b, "gold");

    a.run(ADD.formatted("silver"));
    a.run("demand remove gold");
    a.run("drain link par-str");
    a.run("undrain link par-str");
    a.run("pause");
    await().atMost(Rig.PATIENCE).until(() -> status(b).get("paused").asBoolean());

    assertThat(names(b)).containsExactly("silver");
    assertThat(b.daemon().operations().drains()).isEmpty();
    assertThat(status(b).get("ha").toString())
        .isEqualTo(
            "{'name':'b','role':'standby','leader':'a','leader_address':'a.example.net','etcd':'ok'}"
                .replace('\'', '"'));
    Rig.Result refused = b.run(ADD.formatted("bronze"));
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("Make changes on the leader, a at a.example.net.");
    assertThat(http(b).send("DELETE /api/v1/demands/silver").status()).isEqualTo(503);
    assertThat(http(b).send("GET /health").json().get("role").asText()).isEqualTo("standby");
    assertThat(http(b).send("GET /health/leader").status()).isEqualTo(503);
    assertThat(http(a).send("GET /health/leader").status()).isEqualTo(200);
    assertThat(http(b).send("GET /metrics").text())
        .contains("sheaf_leader 0.0", "sheaf_store_up 1.0");
    assertThatThrownBy(() -> Backups.restore(config("c", etcd.url(), ""), backup(etcd), true))
        .hasMessageContaining("is in use: a at a.example.net leads");

    a.close();

    assertThat(b.leading().run(ADD.formatted("bronze")).status()).isZero();
    assertThat(names(b)).containsExactlyInAnyOrder("silver", "bronze");
  }

  @Test
  void aStandbySeesAnImportWholeOrNotAtAll() throws Exception {
    EtcdServer etcd = etcd();
    Rig a = daemon("a", etcd.url(), LONG_LEASE).leading();
    Rig b = daemon("b", etcd.url(), LONG_LEASE);
    await().atMost(Rig.PATIENCE).until(() -> status(b).at("/ha/leader").asText().equals("a"));
    String rows =
        IntStream.range(0, 1000)
            .mapToObj(i -> "d" + i + ",par,fra,1M\n")
            .collect(Collectors.joining());

    assertThat(a.run(Rig.ADMIN, "demand import", "name,from,to,bandwidth\n" + rows).status())
        .isZero();

    int first =
        await()
            .atMost(Rig.PATIENCE)
            .pollInterval(Duration.ofMillis(1))
            .until(() -> names(b).size(), count -> count > 0);
    assertThat(first).isEqualTo(1000);
  }

  @Test
  void aStandbyTakesOverALargeChangeThatItsLeaderLeftHalfWritten() throws Exception {
    EtcdServer etcd = etcd();
    Rig b;
    try (var a = new Leader(config("a", etcd.url(), LONG_LEASE))) {
      a.writer.commit(List.of(new Change.PutDemand(Samples.GOLD)));
      b = daemon("b", etcd.url(), LONG_LEASE);
      awaitDemands(b, "gold");
      a.writer.commit(Samples.demands(300));
    }

    assertThat(names(b.leading())).hasSize(301);
    await().atMost(Rig.PATIENCE).until(() -> etcd.control("get", "/sheaf/committed").isEmpty());
    assertThat(backup(etcd).stored().demands()).hasSize(301);
  }

  @Test
  void aStandbyCatchesUpThoughWhatItMissedIsCompacted() throws Exception {
    EtcdServer etcd = etcd();
    Rig a = daemon("a", etcd.url(), LONG_LEASE).leading();
    a.run(ADD.formatted("gold"));
    Relay relay = keep(new Relay(etcd));
    Rig b = daemon("b", relay.url(), LONG_LEASE);
    awaitDemands(b, "gold");

    relay.loseAnswers();
    a.run("demand remove gold");
    a.run(ADD.formatted("silver"));
    etcd.control(
        "compact",
        etcd.control("put", "other", "x", "-w", "json")
            .replaceAll("(?s).*\"revision\":(\\d+).*", "$1"));
    relay.mend();

    awaitDemands(b, "silver");
  }

  @Test
  void aLeaderCutOffInAWriteSaysItMayBeStoredAndLaterFindsThatItWas() throws Exception {
    Relay relay = keep(new Relay(etcd()));
    Rig a = daemon("a", relay.url(), "lease: 4s").leading();
    a.run(ADD.formatted("gold"));

    relay.loseAnswers();
    Rig.Result answer = a.run(ADD.formatted("silver"));

    assertThat(answer.status()).isEqualTo(1);
    assertThat(answer.err())
        .contains("may or may not have been stored")
        .doesNotContain("Nothing was changed");
    assertThat(status(a).at("/ha/role").asText()).isEqualTo("standby");
    relay.mend();
    assertThat(names(a.leading())).containsExactlyInAnyOrder("gold", "silver");
  }

  @Test
  void aDaemonStartsWithoutEtcdSaysSoAndLeadsOnceItIsThere() throws Exception {
    EtcdServer etcd = etcd();
    etcd.close();
    Rig a = daemon("a", etcd.url(), LONG_LEASE);

    awaitTrouble(a, "etcd at " + etcd.url() + " is out of reach");
    assertThat(a.run("show status").out())
        .containsPattern("Alarm:? +no leader is known.*out of reach");
    assertThat(a.run(ADD.formatted("gold")).err()).contains("knows of no leader");
    assertThat(http(a).send("GET /metrics").text()).contains("sheaf_store_up 0.0");

    etcd.start();
    assertThat(a.leading().run(ADD.formatted("gold")).status()).isZero();
    assertThat(status(a).get("alarms").toString()).doesNotContain("etcd");
  }

  @Test
  void nobodyLeadsAStoreThatHasVanishedUntilItIsRestored() throws Exception {
    EtcdServer etcd = etcd();
    Rig a = daemon("a", etcd.url(), "lease: 5s").leading();
    a.run(ADD.formatted("gold"));
    Contents backup = backup(etcd);

    etcd.control("del", "--prefix", "/sheaf/");
    awaitTrouble(a, "has vanished");
    a.close();
    Rig restarted = daemon("a", etcd.url(), "lease: 5s");
    awaitTrouble(restarted, "has vanished");

    Backups.restore(config("b", etcd.url(), ""), backup, false);

    assertThat(names(restarted.leading())).containsExactly("gold");
    assertThat(backup(etcd).stored()).isEqualTo(backup.stored());
  }

  @Test
  void storeThatANewcomerBeganInPlaceOfAVanishedOneIsNotFollowed() throws Exception {
    EtcdServer etcd = etcd();
    Rig a = daemon("a", etcd.url(), "lease: 5s").leading();
    a.run(ADD.formatted("gold"));
    etcd.control("del", "--prefix", "/sheaf/");
    awaitTrouble(a, "has vanished");

    daemon("new", etcd.url(), "lease: 5s").leading();
    await().atMost(Rig.PATIENCE).until(() -> status(a).at("/ha/leader").asText().equals("new"));

    assertThat(status(a).at("/ha/etcd").asText()).contains("has vanished");
    assertThat(names(a)).containsExactly("gold");
  }

  @Test
  void daemonsFollowAnEtcdThatGoesBackInTime() throws Exception {
    EtcdServer etcd = etcd();
    Rig a = daemon("a", etcd.url(), LONG_LEASE).leading();
    Rig b = daemon("b", etcd.url(), LONG_LEASE);
    a.run(ADD.formatted("gold"));
    etcd.saveSnapshot();
    a.run(ADD.formatted("silver"));
    awaitDemands(b, "gold", "silver");

    etcd.restartFromSnapshot();

    awaitDemands(b, "gold");
    assertThat(a.run(ADD.formatted("bronze")).err()).contains("is not as this daemon left it");
    awaitDemands(a, "gold");
  }

  @Test
  void aFullEtcdRefusesChangesWithAnAlarm() throws Exception {
    EtcdServer etcd = keep(new EtcdServer(folder, "http", "--quota-backend-bytes=100000"));
    Rig a = daemon("a", etcd.url(), LONG_LEASE).leading();
    String rows =
        IntStream.range(0, 500)
            .mapToObj(i -> "d" + i + ",par,fra,1M\n")
            .collect(Collectors.joining());

    Rig.Result answer = a.run(Rig.ADMIN, "demand import", "name,from,to,bandwidth\n" + rows);

    assertThat(answer.err()).contains("Nothing was changed", "is full");
    assertThat(status(a).get("alarms").toString()).contains("could not be stored", "is full");
    assertThat(backup(etcd).stored().demands()).isEmpty();
  }

  @Test
  void etcdMayAskForACertificateAndAPassword() throws Exception {
    String certificate = folder.resolve("both.pem").toString();
    String key = folder.resolve("both.key").toString();
    String openssl =
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=root -addext subjectAltName=IP:127.0.0.1 -out %s -keyout %s";
    assertThat(new ProcessBuilder(openssl.formatted(certificate, key).split(" ")).start().waitFor())
        .isZero();
    EtcdServer etcd =
        keep(
            new EtcdServer(
                folder,
                "https",
                "--cert-file=" + certificate,
                "--key-file=" + key,
                "--trusted-ca-file=" + certificate,
                "--client-cert-auth",
                "--bcrypt-cost=4"));
    for (String step :
        List.of(
            "user add root:unused",
            "user grant-role root root",
            "role add sheaf",
            "role grant-permission sheaf --prefix readwrite /sheaf/",
            "user add sheaf:right",
            "user grant-role sheaf sheaf",
            "auth enable")) {
      etcd.control(
          "--cacert=%s --cert=%s --key=%s %s"
              .formatted(certificate, certificate, key, step)
              .split(" "));
    }
    String tls =
        "tls: {authorities: %s, certificate: %s, key: %s}, "
            .formatted(certificate, certificate, key);

    Rig doubter = daemon("doubter", etcd.url(), "");
    Rig guesser = daemon("guesser", etcd.url(), tls + "user: sheaf, password: wrong");
    Rig a = daemon("a", etcd.url(), tls + "user: sheaf, password: right");

    awaitTrouble(doubter, "fails TLS");
    awaitTrouble(guesser, "invalid user ID or password");
    assertThat(a.leading().run(ADD.formatted("gold")).status()).isZero();
  }

  private <T extends AutoCloseable> T keep(T part) {
    running.add(part);
    return part;
  }

  private EtcdServer etcd() throws IOException {
    return keep(new EtcdServer(folder, "http"));
  }

  private Config config(String name, String endpoints, String more) throws IOException {
    Path home = Files.createDirectories(folder.resolve(name));
    Rig.writeTopology(home, Rig.NETWORK);
    return Rig.config(
        home,
        Client.CONFIG
            + "router-defaults: {max-lsps: 5000}\n"
            + EtcdServer.yaml(name, endpoints, "/sheaf", more));
  }

  private Rig daemon(String name, String endpoints, String more) throws IOException {
    return keep(new Rig(config(name, endpoints, more)));
  }

  private Contents backup(EtcdServer etcd) throws Exception {
    return Backups.take(config("elsewhere", etcd.url(), ""), false);
  }

  private static Client http(Rig rig) {
    return new Client(rig.daemon().httpAddress().orElseThrow(), Client.ADMIN);
  }

  private static JsonNode status(Rig rig) {
    return rig.run("show status --json").json();
  }

  private static List<String> names(Rig rig) throws InterruptedException {
    return rig.daemon().operations().storedDemands().stream().map(Demand::name).toList();
  }

  private static void awaitDemands(Rig rig, String... names) {
    await()
        .atMost(Rig.PATIENCE)
        .untilAsserted(() -> assertThat(names(rig)).containsExactlyInAnyOrder(names));
  }

  private static void awaitTrouble(Rig rig, String words) {
    await()
        .atMost(Rig.PATIENCE)
        .untilAsserted(() -> assertThat(status(rig).at("/ha/etcd").asText()).contains(words));
  }
}

package org.sheafpce.daemon.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sheafpce.daemon.operations.Role;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.session.PcepSettings;
import org.sheafpce.daemon.session.Prefix;
import org.sheafpce.ted.bgpls.BgpLsSettings;
import org.sheafpce.ted.file.InputException;

class ConfigFileTest {
  private static final Path FOLDER = Path.of("/etc/sheaf");
  private static final String LEAST = "data-dir: data\nted: {file: net.csv}\n";
  private static final String SAMPLE =
      """
      data-dir: /var/lib/sheaf
      pcep:
        listen: 127.0.0.1:4189
        allow: [127.1.0.0/16]          # no router outside these prefixes gets a session
      ted:
        bgp-ls:                        # or, or as well: ospf, file
          local-as: 65000
          router-id: 127.0.0.1
          listen: 127.0.0.1:1790
          peers:
            - address: 127.0.0.2
              remote-as: 65000
              passive: true            # otherwise Sheaf connects
      ssh:
        listen: 127.0.0.1:2222
        users:
          - name: noc
            role: admin                # or read-only
            authorized-keys: /etc/sheaf/noc.pub
      http:
        listen: 127.0.0.1:8080         # /metrics, /health, /api/v1, the map
      """;

  @Test
  void theSampleIsAWholeConfiguration() {
    Config config = ConfigFile.parse(SAMPLE, FOLDER);

    assertThat(config.dataDir()).isEqualTo(Path.of("/var/lib/sheaf"));
    assertThat(config.pcep().allow()).containsExactly(Prefix.parse("127.1.0.0/16"));
    assertThat(config.ted().bgpLs().settings().peers())
        .containsExactly(BgpLsSettings.Peer.of(InetAddresses.forString("127.0.0.2"), 65000, true));
    assertThat(config.ssh().users())
        .containsExactly(new Config.SshUser("noc", Role.ADMIN, Path.of("/etc/sheaf/noc.pub")));
    assertThat(config.http().listen()).isEqualTo(new InetSocketAddress("127.0.0.1", 8080));
  }

  @Test
  void defaultsAreThoseOfThePartsThemselves() {
    Config config = parse("");

    assertThat(config.engineSettings(config.placement().solverJobs())).isEqualTo(Settings.DEFAULT);
    PcepSettings pcep = config.pcep().settings();
    assertThat(pcep)
        .isEqualTo(PcepSettings.of(new InetSocketAddress("127.0.0.1", 4189), pcep.access()));
    assertThat(config.ssh()).isNull();
  }

  @Test
  void pathsAreRelativeToTheFileHoweverItWasSaved(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("sheaf.yaml"), LEAST.replace("\n", "\r\n"), UTF_16);

    Config config = ConfigFile.read(file);

    assertThat(config.dataDir()).isEqualTo(folder.resolve("data"));
    assertThat(config.ted().file().path()).isEqualTo(folder.resolve("net.csv"));
  }

  @Test
  void aGroupOfRoutersInheritsWhatItDoesNotSay() {
    Settings settings =
        parse(
                """
                routers:
                  - match: "fra*"
                    max-lsps: 16
                    refresh: {interval: 1m30s}
                    budget: {states: ~}
                router-defaults:
                  equal-shares: yes
                  refresh: ios-xr
                  budget: {states: 500, refresh-per-second: 12.5}
                """)
            .engineSettings(2);

    RouterPolicy fra = settings.policyFor(List.of("fra2"));
    assertThat(fra.maxLsps()).isEqualTo(16);
    assertThat(fra.equalShares()).isTrue();
    assertThat(fra.refresh()).isEqualTo(new Refresh(Refresh.Mode.SUMMARY, Duration.ofSeconds(90)));
    assertThat(fra.budget()).isEqualTo(new Budget(null, 12.5));
    assertThat(settings.policyFor(List.of("par1")).budget()).isEqualTo(new Budget(500, 12.5));
  }

  @Test
  void peersGiveTheirRoutersAndSecrets() {
    Config config = parse("pcep: {peers: [{address: 127.0.0.9, router: no, md5-secret: 0123}]}");

    var address = InetAddresses.forString("127.0.0.9");
    assertThat(config.engineSettings(2).sessionRouters()).isEqualTo(Map.of(address, "no"));
    assertThat(config.pcep().settings().access().md5Secrets()).isEqualTo(Map.of(address, "0123"));
    assertThat(config.toString()).doesNotContain("0123");
  }

  @Test
  void anOspfAreaIsANumberOrDotted() {
    String yaml =
        "data-dir: d\nted: {ospf: {router-id: 1.1.1.1, interfaces: [{name: a, area: 256}, {name: b, area: 0.0.1.0, hello-interval: 2s}]}}";

    var interfaces = ConfigFile.parse(yaml, FOLDER).ted().ospf().settings().interfaces();

    assertThat(interfaces).extracting(each -> each.area()).containsExactly(256, 256);
    assertThat(interfaces.get(1).deadInterval()).isEqualTo(Duration.ofSeconds(8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          data-dir:      | data_dir:         | 1  | unknown key "data_dir"; did you mean "data-dir"?
          remote-as:     | remote-asn:       | 12 | ted.bgp-ls.peers: unknown key "remote-asn"
          allow:         | colour:           | 4  | the keys here are listen, allow,
          allow:         | listen:           | 4  | pcep: "listen" is given twice
          remote-as:     | port:             | 11 | the key "remote-as" is missing
          :4189          | :70000            | 3  | pcep.listen: "127.0.0.1:70000" is not an IP address and port
          127.0.0.1:4189 | pce.example:4189  | 3  | is not an IP address and port
          127.0.0.1:4189 | 127.0.0.1         | 3  | is not an IP address and port
          127.0.0.1:4189 | '[a, b]'          | 3  | expected one plain value
          /16            | /33               | 4  | from 0 to 32
          local-as: 65000| local-as: 0       | 7  | "0" is not above zero
          local-as: 65000| local-as: 1.10    | 7  | is not a whole number
          local-as: 65000| local-as: 4294967296 | 7 | above the limit of 4294967295
          local-as: 65000| 'local-as:'       | 7  | a value is missing
          passive: true  | passive: maybe    | 13 | "maybe" is not true or false
          passive: true  | hold-time: 1s     | 11 | hold-time must be 0, or 3 to
          passive: true  | hold-time: 90     | 13 | "90" is not a duration
          role: admin    | role: root        | 18 | "root" is not one of admin, read-only
          listen: 127.0.0.1:1790 | '#'       | 6  | is passive, so a listen address is needed
          /16]           | /16               | 5  | not valid YAML
          """)
  void aFaultIsOneMessageWithItsLine(String good, String bad, int line, String cause) {
    assertThatThrownBy(() -> ConfigFile.parse(SAMPLE.replace(good, bad), FOLDER))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("configuration:" + line + ": ")
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          endpoints: []                              | names no member
          endpoints: "etcd1:2379"                    | is not a URL with a port
          endpoints: "http://etcd1"                  | is not a URL with a port
          endpoints: "http://a:2379,http://b:2379"   | is not a URL with a port
          endpoints: "http://noc:hunter2@a:2379"     | have keys of their own
          endpoints: ["http://a:1", "https://b:1"]   | all http or all https
          endpoints: "http://a:1", tls: {}           | write https
          endpoints: "https://a:1", tls: {key: k}    | certificate and key go together
          endpoints: "http://a:1", password: hunter2 | user and password go together
          endpoints: "http://a:1", lease: 1s         | at least 2s
          endpoints: "http://a:1", lease: 2500ms     | whole seconds
          """)
  void aWrongWayToEtcdSaysWhy(String keys, String cause) {
    assertThatThrownBy(() -> ConfigFile.parse(LEAST + "ha: {etcd: {" + keys + "}}", FOLDER))
        .hasMessageStartingWith("configuration:3: ha.etcd")
        .hasMessageContaining(cause)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aRepeatedUserIsNamedByItsOwnLine() {
    String user = "    - {name: noc, role: admin, authorized-keys: k}\n";

    assertThatThrownBy(() -> parse("ssh:\n  users:\n" + user + user))
        .hasMessage("configuration:6: ssh.users.name: an earlier entry has the same name");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hunter2",
        "*hunter2",
        "!hunter2 x",
        "\"hunter2",
        "[hunter2]",
        "hunter2: x: y",
        "@hunter2",
        "&hunter2"
      })
  void aWrongSecretIsNeverQuoted(String token) {
    assertThatThrownBy(
            () ->
                parse(
                    "http:\n  tokens:\n    - name: a\n      role: admin\n      token: "
                        + token
                        + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|is empty",
        "# nothing|is empty",
        "words|expected keys and values",
        "{data-dir: d, ted: }|at least one of bgp-ls",
        "'ted:\n\tfile: f'|indent with spaces",
        "'a: \1b'|U+0001"
      })
  void aFileThatIsNoConfigurationSaysSo(String text, String cause) {
    assertThatThrownBy(() -> ConfigFile.parse(text, FOLDER))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static Config parse(String more) {
    return ConfigFile.parse(LEAST + more, FOLDER);
  }
}

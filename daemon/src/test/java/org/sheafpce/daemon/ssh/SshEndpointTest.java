package org.sheafpce.daemon.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.channel.ClientChannel;
import org.apache.sshd.client.channel.ClientChannelEvent;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.common.util.net.SshdSocketAddress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Rig;

class SshEndpointTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String CONFIG =
      """
      ssh:
        listen: 127.0.0.1:0
        max-logins: 2
        users:
          - {name: noc, role: admin, authorized-keys: noc.pub}
          - {name: guest, role: read-only, authorized-keys: guest.pub}
      """;

  @TempDir Path folder;
  private final SshClient client = SshClient.setUpDefaultClient();
  private KeyPair noc;
  private KeyPair guest;
  private Rig rig;

  @BeforeEach
  void start() throws IOException, GeneralSecurityException {
    noc = KeyUtils.generateKeyPair("ssh-ed25519", 256);
    guest = KeyUtils.generateKeyPair("ecdsa-sha2-nistp256", 256);
    Files.writeString(folder.resolve("noc.pub"), PublicKeyEntry.toString(noc.getPublic()));
    Files.writeString(folder.resolve("guest.pub"), PublicKeyEntry.toString(guest.getPublic()));
    rig = new Rig(folder, CONFIG);
    client.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
    client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
    client.setServerKeyVerifier(
        (session, address, key) ->
            PublicKeyEntry.toString(key).equals(rig.daemon().sshHostKey().orElseThrow()));
    client.start();
  }

  @AfterEach
  void stop() {
    client.stop();
    rig.close();
  }

  @Test
  void aCommandHasItsDataDiagnosticsAndStatusApart() throws IOException {
    ClientSession session = logIn("noc", noc);

    assertThat(run(session, "show links | count")).isEqualTo(new Rig.Result(0, "9\n", ""));
    assertThat(run(session, "show demand x"))
        .isEqualTo(new Rig.Result(1, "", "There is no demand \"x\".\n"));
    assertThat(run(session, "rm -rf /").status()).isEqualTo(2);
    assertThat(
            run(
                    session.createExecChannel("demand import"),
                    "name,from,to,bandwidth\ngold,par,fra,1G")
                .status())
        .isZero();
  }

  @Test
  void aScriptRunsLineByLineAndEndsWithItsWorstStatus() throws IOException {
    var shell = logIn("noc", noc).createShellChannel();
    shell.setUsePty(false);

    var result =
        run(
            shell,
            "# count twice\r\nshow links | count\r\nshow demand x\r\n\r\nshow links | count\r\nexit\r\nnonsense");

    assertThat(result).isEqualTo(new Rig.Result(1, "9\n9\n", "There is no demand \"x\".\n"));
  }

  @Test
  void inputThatIsCutOffByALostConnectionIsNotActedOn() throws IOException {
    for (int attempt = 0; attempt < 5; attempt++) {
      ClientSession session = logIn("noc", noc);
      var channel = session.createExecChannel("demand import");
      channel.open().verify(PATIENCE);
      channel.getInvertedIn().write("name,from,to,bandwidth\ngold,par,fra,25".getBytes(UTF_8));
      channel.getInvertedIn().flush();
      // Channels are served in order, so the daemon has those bytes once this has an answer.
      assertThat(run(session, "show status").status()).isZero();

      session.getIoSession().close(true);

      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  Thread.getAllStackTraces().keySet().stream()
                      .noneMatch(thread -> thread.getName().equals("ssh-noc")));
    }
    rig.run("demand add later --from par --to fra --bandwidth 1G");
    assertThat(rig.run("show demands").out()).contains("later").doesNotContain("gold");
  }

  @Test
  void onlyAUsersOwnKeyGetsInAndWithThatUsersRole() throws IOException {
    assertThatThrownBy(() -> logIn("noc", guest))
        .hasMessageContaining("No more authentication methods");
    assertThatThrownBy(() -> logIn("root", noc))
        .hasMessageContaining("No more authentication methods");

    assertThat(run(logIn("guest", guest), "pause").err()).startsWith("guest is read-only");
  }

  @Test
  void thereIsNoForwardingAndNoSubsystem() throws IOException {
    ClientSession session = logIn("noc", noc);
    var pcep = new SshdSocketAddress(rig.daemon().pcepAddress());
    var anyPort = new SshdSocketAddress("127.0.0.1", 0);

    assertThatThrownBy(
            () -> session.createDirectTcpipChannel(anyPort, pcep).open().verify(PATIENCE))
        .hasMessageContaining("Unsupported channel type");
    assertThatThrownBy(() -> session.startRemotePortForwarding(anyPort, pcep))
        .hasMessageContaining("denied");
    var sftp = session.createSubsystemChannel("sftp");
    sftp.open().verify(PATIENCE);
    assertThat(sftp.waitFor(Set.of(ClientChannelEvent.CLOSED), PATIENCE))
        .contains(ClientChannelEvent.CLOSED);
  }

  @Test
  void connectionsThatNeverLogInAreLimitedAndHarmNobodyElse() throws IOException {
    ClientSession operator = logIn("noc", noc);
    InetSocketAddress server = rig.daemon().sshAddress().orElseThrow();
    List<Socket> silent = new ArrayList<>();
    try {
      while (silent.size() <= Admission.MAX_WAITING_PER_ADDRESS) {
        var socket =
            new Socket(
                server.getAddress(), server.getPort(), InetAddress.getByName("127.0.0.7"), 0);
        silent.add(socket);
        socket.setSoTimeout((int) PATIENCE.toMillis());
        if (silent.size() <= Admission.MAX_WAITING_PER_ADDRESS) {
          assertThat(socket.getInputStream().readNBytes(4)).asString(UTF_8).isEqualTo("SSH-");
        } else {
          assertThat(socket.getInputStream().readAllBytes())
              .asString(UTF_8)
              .startsWith("too many connections");
        }
      }
      assertThat(run(operator, "show status").status()).isZero();
      assertThat(run(logIn("guest", guest), "show status").status()).isZero();
    } finally {
      for (Socket socket : silent) {
        socket.close();
      }
    }
  }

  @Test
  void aReloadChangesRolesAtOnceAndLogsOutOnlyThoseWhoLostTheirKey() throws IOException {
    ClientSession demoted = logIn("noc", noc);
    ClientSession removed = logIn("guest", guest);
    Files.writeString(folder.resolve("guest.pub"), "# left\n");

    rig.daemon().reload(Rig.config(folder, CONFIG.replace("admin", "read-only")));

    await().atMost(PATIENCE).until(removed::isClosed);
    assertThat(run(demoted, "pause").err()).startsWith("noc is read-only");
  }

  @Test
  void theHostKeyIsPrivateLastsAndIsNeverReplaced() throws IOException {
    Path file = folder.resolve("data/ssh_host_key");
    var first = rig.daemon().sshHostKey();
    rig.close();
    rig = new Rig(folder, CONFIG);
    assertThat(rig.daemon().sshHostKey()).isEqualTo(first);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    rig.close();

    Files.writeString(file, "damaged");

    assertThatThrownBy(() -> new Rig(folder, CONFIG))
        .hasMessageContaining("cannot use the SSH host key " + file);
    assertThat(file).hasContent("damaged");
  }

  private ClientSession logIn(String user, KeyPair key) throws IOException {
    ClientSession session =
        client.connect(user, rig.daemon().sshAddress().orElseThrow()).verify(PATIENCE).getSession();
    session.addPublicKeyIdentity(key);
    session.auth().verify(PATIENCE);
    return session;
  }

  private static Rig.Result run(ClientSession session, String command) throws IOException {
    return run(session.createExecChannel(command), "");
  }

  private static Rig.Result run(ClientChannel channel, String input) throws IOException {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    channel.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
    channel.setOut(out);
    channel.setErr(err);
    channel.open().verify(PATIENCE);
    channel.waitFor(Set.of(ClientChannelEvent.CLOSED), PATIENCE);
    return new Rig.Result(channel.getExitStatus(), out.toString(UTF_8), err.toString(UTF_8));
  }
}

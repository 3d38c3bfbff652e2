package org.sheafpce.daemon.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Rig;

/** The OpenSSH client against the daemon, with tmux as the terminal that a person would see. */
@Tag("interop")
class OpenSshTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String PROMPT = "noc@sheaf>";

  @TempDir static Path keys;
  @TempDir Path folder;
  private Rig rig;
  private int port;

  @BeforeAll
  static void makeKeys() throws Exception {
    for (String name : List.of("ed25519", "ecdsa", "rsa", "ed25519.guest")) {
      var made =
          run(
              List.of(
                  "ssh-keygen",
                  "-q",
                  "-N",
                  "",
                  "-t",
                  name.split("\\.")[0],
                  "-f",
                  keys.resolve(name).toString()));
      assertThat(made.status()).isZero();
      String file = name.endsWith("guest") ? "guest" : "noc";
      Files.write(
          keys.resolve(file), Files.readAllBytes(keys.resolve(name + ".pub")), CREATE, APPEND);
    }
  }

  @BeforeEach
  void start() throws IOException {
    rig =
        new Rig(
            folder,
            """
            ssh:
              listen: 127.0.0.1:0
              max-logins: 2
              users:
                - {name: noc, role: admin, authorized-keys: "%s"}
                - {name: guest, role: read-only, authorized-keys: "%s"}
            """
                .formatted(keys.resolve("noc"), keys.resolve("guest")));
    port = rig.daemon().sshAddress().orElseThrow().getPort();
    Files.writeString(
        folder.resolve("known_hosts"),
        "[127.0.0.1]:" + port + " " + rig.daemon().sshHostKey().orElseThrow());
  }

  @AfterEach
  void stop() throws Exception {
    tmux("kill-server");
    rig.close();
  }

  @Test
  void everyKindOfKeyGetsInAndOutputIsPlain() throws Exception {
    for (String key : List.of("ed25519", "ecdsa", "rsa")) {
      var result = run(ssh("noc", key, "show", "links"));

      assertThat(result.status()).as(key + result.err()).isZero();
      assertThat(result.out()).contains("par-bru").doesNotContain("\033", "\r");
    }
  }

  @Test
  void theExitStatusIsSentBeforeTheEndOfOutput() throws Exception {
    var result = run(ssh("noc", "ed25519", "-vv", "show", "nonsense"));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err())
        .containsOnlyOnce("rtype exit-status")
        .containsSubsequence("rtype exit-status", "rcvd eof");
  }

  @Test
  void aTerminalOfNoKnownSizeStillShowsThePromptAndIsNotPaged() throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of("sh", "-c", "printf 'show topology\\r\\n' | TERM=xterm \"$@\"", "sh"));
    command.addAll(ssh("noc", "ed25519", "-tt"));

    assertThat(run(command).out())
        .contains(PROMPT + " show topology", "fra-str")
        .doesNotContain("--More--");
  }

  @Test
  void aWrongKeyAndAReadOnlyUserAreRefused() throws Exception {
    assertThat(run(ssh("noc", "ed25519.guest", "show status")).err())
        .contains("Permission denied (publickey)");
    assertThat(run(ssh("guest", "ed25519.guest", "pause")))
        .isEqualTo(new Rig.Result(1, "", "guest is read-only, and may not change anything.\n"));
  }

  @Test
  void pastTheLimitOfLoginsTheClientIsToldWhy() throws Exception {
    openShell();
    openShell();

    assertThat(run(ssh("noc", "ed25519", "show status")).err()).contains("all 2 logins are in use");

    type("exit", "Enter");
    await().atMost(PATIENCE).until(() -> run(ssh("noc", "ed25519", "show status")).status() == 0);
  }

  @Test
  void tabCompletesQuestionMarkExplainsAndUpRecalls() throws Exception {
    openShell();

    type("dem", "Tab", "a", "Tab", "gold --fr", "Tab", "p", "Tab", "--to ?");
    awaitScreen("ROUTER  The egress.", "par  bru  fra  str");
    awaitLastLine(PROMPT + " demand add gold --from par --to");

    type("fra --band 14G", "Enter");
    awaitScreen("gold: 14 Gbit/s from par to fra on 2 members");
    awaitLastLine(PROMPT);

    type("Up");
    awaitLastLine(PROMPT + " demand add gold --from par --to fra --band 14G");
  }

  @Test
  void longAnswersArePagedAndInColour() throws Exception {
    openShell();

    type("show topology", "Enter");
    awaitLastLine("--More-- (space, enter, q)");
    assertThat(screen()).contains("par-bru").doesNotContain("fra-str");
    assertThat(tmux("capture-pane", "-p", "-e").out()).contains("\033[32mup");

    type("Space");
    awaitScreen("fra-str");
    awaitLastLine(PROMPT);

    type("help demand add", "Enter");
    awaitLastLine("--More-- (space, enter, q)");
    type("q");
    awaitLastLine(PROMPT);
    assertThat(screen()).doesNotContain("--json", "--More--");
  }

  @Test
  void monitorShowsOthersChangesUntilCtrlC() throws Exception {
    openShell();
    type("monitor events | match gold", "Enter");
    awaitScreen("Watching the event log");

    rig.run("demand add silver --from par --to fra --bandwidth 1G");
    rig.run("demand add gold --from par --to fra --bandwidth 1G");
    awaitScreen("gold", "by noc");
    assertThat(screen()).doesNotContain("silver");

    type("C-c");
    awaitLastLine(PROMPT);
    type("show demands | count", "Enter");
    awaitScreen("\n3\n");
  }

  @Test
  void aTableCanBePastedAndNoKeyReachesAnEditor() throws Exception {
    openShell();

    type("C-x", "C-e", "demand import", "Enter");
    awaitScreen("end with Ctrl-D");
    type("name\tfrom\tto\tbandwidth", "Enter", "gold\tpar\tfra\t1G", "Enter", "C-d");

    awaitScreen("gold: 1 Gbit/s from par to fra on 1 member");
  }

  private void openShell() throws Exception {
    List<String> command = new ArrayList<>(List.of("new-session", "-d", "-x", "120", "-y", "12"));
    command.addAll(ssh("noc", "ed25519"));
    assertThat(tmux(command.toArray(String[]::new)).status()).isZero();
    awaitLastLine(PROMPT);
  }

  private void type(String... keys) throws Exception {
    tmux(Stream.concat(Stream.of("send-keys", "--"), Stream.of(keys)).toArray(String[]::new));
  }

  private String screen() throws Exception {
    return tmux("capture-pane", "-p").out().stripTrailing();
  }

  private void awaitScreen(String... texts) {
    await().atMost(PATIENCE).untilAsserted(() -> assertThat(screen()).contains(texts));
  }

  private void awaitLastLine(String line) {
    await().atMost(PATIENCE).untilAsserted(() -> assertThat(screen()).endsWith("\n" + line));
  }

  private Rig.Result tmux(String... arguments) throws Exception {
    var own = Stream.of("tmux", "-f", "/dev/null", "-S", folder.resolve("tmux").toString());
    return run(Stream.concat(own, Stream.of(arguments)).toList());
  }

  private List<String> ssh(String user, String key, String... command) {
    var client =
        Stream.of(
            "ssh",
            "-F",
            "none",
            "-oBatchMode=yes",
            "-oIdentitiesOnly=yes",
            "-oIdentityAgent=none",
            "-oUserKnownHostsFile=" + folder.resolve("known_hosts"),
            "-i",
            keys.resolve(key).toString(),
            "-p",
            Integer.toString(port),
            user + "@127.0.0.1");
    return Stream.concat(client, Stream.of(command)).toList();
  }

  private static Rig.Result run(List<String> command) throws Exception {
    Process process = new ProcessBuilder(command).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as("%s ended", command)
          .isTrue();
      return new Rig.Result(
          process.exitValue(),
          new String(process.getInputStream().readAllBytes(), UTF_8),
          new String(process.getErrorStream().readAllBytes(), UTF_8));
    } finally {
      process.destroy();
    }
  }
}

package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeCommandTest {
  private static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final String CONFIG =
      "data-dir: data\nted: {file: net.csv}\npcep:\n  listen: 127.0.0.1:0\n";

  /** RFC 5440: an Open with no keepalives and no dead timer, then a Keepalive. */
  private static final byte[] GREETING =
      HexFormat.of().parseHex("2001000c0110000820000001" + "20020004");

  private static final int OPEN = 1;
  private static final int KEEPALIVE = 2;
  private static final int CLOSE = 7;

  @TempDir Path folder;

  @Test
  void aWrongKeyIsOneLineAndStatusTwoForBothCommands() throws IOException {
    Path file = configure(CONFIG + "  alow: [127.1.0.0/16]\n");
    String message = "sheaf: " + file + ":5: pcep: unknown key \"alow\"; did you mean \"allow\"?\n";

    assertThat(Invocation.of("serve --config %s", file)).isEqualTo(new Invocation(2, "", message));
    assertThat(Invocation.of("check-config %s", file)).isEqualTo(new Invocation(2, "", message));
  }

  @Test
  void aCheckReadsTheFilesNamedAndMakesNothing() throws IOException {
    Path file = configure(CONFIG);
    assertThat(Invocation.of("check-config --config %s", file))
        .isEqualTo(new Invocation(0, file + " is valid.\n", ""));
    assertThat(folder.resolve("data")).doesNotExist();

    configure(CONFIG + "ssh: {users: [{name: noc, role: admin, authorized-keys: noc.pub}]}");

    assertThat(Invocation.of("check-config %s", file))
        .isEqualTo(
            new Invocation(2, "", "sheaf: " + folder.resolve("noc.pub") + ": no such file\n"));
  }

  @Test
  void hangUpReloadsWithoutDroppingASessionAndTerminateClosesItProperly() throws Exception {
    Path file = configure(CONFIG);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process daemon =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Sheaf.class.getName(),
                "serve",
                "--config",
                file.toString())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      int port =
          Integer.parseInt(
              awaitLog("ready").replaceFirst("(?s).*PCEP on 127.0.0.1:(\\d+).*", "$1"));
      var second = Invocation.of("serve --config %s", file);
      assertThat(second.status()).isEqualTo(1);
      assertThat(second.err()).contains("is in use by another Sheaf");
      try (var router = new Socket(InetAddress.getLoopbackAddress(), port)) {
        router.setSoTimeout((int) PATIENCE.toMillis());
        router.getOutputStream().write(GREETING);
        assertThat(List.of(nextType(router.getInputStream()), nextType(router.getInputStream())))
            .containsExactly(OPEN, KEEPALIVE);

        configure(CONFIG + "  allow: [nobody]\n");
        hangUp(daemon);
        awaitLog("keeping the old configuration: " + file + ":5: ");
        configure(CONFIG + "  allow: [127.0.0.1]\n  max-sessions: 5\n");
        hangUp(daemon);
        awaitLog("these changes need a restart: pcep.max-sessions");
        assertThat(router.getInputStream().available())
            .as("bytes sent since the session opened")
            .isZero();

        daemon.destroy();

        assertThat(nextType(router.getInputStream())).isEqualTo(CLOSE);
      }
      assertThat(daemon.onExit()).succeedsWithin(PATIENCE);
      assertThat(daemon.exitValue()).isZero();
    } finally {
      daemon.destroyForcibly();
    }
  }

  private static int nextType(InputStream in) throws IOException {
    byte[] header = in.readNBytes(4);
    in.skipNBytes(((header[2] & 0xff) << 8 | header[3] & 0xff) - header.length);
    return header[1];
  }

  private static void hangUp(Process daemon) throws IOException, InterruptedException {
    assertThat(new ProcessBuilder("sh", "-c", "kill -HUP " + daemon.pid()).start().waitFor())
        .isZero();
  }

  private String awaitLog(String text) throws IOException {
    await()
        .atMost(PATIENCE)
        .untilAsserted(() -> assertThat(folder.resolve("log")).content().contains(text));
    return Files.readString(folder.resolve("log"));
  }

  private Path configure(String yaml) throws IOException {
    Files.writeString(folder.resolve("net.csv"), "from,to,capacity\na,z,10G\n");
    return Files.writeString(folder.resolve("sheaf.yaml"), yaml);
  }
}

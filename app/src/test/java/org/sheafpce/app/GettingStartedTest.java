package org.sheafpce.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.config.ConfigFile;

/**
 * Follows docs/getting-started.md as written, but on free ports and in a temporary home.
 *
 * <p>An {@code sh} block is typed in the first terminal, and must succeed; {@code serve} and {@code
 * emulate} get terminals of their own. A {@code text} block has lines that the block before it must
 * print, in that order. An {@code emulator} block is typed at the emulator, and a {@code yaml}
 * block must be a valid configuration.
 */
@Tag("interop")
class GettingStartedTest {
  private static final Duration PATIENCE = Duration.ofSeconds(120);
  private static final Pattern FENCE = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");
  private static final Pattern PORT = Pattern.compile("\\b(4189|1790|2222|8080)\\b");
  private static final String FINISHED = "[finished]\n";

  private record Block(String language, String text) {}

  private record Terminal(Process process, Path screen) {
    void type(String text) throws IOException {
      process.getOutputStream().write(text.getBytes(UTF_8));
      process.getOutputStream().flush();
    }

    /** Waits for a text past an offset, and returns all that is past the offset. */
    String awaitText(int offset, String text) throws IOException {
      await().atMost(PATIENCE).until(() -> !process.isAlive() || shown(offset).contains(text));
      assertThat(shown(offset)).contains(text);
      return shown(offset);
    }

    String shown(int offset) throws IOException {
      return new String(Files.readAllBytes(screen), UTF_8).substring(offset);
    }
  }

  @TempDir Path home;
  private final Map<String, Terminal> terminals = new HashMap<>();

  @AfterEach
  void closeTerminals() {
    for (Terminal terminal : terminals.values()) {
      terminal.process().descendants().forEach(ProcessHandle::destroyForcibly);
      terminal.process().destroyForcibly().onExit().join();
    }
  }

  @Test
  void thePageWorksAsWritten() throws IOException {
    installLauncher();
    open("first").type("set -e\n");
    List<Block> blocks = blocks();
    assertThat(blocks).extracting(Block::language).contains("sh", "text", "emulator", "yaml");

    String command = "";
    String printed = "";
    for (Block block : blocks) {
      switch (block.language()) {
        case "sh" -> {
          command = block.text();
          printed = run(command);
        }
        case "text" -> expect(block.text(), command, printed);
        case "emulator" -> terminals.get("emulate").type(block.text());
        case "yaml" ->
            assertThat(ConfigFile.parse(block.text(), home.resolve("sheaf-lab")).startPaused())
                .as("a first real router is met paused")
                .isTrue();
        default -> throw new AssertionError("a block that nothing checks:\n" + block.text());
      }
    }
  }

  private String run(String command) throws IOException {
    if (command.startsWith("bin/sheaf serve")) {
      return start("serve", command, "ready\n");
    }
    if (command.startsWith("bin/sheaf emulate")) {
      return start("emulate", command, "emulating");
    }
    Terminal first = terminals.get("first");
    int offset = first.shown(0).length();
    // Without the redirection, ssh would read the lines that are meant for the shell.
    first.type("{\n" + command + "} </dev/null\nprintf '" + FINISHED + "'\n");
    return first.awaitText(offset, FINISHED);
  }

  private String start(String name, String command, String sign) throws IOException {
    Terminal terminal = open(name);
    terminal.type("exec " + command);
    return terminal.awaitText(0, sign);
  }

  /** A reader who was too quick for the network would look again, but change nothing twice. */
  private void expect(String wanted, String command, String printed) {
    if (command.startsWith("noc show")) {
      await()
          .atMost(PATIENCE)
          .untilAsserted(() -> assertThat(lines(run(command))).containsSubsequence(lines(wanted)));
    } else {
      assertThat(lines(printed)).containsSubsequence(lines(wanted));
    }
  }

  private static List<String> lines(String text) {
    return text.replaceAll("sheaf-\\p{XDigit}{6}-", "sheaf-TAG-").lines().toList();
  }

  private Terminal open(String name) throws IOException {
    Path screen = Files.createFile(home.resolve(name + ".screen"));
    var builder = new ProcessBuilder("bash").directory(home.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder
        .environment()
        .putAll(
            Map.of(
                "HOME", home.toString(),
                "LC_ALL", "C.UTF-8",
                "JAVA_HOME", System.getProperty("java.home"),
                "CLASSPATH", System.getProperty("java.class.path")));
    Process bash = builder.redirectErrorStream(true).redirectOutput(screen.toFile()).start();
    terminals.put(name, new Terminal(bash, screen));
    return terminals.get(name);
  }

  /** The checkout's own launcher would start a second build beside this one. */
  private void installLauncher() throws IOException {
    Path launcher = Files.createDirectory(home.resolve("bin")).resolve("sheaf");
    Files.writeString(
        launcher,
        """
        #!/bin/sh
        exec "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -Djava.io.tmpdir="$HOME" %s "$@"
        """
            .formatted(Sheaf.class.getName()));
    Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
  }

  private static List<Block> blocks() throws IOException {
    String page =
        Files.readString(Path.of(System.getProperty("sheaf.root"), "docs", "getting-started.md"));
    return FENCE
        .matcher(onFreePorts(page))
        .results()
        .map(fence -> new Block(fence.group(1), fence.group(2)))
        .toList();
  }

  private static String onFreePorts(String page) throws IOException {
    Map<String, String> free = new HashMap<>();
    List<ServerSocket> held = new ArrayList<>();
    try {
      for (String port :
          PORT.matcher(page).results().map(found -> found.group()).distinct().toList()) {
        var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        held.add(socket);
        free.put(port, String.valueOf(socket.getLocalPort()));
      }
    } finally {
      for (ServerSocket socket : held) {
        socket.close();
      }
    }
    return PORT.matcher(page).replaceAll(found -> free.get(found.group()));
  }
}

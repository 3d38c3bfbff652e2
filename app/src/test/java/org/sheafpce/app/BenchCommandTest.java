package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sheafpce.lab.scale.Jvm;

class BenchCommandTest {
  private static final String TINY =
      " --scale 0.004 --churn 4s --json --jvm-option=-XX:TieredStopAtLevel=1";

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void tinyNetworkComesThroughAStormAChurnAndASync() throws IOException {
    // Side by side, since they mostly wait.
    Map<String, CompletableFuture<Invocation>> runs = new HashMap<>();
    for (String part : List.of("storm", "churn", "sync")) {
      runs.put(
          part,
          CompletableFuture.supplyAsync(
              () -> Invocation.of("bench " + part + TINY), task -> new Thread(task).start()));
    }

    JsonNode storm = figures(runs.get("storm").join());
    assertThat(storm.at("/orders/value").asInt()).isPositive();
    assertThat(storm.at("/LSPs shown wrongly/met").asBoolean()).isTrue();
    assertThat(storm.at("/final heap/baseline/value").asLong()).isPositive();
    JsonNode churn = figures(runs.get("churn").join());
    assertThat(churn.at("/commands refused/met").asBoolean()).isTrue();
    assertThat(churn.at("/demands carried wrongly/met").asBoolean()).isTrue();
    JsonNode sync = figures(runs.get("sync").join());
    assertThat(sync.at("/allocated/baseline/value").asLong()).isPositive();
  }

  @Test
  @Tag("slow")
  void stoppingItLeavesNoProcessOrFile() throws IOException {
    Process bench = start("true", "bench churn --scale 0.004");
    try {
      Books.soon()
          .until(
              () ->
                  !bench.isAlive()
                      || said().contains("starting the daemon") && bench.children().count() > 0);
      List<ProcessHandle> children = bench.children().toList();

      bench.destroy();
      bench.onExit().join();

      assertThat(children).as(said()).isNotEmpty().noneMatch(ProcessHandle::isAlive);
      assertThat(folder.resolve("tmp")).isEmptyDirectory();
      assertThat(said()).doesNotContain("bug");
    } finally {
      bench.destroyForcibly();
    }
  }

  @Test
  @Tag("slow")
  void tooFewFileDescriptorsAreNamedAsTheCause() throws IOException {
    Process bench = start("ulimit -n 300", "bench carrier --scale 0.01").onExit().join();

    assertThat(said()).contains("20 sessions need about 420 open files, and the limit is 300");
    assertThat(bench.exitValue()).isEqualTo(Failures.FAILED);
  }

  @Test
  void daemonGetsTheOptionsOfTheSystemdUnitButForItsHeap() throws IOException {
    String unit =
        Files.readString(Path.of(System.getProperty("sheaf.root"), "systemd", "sheaf.service"));
    String shipped = unit.replaceFirst("(?s).*Environment=\"SHEAF_JAVA_OPTS=([^\"]*)\".*", "$1");

    assertThat(String.join(" ", Jvm.OPTIONS))
        .isEqualTo(shipped.replaceFirst("-XX:MaxRAMPercentage=\\d+", "-Xmx2g"));
  }

  @ParameterizedTest
  @CsvSource({
    "bench --scale 0, --scale must be from 0.001",
    "bench --scale NaN, --scale must be from 0.001",
    "bench --churn 1s, a churn lasts at least 4s",
    "bench --churn soon, soon",
    "bench drizzle, drizzle"
  })
  void wrongUsageIsNamed(String line, String words) {
    Invocation run = Invocation.of(line);

    assertThat(run.status()).isEqualTo(Failures.BAD_INPUT);
    assertThat(run.err()).contains(words);
  }

  /** Those of a run's one part, by name. */
  private static JsonNode figures(Invocation run) throws IOException {
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    var json = new ObjectMapper();
    ObjectNode byName = json.createObjectNode();
    json.readTree(run.out())
        .at("/parts/0/figures")
        .forEach(figure -> byName.set(figure.get("name").asText(), figure));
    return byName;
  }

  /** Runs Sheaf in a process of its own, after a shell command. */
  private Process start(String first, String arguments) throws IOException {
    return new ProcessBuilder(
            "sh",
            "-c",
            first + " && exec \"$@\" " + arguments,
            "sh",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")),
            "-cp",
            System.getProperty("java.class.path"),
            Sheaf.class.getName())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("said").toFile())
        .start();
  }

  private String said() throws IOException {
    return Files.readString(folder.resolve("said"));
  }
}

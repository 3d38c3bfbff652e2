package org.sheafpce.daemon.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.codahale.metrics.Timer;
import io.prometheus.metrics.model.snapshots.Labels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.Rig;
import org.sheafpce.daemon.http.Client;
import org.sheafpce.daemon.http.Served;

class MetricsTest extends Served {
  private static final Path ROOT = Path.of(System.getProperty("sheaf.root"));

  @Test
  void aScrapeShowsTheStateAndTheWorkDone() {
    admin.send("PUT /api/v1/demands/gold", GOLD);

    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(scrape().lines())
                    .contains(
                        "sheaf_routers 4.0",
                        "sheaf_links 8.0",
                        "sheaf_demands{state=\"pending\"} 1.0",
                        "sheaf_router_states{router=\"par\",router_id=\"127.1.0.1\"} 0.0",
                        "sheaf_queue_length{queue=\"solver\"} 0.0",
                        "sheaf_queue_length{queue=\"store\"} 0.0",
                        "sheaf_repair_seconds_count 0")
                    .anyMatch(line -> line.matches("sheaf_solver_seconds_count [1-9].*")));
  }

  @Test
  void theManualHasEveryMetricAndTheAlertsUseNoOther() throws Exception {
    List<String> served = found("# TYPE (\\w+)", scrapeWithABudgetAndAnOddName());

    assertThat(found("\\| `(sheaf_\\w+)`", Files.readString(ROOT.resolve("docs/monitoring.md"))))
        .containsExactlyInAnyOrderElementsOf(served);
    assertThat(found("(sheaf_\\w+)", Files.readString(ROOT.resolve("conf/alerts.yaml"))))
        .isNotEmpty()
        .isSubsetOf(served);
  }

  @Test
  void aNameStaysOneLabelAndTwinsAreOneSeries() throws IOException {
    var sheet = new Sheet();
    String name = "a\"} 1\nfake{b=\"\\";

    sheet.gauges("states", "Help", List.of(1, 2), item -> Labels.of("router", name), item -> item);

    assertThat(new String(sheet.text(), UTF_8))
        .endsWith("gauge\nstates{router=\"a\\\"} 1\\nfake{b=\\\"\\\\\"} 3.0\n");
  }

  @Test
  void aRepairRunsFromTheStartOfItsFirstEventToTheEndOfItsLast() {
    var timer = new Timer();
    var clock = new RepairClock(timer);

    clock.note(false, 0, 5);
    clock.note(true, 10, 15);
    clock.note(true, 20, 25);
    clock.note(false, 30, 35);
    clock.note(false, 40, 45);

    assertThat(timer.getSnapshot().getValues()).containsExactly(25);
  }

  @Test
  @Tag("interop")
  void promtoolAcceptsTheMetricsAndTheRules() throws Exception {
    Path metrics = Files.writeString(folder.resolve("metrics"), scrapeWithABudgetAndAnOddName());

    assertThat(promtool(metrics, "check", "metrics")).isEqualTo("status 0");
    assertThat(promtool(metrics, "check", "rules", ROOT.resolve("conf/alerts.yaml").toString()))
        .contains("SUCCESS")
        .endsWith("status 0");
  }

  private static String promtool(Path input, String... words) throws Exception {
    var builder = new ProcessBuilder("promtool");
    builder.command().addAll(List.of(words));
    Process process = builder.redirectInput(input.toFile()).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8)
        + "status "
        + process.waitFor();
  }

  private String scrapeWithABudgetAndAnOddName() throws IOException {
    Path file = folder.resolve("net.json");
    Files.writeString(file, Files.readString(file).replace("\"bru\"", "\"odd\\\"}\\\\\""));
    rig.daemon()
        .reload(Rig.config(folder, Client.CONFIG + "router-defaults: {budget: {states: 9}}"));
    return await()
        .atMost(PATIENCE)
        .until(this::scrape, text -> text.contains("sheaf_router_budget_ratio{router=\"odd"));
  }

  private String scrape() {
    return stranger.send("GET /metrics").text();
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}

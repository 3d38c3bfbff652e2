package org.sheafpce.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.ted.Sketch;

class RepairMetricTest {
  @Test
  void aFailureUnderAMemberIsARepairAndNothingElseIs(@TempDir Path folder) throws Exception {
    var sketch = Sketch.parse("a-z 10G, a-b 10G, b-z 10G, b-spur 10G");
    try (var lab = new Watched(sketch.topology(), folder)) {
      lab.add(List.of("gold a z 4G"));
      lab.fail("b", "spur");
      await().atMost(Watched.PATIENCE).until(() -> metrics(lab).contains("sheaf_links 6.0"));
      assertThat(metrics(lab)).contains("sheaf_repair_seconds_count 0", "sheaf_sessions 4.0");

      lab.fail("a", "z");

      await()
          .atMost(Watched.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(metrics(lab))
                      .contains("sheaf_demands{state=\"up\"} 1.0")
                      .anyMatch(line -> line.matches("sheaf_router_states\\{router=\"b\".* 1.0"))
                      .anyMatch(line -> line.matches("sheaf_repair_seconds_count [1-9]")));
    }
  }

  private static List<String> metrics(Watched lab) throws Exception {
    return new String(lab.daemon.scraper().scrape(), UTF_8).lines().toList();
  }
}

package org.sheafpce.daemon.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Ted;

class CapacitySheetsTest {
  private static Network network(String sketch) {
    Ted ted = new Ted();
    Sketch.parse(sketch).feed(ted);
    return Network.empty(ted.snapshot(), Settings.DEFAULT);
  }

  @Test
  void sheetShowsItsNetworkWhateverItWasUsedForBefore() {
    var random = new SplittableRandom(1);
    List<Network> networks =
        new ArrayList<>(
            List.of(
                network("a-b 10G, b-c 20G, c-a 30G"),
                network("a-b 1G, b-c 2G, c-d 3G"),
                network("a-b 5G")));
    for (int round = 0; round < 300; round++) {
      try (var sheets = new CapacitySheets()) {
        List<long[]> lent = new ArrayList<>();
        List<long[]> expected = new ArrayList<>();
        for (int more = random.nextInt(7); more >= 0; more--) {
          Network old = networks.get(random.nextInt(networks.size()));
          int link = random.nextInt(old.topology().linkCount());
          Network network =
              random.nextInt(4) == 0
                  ? old.closing(List.of(link))
                  : old.after(
                      Footprint.NONE, Footprint.of(out -> out.accept(link, 2_000_000_000L)));
          networks.add(network);
          CapacitySheets.Sheet sheet = sheets.of(network);
          long[] capacity = network.capacity();
          int changed = random.nextInt(capacity.length);
          sheet.set(changed, round);
          capacity[changed] = round;
          lent.add(sheet.amounts());
          expected.add(capacity);
        }
        assertThat(lent).containsExactlyElementsOf(expected);
      }
    }
  }
}

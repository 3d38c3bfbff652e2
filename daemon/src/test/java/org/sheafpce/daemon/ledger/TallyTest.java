package org.sheafpce.daemon.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TallyTest {
  private static final int LINKS = 1000;

  @Test
  void copiesGoTheirOwnWaysAndKnowWhereTheyDiffer() {
    var random = new SplittableRandom(1);
    List<Tally> tallies = new ArrayList<>(List.of(new Tally()));
    List<long[]> plain = new ArrayList<>(List.of(new long[LINKS]));
    for (int step = 0; step < 2000; step++) {
      int one = random.nextInt(tallies.size());
      int link = random.nextInt(LINKS);
      if (step % 40 == 0) {
        tallies.add(tallies.get(one).copy());
        plain.add(plain.get(one).clone());
      } else {
        tallies.get(one).add(link, step);
        plain.get(one)[link] += step;
      }
    }

    for (int i = 0; i < tallies.size(); i++) {
      long[] mine = plain.get(i);
      List<Integer> unlike = new ArrayList<>();
      tallies.get(i).linksUnlike(tallies.get(0), LINKS, unlike::add);
      assertThat(tallies.get(i).links(LINKS)).isEqualTo(mine);
      assertThat(unlike)
          .isEqualTo(
              IntStream.range(0, LINKS)
                  .filter(link -> mine[link] != plain.get(0)[link])
                  .boxed()
                  .toList());
    }
  }
}

package org.sheafpce.daemon.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ForeignUseTest {
  private static final long G = 1_000_000_000;
  private static final int LINK = 0;

  private final Ledger<String> ledger = new Ledger<>();
  private long now;

  @BeforeEach
  void tenGigLink() {
    ledger.setFloodLag(30_000);
    ledger.setCapacity(LINK, 10 * G);
  }

  private void flood(long takenGig) {
    long[] unreserved = new long[8];
    Arrays.fill(unreserved, (10 - takenGig) * G);
    ledger.flooded(LINK, 10 * G, unreserved, false, ++now);
  }

  private void holds(String lsp, long gig, News news) {
    Footprint footprint =
        gig == 0 ? Footprint.NONE : Footprint.of(out -> out.accept(LINK, gig * G));
    ledger.book(lsp, new Booking(footprint, footprint, footprint, footprint, 7), news, ++now);
  }

  private long freeGig() {
    return ledger.free(LINK) / G;
  }

  @Test
  void knownLspIsNotCountedAgainWhenTheFloodShowsIt() {
    flood(4);
    holds("ours", 3, News.CAUSED);
    assertThat(freeGig()).isEqualTo(3);

    flood(7);

    assertThat(freeGig()).isEqualTo(3);
  }

  @Test
  void lateFloodOfAnLspThatHasGoneLeavesNoGhost() {
    holds("ours", 3, News.CAUSED);
    holds("ours", 0, News.CAUSED);

    flood(3);

    assertThat(freeGig()).isEqualTo(10);
  }

  @Test
  void oldStatesStopExplainingFloods() {
    holds("ours", 3, News.CAUSED);
    holds("ours", 0, News.CAUSED);
    now += 31_000;

    flood(3);

    assertThat(freeGig()).isEqualTo(7);
  }

  @Test
  void tidyingKeepsWhatAFloodMayStillBeAboutAndEveryOwner() {
    holds("no bandwidth", 3, News.CAUSED);
    Footprint none = Footprint.of(out -> out.accept(LINK, 0));
    ledger.book("no bandwidth", new Booking(none, none, none, none, 7), News.CAUSED, now);
    now += 20_000;
    holds("ours", 2, News.CAUSED);
    holds("ours", 0, News.CAUSED);
    now += 20_000;
    ledger.review(now);

    flood(2);
    assertThat(freeGig()).isEqualTo(10);

    flood(0);
    now += 60_000;
    ledger.review(now);
    assertThat(ledger.owners(LINK)).containsExactly("no bandwidth");
  }

  @Test
  void lspFromASynchronisationWasInTheFloodAlready() {
    flood(7);
    now += 3_600_000;

    holds("theirs", 3, News.DISCOVERED);

    assertThat(ledger.foreign(LINK)).isEqualTo(4 * G);
  }

  @Test
  void floodMayOutrunAReportEitherWay() {
    flood(4);
    flood(7);
    holds("theirs", 3, News.REPORTED);
    assertThat(freeGig()).isEqualTo(3);
    now += 60_000;

    flood(4);
    holds("theirs", 0, News.REPORTED);

    assertThat(freeGig()).isEqualTo(6);
  }

  @Test
  void orderOfTheSameSizeDoesNotExplainAwayForeignUse() {
    flood(4);

    holds("ours", 4, News.CAUSED);

    assertThat(freeGig()).isEqualTo(2);
  }

  @Test
  void forgottenLspBecomesForeignIfTheFloodStillShowsIt() {
    holds("theirs", 3, News.REPORTED);
    flood(3);

    holds("theirs", 0, News.FORGOTTEN);

    assertThat(freeGig()).isEqualTo(7);
  }

  @Test
  void reportThatNoFloodFollowsWasInTheLastOne() {
    flood(4);
    holds("theirs", 3, News.REPORTED);
    assertThat(freeGig()).isEqualTo(3);

    ledger.review(ledger.nextReview());

    assertThat(freeGig()).isEqualTo(6);
  }

  @Test
  void memberThatIsMadeAgainIsNotCountedBesideItsOwnStaleFlood() {
    flood(6);
    holds("ours", 6, News.CAUSED);

    ledger.review(ledger.nextReview());

    assertThat(freeGig()).isEqualTo(4);
  }

  @Test
  void floodThatOnlySeemedLateIsBelievedWhenNoOtherFollows() {
    flood(9);
    holds("theirs", 2, News.DISCOVERED);
    flood(7);
    assertThat(ledger.foreign(LINK)).isEqualTo(7 * G);

    ledger.review(ledger.nextReview());

    assertThat(ledger.foreign(LINK)).isEqualTo(5 * G);
  }
}

package org.sheafpce.ted;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds, among the links between two nodes, which are the two directions of one. */
final class Pairing {
  private static final int CONTRADICTED = -1;
  private static final int CONFIRMED = 1000;

  private Pairing() {}

  /** Each link's reverse. Two links pair when each is the other's one best match. */
  static Map<LinkSlot, HalfLink> pair(List<HalfLink> halves, boolean onLan) {
    Map<LinkSlot, HalfLink> best = new HashMap<>();
    for (HalfLink half : halves) {
      HalfLink match = bestMatch(half, halves, onLan);
      if (match != null) {
        best.put(half.slot(), match);
      }
    }
    if (onLan) {
      // A LAN has one link to a router, however many interfaces that router has on it.
      return best;
    }
    Map<LinkSlot, HalfLink> pairs = new HashMap<>();
    best.forEach(
        (slot, match) -> {
          HalfLink back = best.get(match.slot());
          if (back != null && back.slot().equals(slot)) {
            pairs.put(slot, match);
          }
        });
    pairInOrder(halves, pairs);
    return pairs;
  }

  private static @Nullable HalfLink bestMatch(HalfLink half, List<HalfLink> halves, boolean onLan) {
    HalfLink best = null;
    int bestScore = CONTRADICTED;
    for (HalfLink other : halves) {
      if (other.slot().from == half.slot().from) {
        continue;
      }
      if (onLan) {
        best = best == null || port(other).compareTo(port(best)) < 0 ? other : best;
        continue;
      }
      int score = score(half.ends(), other.ends());
      if (score >= bestScore) {
        best = score > bestScore ? other : null;
        bestScore = score;
      }
    }
    return best;
  }

  private static String port(HalfLink half) {
    return half.slot().port.toString();
  }

  /** A file's parallel links may have nothing to tell them apart but their order. */
  private static void pairInOrder(List<HalfLink> halves, Map<LinkSlot, HalfLink> pairs) {
    List<HalfLink> waiting = new ArrayList<>();
    for (HalfLink half : halves) {
      if (!half.declared() || pairs.containsKey(half.slot())) {
        continue;
      }
      waiting.stream()
          .filter(other -> other.slot().from != half.slot().from)
          .filter(other -> score(half.ends(), other.ends()) != CONTRADICTED)
          .findFirst()
          .ifPresentOrElse(
              other -> {
                waiting.remove(other);
                pairs.put(half.slot(), other);
                pairs.put(other.slot(), half);
              },
              () -> waiting.add(half));
    }
  }

  /** Where neither end names the other, the nearer their addresses, the likelier one subnet. */
  private static int score(LinkEnds one, LinkEnds other) {
    int[] checks = {
      check(one.remoteAddress(), other.localAddress()),
      check(other.remoteAddress(), one.localAddress()),
      check(one.remoteId(), other.localId()),
      check(other.remoteId(), one.localId())
    };
    int agreed = 0;
    int contradicted = 0;
    for (int check : checks) {
      agreed += check > 0 ? 1 : 0;
      contradicted += check < 0 ? 1 : 0;
    }
    // Parallel unnumbered links may all borrow the same addresses; then the ids decide.
    if (contradicted > 0 && (agreed == 0 || checks[2] + checks[3] == -2)) {
      return CONTRADICTED;
    }
    if (agreed > 0) {
      return CONFIRMED + agreed - contradicted;
    }
    // Each names its far end, and in a way that the other does not know: they are halves of two
    // links.
    if (namesFarEnd(one)
        && namesFarEnd(other)
        && (one.localAddress() == null) != (other.localAddress() == null)) {
      return CONTRADICTED;
    }
    // A link without TE names no interface, and neither does its reverse.
    boolean alike = one.equals(LinkEnds.UNKNOWN) == other.equals(LinkEnds.UNKNOWN);
    return alike ? 1 + commonPrefix(one.localAddress(), other.localAddress()) : 0;
  }

  private static boolean namesFarEnd(LinkEnds ends) {
    return ends.remoteAddress() != null || ends.remoteId() != 0;
  }

  private static int check(@Nullable InetAddress said, @Nullable InetAddress actual) {
    if (said == null || actual == null || said.getClass() != actual.getClass()) {
      return 0;
    }
    return said.equals(actual) ? 1 : -1;
  }

  private static int check(int said, int actual) {
    if (said == 0 || actual == 0) {
      return 0;
    }
    return said == actual ? 1 : -1;
  }

  private static int commonPrefix(@Nullable InetAddress one, @Nullable InetAddress other) {
    if (one == null || other == null) {
      return 0;
    }
    byte[] a = one.getAddress();
    byte[] b = other.getAddress();
    for (int i = 0; i < Math.min(a.length, b.length); i++) {
      if (a[i] != b[i]) {
        return 8 * i + Integer.numberOfLeadingZeros((a[i] ^ b[i]) & 0xff) - 24;
      }
    }
    return 8 * a.length;
  }
}

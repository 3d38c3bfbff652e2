package org.sheafpce.ted;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One feed's claims by their keys, in less than half the memory of a {@code HashMap}. */
final class ClaimTable {
  /** Open addressing, with each key's hash beside its claim so that a probe follows no pointer. */
  private @Nullable Claim[] claims = new Claim[16];

  private int[] hashes = new int[16];
  private int size;

  int size() {
    return size;
  }

  Stream<Claim> stream() {
    return Arrays.stream(claims).filter(Objects::nonNull);
  }

  @Nullable Claim get(Object key) {
    return claims[find(key)];
  }

  /** Adds a claim whose key is new. */
  void add(Claim claim) {
    if (++size * 4L > claims.length * 3L) {
      grow();
    }
    insert(claim, hash(claim.key));
  }

  void remove(Claim claim) {
    int gap = find(claim.key);
    size--;
    // Later entries move up, unless that would put them before the place where a search starts.
    for (int at = wrap(gap + 1); claims[at] != null; at = wrap(at + 1)) {
      if (wrap(at - hashes[at]) >= wrap(at - gap)) {
        claims[gap] = claims[at];
        hashes[gap] = hashes[at];
        gap = at;
      }
    }
    claims[gap] = null;
  }

  /** The place of a key, or else a free one. */
  private int find(Object key) {
    int hash = hash(key);
    for (int at = wrap(hash); ; at = wrap(at + 1)) {
      Claim claim = claims[at];
      if (claim == null || (hashes[at] == hash && claim.key.equals(key))) {
        return at;
      }
    }
  }

  private void insert(Claim claim, int hash) {
    int at = wrap(hash);
    while (claims[at] != null) {
      at = wrap(at + 1);
    }
    claims[at] = claim;
    hashes[at] = hash;
  }

  private void grow() {
    @Nullable Claim[] old = claims;
    int[] oldHashes = hashes;
    claims = new Claim[2 * old.length];
    hashes = new int[claims.length];
    for (int i = 0; i < old.length; i++) {
      Claim claim = old[i];
      if (claim != null) {
        insert(claim, oldHashes[i]);
      }
    }
  }

  private int wrap(int place) {
    return place & (claims.length - 1);
  }

  private static int hash(Object key) {
    return (int) ((key.hashCode() * 0x9E3779B97F4A7C15L) >>> 32);
  }
}

package org.sheafpce.ted.ospf;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A LAN's designated router and its backup, by address, or 0.0.0.0 (RFC 2328 §9.4). Sheaf has
 * priority 0, so it only watches.
 */
record Election(Ipv4 designated, Ipv4 backup) {
  static final Election NONE = new Election(Ipv4.ZERO, Ipv4.ZERO);

  private static final Comparator<Neighbour> RANK =
      Comparator.comparingInt(Neighbour::priority).thenComparing(Neighbour::id);

  static Election among(Collection<Neighbour> neighbours) {
    List<Neighbour> eligible =
        neighbours.stream().filter(n -> n.isTwoWay() && n.priority() > 0).toList();
    Optional<Neighbour> backup =
        eligible.stream()
            .filter(n -> !n.claimsDesignated())
            .max(Comparator.comparing(Neighbour::claimsBackup).thenComparing(RANK));
    Optional<Neighbour> designated =
        eligible.stream().filter(Neighbour::claimsDesignated).max(RANK).or(() -> backup);
    return new Election(
        designated.map(Neighbour::address).orElse(Ipv4.ZERO),
        backup.map(Neighbour::address).orElse(Ipv4.ZERO));
  }

  boolean chose(Neighbour neighbour) {
    return neighbour.address().equals(designated) || neighbour.address().equals(backup);
  }
}

package org.sheafpce.daemon.view;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A daemon's place in its cluster.
 *
 * @param role {@code leader} or {@code standby}
 * @param leader its name; null while none is known
 * @param leaderAddress where the leader says that operators reach it, if it does
 * @param etcd {@code ok}, or what is wrong
 */
public record HaView(
    String name,
    String role,
    @Nullable String leader,
    @Nullable String leaderAddress,
    String etcd) {
  public static final String OK = "ok";
  public static final String LEADER = "leader";
  public static final String STANDBY = "standby";

  public boolean leads() {
    return role.equals(LEADER);
  }

  public Optional<String> alarm() {
    if (leader == null) {
      return Optional.of(
          "no leader is known, so nothing is changed or repaired"
              + (etcd.equals(OK) ? "" : ": " + etcd));
    }
    return etcd.equals(OK) ? Optional.empty() : Optional.of(etcd);
  }
}

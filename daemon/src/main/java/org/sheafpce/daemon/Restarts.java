package org.sheafpce.daemon;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sheafpce.daemon.config.Config;

/** The keys that a reload cannot apply, because they would take a socket or a thread down. */
final class Restarts {
  static final List<Map.Entry<String, Function<Config, Object>>> KEYS =
      List.of(
          entry("data-dir", Config::dataDir),
          entry("events-kept", Config::eventsKept),
          entry("pcep.listen", config -> config.pcep().listen()),
          entry("pcep.keepalive", config -> config.pcep().keepalive()),
          entry("pcep.dead-timer", config -> config.pcep().deadTimer()),
          entry("pcep.max-sessions", config -> config.pcep().maxSessions()),
          entry("pcep.requests-per-second", config -> config.pcep().requestsPerSecond()),
          entry("ted.bgp-ls", config -> Optional.ofNullable(config.ted().bgpLs())),
          entry("ted.ospf", config -> Optional.ofNullable(config.ted().ospf())),
          entry("ted.file", config -> config.ted().file() != null),
          entry("ssh.listen", config -> Optional.ofNullable(config.ssh()).map(Config.Ssh::listen)),
          entry(
              "ssh.max-logins",
              config -> Optional.ofNullable(config.ssh()).map(Config.Ssh::maxLogins)),
          entry(
              "ssh.idle-timeout",
              config -> Optional.ofNullable(config.ssh()).map(Config.Ssh::idleTimeout)),
          entry(
              "http.listen", config -> Optional.ofNullable(config.http()).map(Config.Http::listen)),
          entry("http.tls", config -> Optional.ofNullable(config.http()).map(Config.Http::tls)),
          entry("placement.solver-jobs", config -> config.placement().solverJobs()),
          entry("ha", config -> Optional.ofNullable(config.ha())));

  private Restarts() {}

  static List<String> neededFor(Config running, Config wanted) {
    return KEYS.stream()
        .filter(key -> !key.getValue().apply(running).equals(key.getValue().apply(wanted)))
        .map(Map.Entry::getKey)
        .toList();
  }
}

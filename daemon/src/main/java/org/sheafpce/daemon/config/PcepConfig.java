package org.sheafpce.daemon.config;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.session.AccessPolicy;
import org.sheafpce.daemon.session.PcepSettings;
import org.sheafpce.daemon.session.PcepTls;
import org.sheafpce.daemon.session.Prefix;
import org.sheafpce.ted.file.InputException;

/** The {@code pcep} section. */
public record PcepConfig(
    @Key(or = "127.0.0.1:4189") InetSocketAddress listen,
    @Key(or = "[127.0.0.0/8, '::1']") List<Prefix> allow,
    @Key(or = "30s", min = "0", max = "255s") Duration keepalive,
    @Key(or = "2m", min = "0", max = "255s") Duration deadTimer,
    @Key(or = "10000") int maxSessions,
    @Key(or = "1000") int requestsPerSecond,
    @Key(or = "[]") List<Peer> peers,
    @Nullable Tls tls)
    implements Section<PcepSettings> {

  /** One of {@code pcep.peers}. */
  public record Peer(
      @Key(unique = true) InetAddress address,
      @Nullable String router,
      @Nullable Secret md5Secret,
      @Nullable String fingerprint) {}

  /** The {@code pcep.tls} section: PEM files. */
  public record Tls(
      Path certificate,
      Path key,
      @Nullable Path authorities,
      @Key(or = "[]") List<Prefix> optionalFor) {}

  public PcepConfig {
    checkArgument(
        tls != null || peers.stream().allMatch(peer -> peer.fingerprint() == null),
        "a peer has a fingerprint, but without tls nothing would check it");
  }

  /** The settings but for TLS, whose files {@link #load} reads. */
  @Override
  public PcepSettings settings() {
    return settings(Optional.empty(), List.of());
  }

  /** The whole settings. Throws {@link InputException} if a TLS file cannot be used. */
  public PcepSettings load() {
    if (tls == null) {
      return settings();
    }
    try {
      var loaded =
          PcepTls.load(
              tls.certificate(),
              tls.key(),
              Optional.ofNullable(tls.authorities()),
              byAddress(Peer::fingerprint));
      return settings(Optional.of(loaded), tls.optionalFor());
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("pcep.tls", 0, String.valueOf(e.getMessage()));
    }
  }

  Map<InetAddress, String> sessionRouters() {
    return byAddress(Peer::router);
  }

  private PcepSettings settings(Optional<PcepTls> loaded, List<Prefix> tlsOptional) {
    var secrets = byAddress(peer -> Secret.textOf(peer.md5Secret()));
    var access = new AccessPolicy(allow, secrets, loaded, tlsOptional);
    return new PcepSettings(listen, access, keepalive, deadTimer, maxSessions, requestsPerSecond);
  }

  private Map<InetAddress, String> byAddress(Function<Peer, @Nullable String> value) {
    Map<InetAddress, String> values = new HashMap<>();
    for (Peer peer : peers) {
      Optional.ofNullable(value.apply(peer)).ifPresent(text -> values.put(peer.address(), text));
    }
    return values;
  }
}

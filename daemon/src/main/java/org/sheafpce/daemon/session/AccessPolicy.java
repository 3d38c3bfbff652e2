package org.sheafpce.daemon.session;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Which routers get a session, and what they must prove. It can be replaced while running.
 *
 * @param allow no router outside these prefixes gets a session
 * @param md5Secrets the routers that must sign their TCP segments (RFC 2385), and with what
 * @param tls if present, every router must use TLS, except those of {@code tlsOptional}
 */
public record AccessPolicy(
    List<Prefix> allow,
    Map<InetAddress, String> md5Secrets,
    Optional<PcepTls> tls,
    List<Prefix> tlsOptional) {
  private static final int LONGEST_SECRET = 80;

  public AccessPolicy {
    allow = List.copyOf(allow);
    md5Secrets = Map.copyOf(md5Secrets);
    tlsOptional = List.copyOf(tlsOptional);
    md5Secrets.forEach(
        (router, secret) -> {
          if (secret.isEmpty() || bytes(secret).length > LONGEST_SECRET) {
            throw new IllegalArgumentException(
                "the TCP-MD5 secret of "
                    + InetAddresses.toAddrString(router)
                    + " must have from 1 to "
                    + LONGEST_SECRET
                    + " bytes");
          }
        });
  }

  /** Admits these routers, with no proof asked. */
  public static AccessPolicy allowing(List<Prefix> allow) {
    return new AccessPolicy(allow, Map.of(), Optional.empty(), List.of());
  }

  boolean allows(InetAddress router) {
    return allow.stream().anyMatch(prefix -> prefix.contains(router));
  }

  boolean requiresTls(InetAddress router) {
    return tls.isPresent() && tlsOptional.stream().noneMatch(prefix -> prefix.contains(router));
  }

  Map<InetAddress, byte[]> md5Keys() {
    return md5Secrets.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> bytes(entry.getValue())));
  }

  private static byte[] bytes(String secret) {
    return secret.getBytes(StandardCharsets.UTF_8);
  }

  /** Shows no secret. */
  @Override
  public String toString() {
    return "allow "
        + allow
        + ", TCP-MD5 for "
        + md5Secrets.size()
        + (tls.isPresent() ? ", TLS" : "");
  }
}

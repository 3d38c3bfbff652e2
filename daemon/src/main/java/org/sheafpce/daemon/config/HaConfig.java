package org.sheafpce.daemon.config;

import static com.google.common.base.Preconditions.checkArgument;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code ha} section. */
public record HaConfig(@Nullable String name, @Nullable String advertise, Etcd etcd) {
  private static final int MAX_TEXT = 255;

  public HaConfig {
    checkArgument(
        (name == null || name.length() <= MAX_TEXT)
            && (advertise == null || advertise.length() <= MAX_TEXT),
        "name and advertise have at most %s characters",
        MAX_TEXT);
  }

  /** The {@code ha.etcd} section. */
  public record Etcd(
      List<URI> endpoints,
      @Key(or = "/sheaf") String prefix,
      @Key(or = "10s", min = "2s", max = "10m") Duration lease,
      @Nullable String user,
      @Nullable Secret password,
      @Nullable Tls tls) {
    public Etcd {
      checkArgument(!endpoints.isEmpty(), "endpoints names no member of etcd");
      checkArgument(
          endpoints.stream().map(URI::getScheme).distinct().count() == 1,
          "the endpoints are either all http or all https");
      checkArgument(
          tls == null || endpoints.get(0).getScheme().equals("https"),
          "tls is set, but the endpoints are http; write https");
      checkArgument(lease.toMillisPart() == 0, "etcd counts a lease in whole seconds");
      checkArgument((user == null) == (password == null), "user and password go together");
    }
  }

  /** The {@code ha.etcd.tls} section: PEM files. */
  public record Tls(@Nullable Path authorities, @Nullable Path certificate, @Nullable Path key) {
    public Tls {
      checkArgument((certificate == null) == (key == null), "certificate and key go together");
    }
  }
}

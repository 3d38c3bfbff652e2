package org.sheafpce.daemon.config;

import static com.google.common.base.Preconditions.checkArgument;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.operations.Role;
import org.sheafpce.daemon.policy.Limits;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.policy.Timers;

/** A whole configuration. {@code docs/configuration.md} explains each key. */
public record Config(
    Path dataDir,
    @Key(or = "false") boolean startPaused,
    @Key(or = "100000", max = "10000000") int eventsKept,
    @Key(or = "{}") PcepConfig pcep,
    TedConfig ted,
    @Nullable Ssh ssh,
    @Nullable Http http,
    @Key(or = "{}") Placement placement,
    @Key(or = "{}", inherited = true) RouterPolicy routerDefaults,
    @Key(or = "[]") List<Routers> routers,
    @Key(or = "{}") Timers timers,
    @Key(or = "{}") Limits limits,
    @Nullable HaConfig ha) {

  /** The configuration of a daemon that stands alone. */
  public Config(
      Path dataDir,
      boolean startPaused,
      int eventsKept,
      PcepConfig pcep,
      TedConfig ted,
      @Nullable Ssh ssh,
      @Nullable Http http,
      Placement placement,
      RouterPolicy routerDefaults,
      List<Routers> routers,
      Timers timers,
      Limits limits) {
    this(
        dataDir,
        startPaused,
        eventsKept,
        pcep,
        ted,
        ssh,
        http,
        placement,
        routerDefaults,
        routers,
        timers,
        limits,
        null);
  }

  /** The {@code ssh} section. */
  public record Ssh(
      @Key(or = "127.0.0.1:2222") InetSocketAddress listen,
      @Key(or = "[]") List<SshUser> users,
      @Key(or = "200", max = "10000") int maxLogins,
      @Key(or = "1h", min = "1s") Duration idleTimeout) {}

  /** One of {@code ssh.users}. */
  public record SshUser(@Key(unique = true) String name, Role role, Path authorizedKeys) {
    public SshUser {
      checkUserName(name);
    }
  }

  /** The {@code http} section. */
  public record Http(
      @Key(or = "127.0.0.1:8080") InetSocketAddress listen,
      @Key(or = "[]") List<Token> tokens,
      @Nullable HttpTls tls) {}

  /** One of {@code http.tokens}. */
  public record Token(
      @Key(unique = true) String name, Role role, @Key(unique = true) Secret token) {
    public Token {
      checkUserName(name);
      checkArgument(
          token.reveal().matches("[!-~]{16,512}"),
          "a token has 16 to 512 ASCII characters and no spaces; make one with openssl rand -hex 24");
    }
  }

  /** The {@code http.tls} section: PEM files. */
  public record HttpTls(Path certificate, Path key) {}

  /** The {@code placement} section. */
  public record Placement(
      @Key(or = "100", max = "100") int bookablePercent,
      @Key(or = "10", min = "0", max = "1000") int balancedSlackPercent,
      @Key(or = "0", min = "0") Duration optimizeEvery,
      @Key(or = "2", max = "256") int solverJobs) {}

  /** One of {@code routers}. */
  public record Routers(List<String> match, @Key(inline = true) RouterPolicy policy) {
    public Routers {
      checkArgument(!match.isEmpty(), "match names no router");
    }
  }

  /** The engine's settings, for as many solver jobs as the running daemon has workers. */
  public Settings engineSettings(int solverJobs) {
    return new Settings(
        routerDefaults,
        routers.stream().map(group -> new Settings.Rule(group.match(), group.policy())).toList(),
        pcep.sessionRouters(),
        startPaused,
        placement.bookablePercent(),
        placement.balancedSlackPercent(),
        placement.optimizeEvery(),
        solverJobs,
        timers,
        limits);
  }

  private static void checkUserName(String name) {
    checkArgument(
        name.matches("[A-Za-z0-9_][A-Za-z0-9_.@-]{0,63}"),
        "a name has 1 to 64 letters, digits and the marks _ . @ -");
  }
}

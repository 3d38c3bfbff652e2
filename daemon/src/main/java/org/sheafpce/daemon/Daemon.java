package org.sheafpce.daemon;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.sheafpce.daemon.backup.Backups;
import org.sheafpce.daemon.cli.Cli;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.engine.Engine;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.ha.Election;
import org.sheafpce.daemon.http.HttpEndpoint;
import org.sheafpce.daemon.metrics.Meters;
import org.sheafpce.daemon.metrics.Scraper;
import org.sheafpce.daemon.operations.Operations;
import org.sheafpce.daemon.runtime.EngineLoop;
import org.sheafpce.daemon.session.PcepServer;
import org.sheafpce.daemon.ssh.SshEndpoint;
import org.sheafpce.daemon.store.Store;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.TedPublisher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running Sheaf: the one place where its parts are made and joined. */
public final class Daemon implements AutoCloseable {
  private static final int MAX_PCEP_THREADS = 4;
  private static final Logger log = LoggerFactory.getLogger(Daemon.class);

  private final Config started;
  private final Parts parts;
  private final EngineLoop loop;
  private final PcepServer pcep;
  private final Feeds feeds;
  private final Operations operations;
  private final Cli cli;
  private final Optional<SshEndpoint> ssh;
  private final Scraper scraper;
  private final Optional<HttpEndpoint> http;
  private final CompletableFuture<Throwable> fault;

  private Daemon(Config config, Inputs inputs, Parts parts) throws IOException {
    this.started = config;
    this.parts = parts;
    Store store = parts.add(Store.open(config.dataDir(), config.eventsKept()));
    int solverJobs = config.placement().solverJobs();
    Stored stored = Backups.startingPoint(config, store.load());
    var engine = new Engine(config.engineSettings(solverJobs), stored, new SplittableRandom());
    EventLoopGroup network = networkThreads("pcep", MAX_PCEP_THREADS, parts);
    // Apart from PCEP's: when a peer is lost, its thread walks every link that the peer told of.
    EventLoopGroup bgp = networkThreads("bgp-ls", 1, parts);
    var ted = Ted.reusingIndexes(InstantSource.system());
    var meters = new Meters();
    loop = new EngineLoop(engine, store, solverJobs, meters);
    Optional<Election> election =
        inputs.cluster().map(member -> new Election(member, config.dataDir(), loop));
    feeds = parts.add(new Feeds(config.ted(), ted, bgp));
    pcep = parts.add(new PcepServer(inputs.pcep(), loop, network));
    // Closed before the sessions and the feeds, so that it takes their end for no failure.
    parts.add(loop).start(pcep);

    feeds.replaceFile(inputs.topology());
    loop.topology(ted.snapshot());
    parts.add(TedPublisher.start(ted, loop::topology));
    feeds.start();
    pcep.start();

    operations = new Operations(loop, store, feeds::status);
    cli = new Cli(operations);
    Config.Ssh sshConfig = config.ssh();
    ssh =
        sshConfig == null
            ? Optional.empty()
            : Optional.of(
                parts.add(new SshEndpoint(sshConfig, inputs.logins(), config.dataDir(), cli)));
    scraper = new Scraper(loop, meters, pcep, feeds::status);
    Config.Http httpConfig = config.http();
    http =
        httpConfig == null
            ? Optional.empty()
            : Optional.of(
                parts.add(new HttpEndpoint(httpConfig, inputs.https(), operations, scraper)));
    // Last, so that only a daemon that has started whole can lead, and it resigns before all else.
    election.ifPresent(part -> parts.add(part).start());
    fault =
        loop.fault()
            .whenCompleteAsync(
                (cause, never) -> parts.close(), task -> new Thread(task, "stop").start());
  }

  /**
   * Starts every part, or none.
   *
   * @throws org.sheafpce.ted.file.InputException if a file that the configuration names is wrong
   * @throws IOException in words for the operator, if the store or an address cannot be had
   */
  public static Daemon start(Config config) throws IOException {
    var parts = new Parts();
    try {
      var daemon = new Daemon(config, Inputs.read(config), parts);
      log.info("listening for PCEP on {}", text(daemon.pcepAddress()));
      daemon
          .bgpLsAddress()
          .ifPresent(address -> log.info("listening for BGP-LS on {}", text(address)));
      daemon.sshAddress().ifPresent(address -> log.info("listening for SSH on {}", text(address)));
      daemon
          .httpAddress()
          .ifPresent(address -> log.info("listening for HTTP on {}", text(address)));
      return daemon;
    } catch (IOException | RuntimeException e) {
      parts.close();
      throw e;
    }
  }

  /** Reads the files that a configuration names, as {@link #start} would, and starts nothing. */
  public static void check(Config config) {
    Inputs.read(config);
  }

  /**
   * Applies a new configuration. If this throws, as {@link #start} does, nothing has changed.
   *
   * @return the keys that have changed, but count only after a restart
   */
  public synchronized List<String> reload(Config config) throws IOException {
    Inputs inputs = Inputs.read(config);
    pcep.replaceAccess(inputs.pcep().access());
    if (config.ted().file() != null) {
      feeds.replaceFile(inputs.topology());
    }
    ssh.ifPresent(endpoint -> endpoint.replaceLogins(inputs.logins()));
    Config.Http httpConfig = config.http();
    http.ifPresent(
        endpoint -> endpoint.replaceTokens(httpConfig == null ? List.of() : httpConfig.tokens()));
    loop.reconfigure(config.engineSettings(started.placement().solverJobs()));
    return Restarts.neededFor(started, config);
  }

  public InetSocketAddress pcepAddress() {
    return pcep.boundAddress();
  }

  public Optional<InetSocketAddress> bgpLsAddress() {
    return feeds.bgpLsAddress();
  }

  public Optional<InetSocketAddress> sshAddress() {
    return ssh.map(SshEndpoint::address);
  }

  /** The public host key, as {@code known_hosts} holds it after the host's name. */
  public Optional<String> sshHostKey() {
    return ssh.map(SshEndpoint::hostKey);
  }

  public Optional<InetSocketAddress> httpAddress() {
    return http.map(HttpEndpoint::address);
  }

  public Scraper scraper() {
    return scraper;
  }

  public Operations operations() {
    return operations;
  }

  public Cli cli() {
    return cli;
  }

  /** Completes, with the cause, once the daemon has closed itself over a fault of its own. */
  public CompletableFuture<Throwable> fault() {
    return fault.copy();
  }

  /** Ends each PCEP session with a Close, and deletes no LSP. */
  @Override
  public void close() {
    parts.close();
  }

  private static EventLoopGroup networkThreads(String name, int most, Parts parts) {
    var group =
        new MultiThreadIoEventLoopGroup(
            Math.min(most, Runtime.getRuntime().availableProcessors()),
            new DefaultThreadFactory(name, true),
            Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
    parts.<AutoCloseable>add(
        () -> group.shutdownGracefully(0, 2, SECONDS).awaitUninterruptibly(5, SECONDS));
    return group;
  }

  private static String text(InetSocketAddress address) {
    return HostAndPort.fromParts(
            InetAddresses.toAddrString(address.getAddress()), address.getPort())
        .toString();
  }

  /** What has been started, to be closed in the reverse order, once, whatever fails. */
  private static final class Parts {
    private final Deque<AutoCloseable> open = new ArrayDeque<>();

    synchronized <T extends AutoCloseable> T add(T part) {
      open.push(part);
      return part;
    }

    synchronized void close() {
      while (!open.isEmpty()) {
        try {
          open.pop().close();
        } catch (Exception e) {
          log.warn("a part did not close cleanly", e);
        }
      }
    }
  }
}

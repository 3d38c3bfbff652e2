package org.sheafpce.daemon.ha;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.etcd.jetcd.ByteSequence;
import io.etcd.jetcd.Client;
import io.etcd.jetcd.ClientBuilder;
import io.grpc.netty.GrpcSslContexts;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.config.HaConfig;
import org.sheafpce.daemon.session.PcepTls;
import org.sheafpce.daemon.session.PemFile;
import org.sheafpce.ted.file.InputException;

/** Who a daemon is in its cluster, and how it reaches etcd: {@code ha}, with its files read. */
public final class Membership {
  private final Candidate self;
  private final HaConfig.Etcd etcd;
  private final @Nullable SslContext tls;

  private Membership(Candidate self, HaConfig.Etcd etcd, @Nullable SslContext tls) {
    this.self = self;
    this.etcd = etcd;
    this.tls = tls;
  }

  /** Throws {@link InputException} if a file cannot be used. Nothing is asked of etcd. */
  public static Membership read(HaConfig config) {
    HaConfig.Etcd etcd = config.etcd();
    return new Membership(
        new Candidate(config.name() == null ? hostName() : config.name(), config.advertise()),
        etcd,
        etcd.endpoints().get(0).getScheme().equals("https") ? tls(etcd.tls()) : null);
  }

  Candidate self() {
    return self;
  }

  List<URI> endpoints() {
    return etcd.endpoints();
  }

  Keys keys() {
    return new Keys(etcd.prefix());
  }

  Duration lease() {
    return etcd.lease();
  }

  /** A client of one member. It connects when first used, and its threads end with it. */
  Client clientOf(URI endpoint) {
    var threads =
        new VertxOptions()
            .setUseDaemonThread(true)
            .setEventLoopPoolSize(1)
            .setFileSystemOptions(
                new FileSystemOptions()
                    .setFileCachingEnabled(false)
                    .setClassPathResolvingEnabled(false));
    ClientBuilder client =
        Client.builder()
            .endpoints(endpoint)
            .vertx(Vertx.vertx(threads))
            .loadBalancerPolicy("pick_first")
            .waitForReady(false)
            // etcd hangs up on a client that pings while it has no call open.
            .keepaliveWithoutCalls(false)
            .maxInboundMessageSize(Integer.MAX_VALUE)
            // Enough to replace a token that has expired.
            .retryMaxAttempts(1)
            .retryDelay(1);
    if (tls != null) {
      client.sslContext(tls);
    }
    if (etcd.user() != null && etcd.password() != null) {
      client.user(ByteSequence.from(etcd.user(), UTF_8));
      client.password(ByteSequence.from(etcd.password().reveal(), UTF_8));
    }
    return client.build();
  }

  private static SslContext tls(HaConfig.@Nullable Tls files) {
    try {
      SslContextBuilder context = GrpcSslContexts.forClient();
      if (files != null && files.authorities() != null) {
        context.trustManager(PemFile.read(files.authorities()).certificates());
      }
      if (files != null && files.certificate() != null && files.key() != null) {
        context.keyManager(PcepTls.identity(files.certificate(), files.key())[0]);
      }
      return context.build();
    } catch (IOException e) {
      throw new InputException("ha.etcd.tls", 0, String.valueOf(e.getMessage()));
    }
  }

  /** From the kernel where it can be, since Java asks DNS, which may be down. */
  private static String hostName() {
    Path kernel = Path.of("/proc/sys/kernel/hostname");
    try {
      return Files.isReadable(kernel)
          ? Files.readAllLines(kernel).get(0)
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      throw new InputException("ha", 0, "the host's name cannot be found; set ha.name");
    }
  }
}

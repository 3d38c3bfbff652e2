package org.sheafpce.daemon.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.google.common.base.Throwables;
import com.google.common.net.InetAddresses;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http.UriCompliance.Violation;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.metrics.Scraper;
import org.sheafpce.daemon.operations.Operations;
import org.sheafpce.daemon.view.HaView;

/** The HTTP server. */
public final class HttpEndpoint implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 1000;
  private static final int MAX_HEADER_BYTES = 8 << 10;
  private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(30);

  /** Threads that waiting requests cannot take, so that one can always say no. */
  private static final int SPARE_THREADS = 32;

  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "no-referrer",
          "Cache-Control",
          "no-store");

  record Health(String status, @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String role) {}

  private final InetSocketAddress listen;
  private final Gate gate;
  private final Javalin server;

  /** Listens at once, or throws in words for the operator. */
  public HttpEndpoint(
      Config.Http config, Optional<SSLContext> tls, Operations operations, Scraper scraper)
      throws IOException {
    this(config, tls, operations, scraper, Gate.Limits.STATED);
  }

  HttpEndpoint(
      Config.Http config,
      Optional<SSLContext> tls,
      Operations operations,
      Scraper scraper,
      Gate.Limits limits)
      throws IOException {
    listen = config.listen();
    gate = new Gate(config.tokens(), limits);
    server =
        Javalin.create(
            javalin -> {
              configure(javalin, tls, limits);
              route(javalin.routes, operations, scraper);
            });
    try {
      server.start();
    } catch (UncheckedIOException e) {
      throw new IOException(
          "cannot listen for HTTP on %s port %d: %s"
              .formatted(host(), listen.getPort(), Throwables.getRootCause(e).getMessage()),
          e);
    }
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(listen.getAddress(), server.port());
  }

  /** From the next request on, these alone are accepted. */
  public void replaceTokens(List<Config.Token> tokens) {
    gate.replaceTokens(tokens);
  }

  @Override
  public void close() {
    server.stop();
  }

  private void route(RoutesConfig routes, Operations operations, Scraper scraper) {
    routes.before(context -> HEADERS.forEach(context::header));
    routes.exception(Exception.class, Failure::answer);
    routes.exception(HttpResponseException.class, Failure::answer);
    for (Route route : new Api(operations).routes()) {
      add(
          routes,
          route.method(),
          Api.PREFIX + route.path(),
          gate.withToken((context, user) -> route.serve(new Call(context, user, route))));
    }
    add(
        routes,
        HandlerType.GET,
        "/metrics",
        gate.open(context -> context.contentType(Scraper.CONTENT_TYPE).result(scraper.scrape())));
    add(routes, HandlerType.GET, "/health", gate.open(context -> health(context, scraper)));
    add(routes, HandlerType.GET, "/health/leader", gate.open(context -> leader(context, scraper)));
    MapFiles.handlers()
        .forEach((path, handler) -> add(routes, HandlerType.GET, path, gate.open(handler)));
  }

  /** Left to itself, Javalin answers HEAD with 200 wherever there is a GET, and runs nothing. */
  private static void add(RoutesConfig routes, HandlerType method, String path, Handler handler) {
    routes.addHttpHandler(method, path, handler);
    if (method.equals(HandlerType.GET)) {
      routes.head(path, handler);
    }
  }

  private static void health(Context context, Scraper scraper) throws InterruptedException {
    scraper.probe();
    Call.send(context, new Health("ok", scraper.cluster().map(HaView::role).orElse(null)));
  }

  /** For a load balancer: healthy only where changes are taken. */
  private static void leader(Context context, Scraper scraper) throws InterruptedException {
    if (!scraper.cluster().map(HaView::leads).orElse(true)) {
      throw new Failure(HttpStatus.SERVICE_UNAVAILABLE, "unavailable", "This daemon is a standby.");
    }
    health(context, scraper);
  }

  private void configure(JavalinConfig javalin, Optional<SSLContext> tls, Gate.Limits limits) {
    javalin.startup.showJavalinBanner = false;
    javalin.startup.showOldJavalinVersionWarning = false;
    javalin.startup.startupWatcherEnabled = false;
    javalin.http.prefer405over404 = true;
    javalin.http.compressionStrategy = CompressionStrategy.GZIP;
    var threads = new QueuedThreadPool(limits.atOnce() + limits.openAtOnce() + SPARE_THREADS, 4);
    threads.setName("http");
    threads.setDaemon(true);
    threads.setStopTimeout(1000);
    javalin.jetty.threadPool = threads;
    javalin.jetty.modifyServer(
        jetty -> jetty.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, jetty)));
    javalin.jetty.modifyServletContextHandler(
        servlets -> servlets.getServletHandler().setDecodeAmbiguousURIs(true));
    javalin.jetty.addConnector((jetty, defaults) -> connector(jetty, tls));
  }

  private ServerConnector connector(Server jetty, Optional<SSLContext> tls) {
    var http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    // A name may hold an encoded slash, backslash or percent sign. No path is looked up on disk.
    http.setUriCompliance(
        UriCompliance.DEFAULT.with(
            "names",
            Violation.AMBIGUOUS_PATH_SEPARATOR,
            Violation.AMBIGUOUS_PATH_ENCODING,
            Violation.SUSPICIOUS_PATH_CHARACTERS));
    var plain = new HttpConnectionFactory(http);
    ServerConnector connector;
    if (tls.isPresent()) {
      var secure = new SslContextFactory.Server();
      secure.setSslContext(tls.get());
      secure.setIncludeProtocols("TLSv1.3", "TLSv1.2");
      // There is one certificate, and it is for the client to judge whether its name will do.
      http.addCustomizer(new SecureRequestCustomizer(false));
      connector =
          new ServerConnector(
              jetty, 1, 1, new SslConnectionFactory(secure, plain.getProtocol()), plain);
    } else {
      connector = new ServerConnector(jetty, 1, 1, plain);
    }
    connector.setHost(host());
    connector.setPort(listen.getPort());
    connector.setIdleTimeout(IDLE_TIMEOUT.toMillis());
    try {
      // Bound here, a port in use is one error. Left to Jetty, it is also logged as a crash.
      connector.open();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return connector;
  }

  private String host() {
    return InetAddresses.toAddrString(listen.getAddress());
  }
}

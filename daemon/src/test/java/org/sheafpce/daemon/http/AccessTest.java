package org.sheafpce.daemon.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.Rig;

/** Who is let in, and how much. */
class AccessTest extends Served {
  @Test
  void everyRouteOfTheApiNeedsAToken() {
    for (Route route : new Api(rig.daemon().operations()).routes()) {
      String line = route.method() + " /api/v1" + route.path().replaceAll("[<{]\\w+[>}]", "link");
      for (Client client : List.of(stranger, admin.as(Client.ADMIN + "x"))) {
        var answer = client.send(line);
        assertThat(answer.failure()).as(line).startsWith("401 unauthorized");
        assertThat(answer.headers().firstValue("WWW-Authenticate")).isPresent();
      }
    }
    assertThat(stranger.send("HEAD /api/v1/status").status()).isEqualTo(401);
    assertThat(admin.send("HEAD /api/v1/demands/none").status()).isEqualTo(404);
    for (String path : List.of("/metrics", "/health", "/", "/map/cytoscape.js")) {
      var answer = stranger.send("GET " + path);
      assertThat(answer.status()).as(path).isEqualTo(200);
      assertThat(answer.headers().firstValue("Content-Security-Policy").orElseThrow())
          .startsWith("default-src 'self'");
    }
  }

  @Test
  void aReadOnlyTokenLooksAndTriesButChangesNothing() {
    Client viewer = admin.as(Client.VIEWER);

    assertThat(viewer.send("PUT /api/v1/demands/gold?dry_run=true", GOLD).status()).isEqualTo(200);
    assertThat(viewer.send("PUT /api/v1/demands/gold", GOLD).failure())
        .isEqualTo("403 forbidden: wall is read-only, and may not change anything.");
    assertThat(viewer.send("PUT /api/v1/pause").status()).isEqualTo(403);
    assertThat(viewer.send("GET /api/v1/status").text())
        .contains("\"demands\":0", "\"paused\":false");
  }

  @Test
  void aReloadReplacesTheTokens() throws IOException {
    String fresh = "fresh-0123456789abcdef";
    rig.daemon().reload(Rig.config(folder, Client.CONFIG.replace(Client.ADMIN, fresh)));

    assertThat(admin.send("GET /api/v1/status").status()).isEqualTo(401);
    assertThat(admin.as(fresh).send("GET /api/v1/status").status()).isEqualTo(200);
  }

  @Test
  void aBodyPastTheLimitIsRefusedWithoutBeingWaitedFor() throws IOException {
    try (var socket = new Socket(admin.server().getAddress(), admin.server().getPort())) {
      String head =
          "PUT /api/v1/demands/gold HTTP/1.1\r\nHost: sheaf\r\nAuthorization: Bearer %s\r\n"
              + "Content-Length: %d\r\n\r\n{";
      socket.setSoTimeout((int) PATIENCE.toMillis());
      socket
          .getOutputStream()
          .write(head.formatted(Client.ADMIN, Call.MAX_BODY_BYTES + 1).getBytes(US_ASCII));
      var answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
      assertThat(answer.readLine()).startsWith("HTTP/1.1 413");
    }

    var chunked =
        BodyPublishers.ofInputStream(
            () -> new ByteArrayInputStream(new byte[Call.MAX_BODY_BYTES + 1]));
    assertThat(admin.send("PUT /api/v1/demands/gold", chunked).failure())
        .isEqualTo("413 too-large: The limit for a body is 16 MiB.");
  }

  @Test
  void strangersWhoAskTooOftenAreRefusedAndCrowdNobodyOut() throws IOException {
    try (HttpEndpoint strict = endpoint(new Gate.Limits(1, 8, 1, 8))) {
      var portal = new Client(strict.address(), Client.ADMIN);

      assertThat(firstRefusal(portal.as(null), 429).failure()).contains("from one address");
      assertThat(portal.send("GET /api/v1/status").status()).isEqualTo(200);
      var refusal = firstRefusal(portal, 429);
      assertThat(refusal.failure()).startsWith("429 too-fast").contains("for one token");
      assertThat(refusal.headers().firstValue("Retry-After")).contains("1");
      assertThat(portal.as(Client.VIEWER).send("GET /api/v1/status").status()).isEqualTo(200);
    }
  }

  @Test
  void whileEverySeatIsTakenTheApiRefusesAndHealthAnswers() throws Exception {
    try (HttpEndpoint strict = endpoint(new Gate.Limits(1000, 1, 1000, 1))) {
      var portal = new Client(strict.address(), Client.ADMIN);
      var waiting =
          CompletableFuture.supplyAsync(() -> portal.send("PUT /api/v1/demands/g?wait=600", GOLD));
      await().atMost(PATIENCE).until(() -> rig.daemon().operations().status().demands() == 1);

      assertThat(portal.send("GET /api/v1/status").failure()).contains("503", "at once");
      assertThat(portal.send("GET /health").status()).isEqualTo(200);

      rig.close();
      assertThat(waiting.get().failure()).startsWith("503 unavailable");
      assertThat(portal.send("GET /health").failure()).startsWith("503 unavailable");
      assertThat(portal.send("HEAD /health").status()).isEqualTo(503);
    }
  }

  @Test
  void aRateAllowsASecondsWorthAtOnceAndSavesUpNoMore() {
    var now = new AtomicLong();
    var limit = new RateLimit(10, now::get);

    assertThat(admitted(limit)).isEqualTo(10);
    now.addAndGet(Duration.ofMillis(300).toNanos());
    assertThat(admitted(limit)).isEqualTo(3);
    now.addAndGet(Duration.ofHours(1).toNanos());
    assertThat(admitted(limit)).isEqualTo(10);
  }

  @Test
  void aPortInUseIsSaidInWords() throws IOException {
    var other = Files.createDirectory(folder.resolve("other"));
    int port = admin.server().getPort();

    assertThatThrownBy(() -> new Rig(other, "http: {listen: '127.0.0.1:" + port + "'}"))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("cannot listen for HTTP on 127.0.0.1 port " + port);
  }

  private static long admitted(RateLimit limit) {
    return IntStream.range(0, 100).filter(request -> limit.admits("client")).count();
  }

  private static Client.Answer firstRefusal(Client client, int status) {
    return await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(1))
        .until(() -> client.send("GET /api/v1/status"), answer -> answer.status() == status);
  }

  private HttpEndpoint endpoint(Gate.Limits limits) throws IOException {
    return new HttpEndpoint(
        Rig.config(folder, Client.CONFIG).http(),
        Optional.empty(),
        rig.daemon().operations(),
        rig.daemon().scraper(),
        limits);
  }
}

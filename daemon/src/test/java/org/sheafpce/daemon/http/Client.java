package org.sheafpce.daemon.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;

/** Someone who calls a test's daemon, with a token or, for null, without. */
public record Client(InetSocketAddress server, String token) {
  public static final String ADMIN = "admin-0123456789abcdef";
  public static final String VIEWER = "viewer-0123456789abcdef";
  public static final String CONFIG =
      """
      http:
        listen: 127.0.0.1:0
        tokens:
          - {name: portal, role: admin, token: %s}
          - {name: wall, role: read-only, token: %s}
      """
          .formatted(ADMIN, VIEWER);
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public record Answer(int status, HttpHeaders headers, String text) {
    public JsonNode json() {
      try {
        return new ObjectMapper().readTree(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** The status, the error and the message. */
    String failure() {
      return status + " " + json().path("error").asText() + ": " + json().path("message").asText();
    }
  }

  Client as(String other) {
    return new Client(server, other);
  }

  /** Sends "METHOD /path". */
  public Answer send(String line) {
    return send(line, BodyPublishers.noBody());
  }

  /** The body has single quotes for double ones. */
  public Answer send(String line, String body) {
    return send(line, BodyPublishers.ofString(body.replace('\'', '"')));
  }

  Answer send(String line, BodyPublisher body) {
    String[] words = line.split(" ");
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.getPort() + words[1]))
            .method(words[0], body);
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    try {
      var response = HTTP.send(request.build(), BodyHandlers.ofString());
      return new Answer(response.statusCode(), response.headers(), response.body());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}

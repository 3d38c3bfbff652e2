package org.sheafpce.daemon.http;

import static java.util.Objects.requireNonNull;

import com.google.common.io.Files;
import com.google.common.io.Resources;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** A file of the jar, held in memory so that an upgrade under a running daemon cannot spoil it. */
record Resource(String contentType, byte[] bytes) implements Handler {
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "mjs", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml",
          "yaml", "application/yaml");

  static Resource read(String name) {
    try {
      return new Resource(
          requireNonNull(TYPES.get(Files.getFileExtension(name)), name),
          Resources.toByteArray(Resources.getResource(Resource.class, name)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void handle(Context context) {
    context.contentType(contentType).result(bytes);
  }
}

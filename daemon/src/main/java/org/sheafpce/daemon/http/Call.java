package org.sheafpce.daemon.http;

import com.google.common.primitives.Longs;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.operations.Json;
import org.sheafpce.daemon.operations.User;
import org.sheafpce.ted.file.Printable;

/** One request to the API: who asks, and what they sent. What cannot be read is a failure. */
final class Call {
  static final int MAX_BODY_BYTES = 16 << 20;
  private static final int PAGE = 1000;
  private static final int MAX_PAGE = 10_000;

  private final Context context;
  private final User user;

  Call(Context context, User user, Route route) {
    this.context = context;
    this.user = user;
    context.queryParamMap().forEach((name, values) -> check(name, values, route.parameters()));
  }

  User user() {
    return user;
  }

  String path(String name) {
    return context.pathParam(name);
  }

  @Nullable String text(String name) {
    return context.queryParam(name);
  }

  boolean flag(String name, boolean otherwise) {
    String value = text(name);
    if (value == null) {
      return otherwise;
    }
    return switch (value) {
      case "true", "" -> true;
      case "false" -> false;
      default -> throw wrong(name, value, "true or false");
    };
  }

  long number(String name, long otherwise, long least, long most) {
    String value = text(name);
    if (value == null) {
      return otherwise;
    }
    Long number = Longs.tryParse(value);
    if (number == null || number < least || number > most) {
      throw wrong(name, value, "a whole number from " + least + " to " + most);
    }
    return number;
  }

  @Nullable Instant time(String name) {
    String value = text(name);
    try {
      return value == null ? null : Instant.parse(value);
    } catch (DateTimeParseException e) {
      throw wrong(name, String.valueOf(value), "a time such as 2030-01-31T22:00:00Z");
    }
  }

  int limit() {
    return (int) number("limit", PAGE, 1, MAX_PAGE);
  }

  /** The part of a list that {@code offset} and {@code limit} choose, and where the rest begins. */
  Map<String, Object> page(String key, List<?> all) {
    int from = (int) Math.min(number("offset", 0, 0, Integer.MAX_VALUE), all.size());
    int to = Math.min(from + limit(), all.size());
    Map<String, Object> page = new LinkedHashMap<>();
    page.put(key, all.subList(from, to));
    page.put("total", all.size());
    if (to < all.size()) {
      page.put("next_offset", to);
    }
    return page;
  }

  <T> T body(Class<T> type) {
    if (context.req().getContentLengthLong() > MAX_BODY_BYTES) {
      throw tooLarge();
    }
    try {
      byte[] bytes = context.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
      if (bytes.length > MAX_BODY_BYTES) {
        throw tooLarge();
      }
      return Bodies.read(bytes, type);
    } catch (IOException e) {
      throw Failure.invalid("The body cannot be read: " + e.getMessage());
    }
  }

  void answer(Object document) {
    if (document instanceof Resource resource) {
      resource.handle(context);
    } else {
      send(context, document);
    }
  }

  static void send(Context context, Object document) {
    context.contentType("application/json").result(Json.of(document) + "\n");
  }

  private static void check(String name, List<String> values, List<String> known) {
    if (!known.contains(name)) {
      throw Failure.invalid(
          "There is no parameter %s. This route takes %s."
              .formatted(
                  Printable.quote(name), known.isEmpty() ? "none" : String.join(", ", known)));
    }
    if (values.size() != 1) {
      throw Failure.invalid(name + " needs one value.");
    }
  }

  private static Failure wrong(String name, String value, String wanted) {
    return Failure.invalid(name + " must be " + wanted + ", not " + Printable.quote(value) + ".");
  }

  private static Failure tooLarge() {
    return new Failure(
        HttpStatus.CONTENT_TOO_LARGE,
        "too-large",
        "The limit for a body is " + (MAX_BODY_BYTES >> 20) + " MiB.");
  }
}

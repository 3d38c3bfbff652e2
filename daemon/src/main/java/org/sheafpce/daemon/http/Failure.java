package org.sheafpce.daemon.http;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.function.Supplier;
import org.sheafpce.daemon.config.Choices;
import org.sheafpce.daemon.operations.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An answer other than success: a status, a word for programs and a message for people. */
final class Failure extends RuntimeException {
  private static final Logger log = LoggerFactory.getLogger(Failure.class);

  record Document(String error, String message) {}

  private final HttpStatus status;
  private final Document document;

  Failure(HttpStatus status, String error, String message) {
    super(message, null, false, false);
    this.status = status;
    this.document = new Document(error, message);
  }

  static Failure invalid(String message) {
    return new Failure(HttpStatus.BAD_REQUEST, "invalid", message);
  }

  /** Makes a value whose constructor says in words what is wrong with it. */
  static <T> T ifInvalid(Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw invalid(String.valueOf(e.getMessage()));
    }
  }

  static void answer(Exception cause, Context context) {
    Failure failure = of(cause, context);
    if (failure.status == HttpStatus.TOO_MANY_REQUESTS
        || failure.status == HttpStatus.SERVICE_UNAVAILABLE) {
      context.header("Retry-After", "1");
    }
    Call.send(context.status(failure.status), failure.document);
  }

  private static Failure of(Exception cause, Context context) {
    if (cause instanceof Failure failure) {
      return failure;
    }
    if (cause instanceof Refusal refusal) {
      return new Failure(
          status(refusal.reason()),
          Choices.word(refusal.reason()),
          String.valueOf(refusal.getMessage()));
    }
    if (cause instanceof HttpResponseException unrouted) {
      HttpStatus status = HttpStatus.forStatus(unrouted.getStatus());
      return new Failure(
          status,
          Choices.word(status),
          "There is no route %s %s. %s/openapi.yaml lists them."
              .formatted(context.req().getMethod(), context.path(), Api.PREFIX));
    }
    if (cause instanceof InterruptedException) {
      return of(new Refusal(Refusal.Reason.UNAVAILABLE, "Sheaf is stopping."), context);
    }
    log.error("{} {} failed", context.req().getMethod(), context.path(), cause);
    return new Failure(
        HttpStatus.INTERNAL_SERVER_ERROR, "internal", "Sheaf failed; its log has the cause.");
  }

  private static HttpStatus status(Refusal.Reason reason) {
    return switch (reason) {
      case INVALID -> HttpStatus.BAD_REQUEST;
      case FORBIDDEN -> HttpStatus.FORBIDDEN;
      case NOT_FOUND -> HttpStatus.NOT_FOUND;
      case EXISTS, DOES_NOT_FIT -> HttpStatus.CONFLICT;
      case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
    };
  }
}

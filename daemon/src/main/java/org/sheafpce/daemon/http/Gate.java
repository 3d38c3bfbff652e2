package org.sheafpce.daemon.http;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.operations.User;

/**
 * Decides who a request is from and whether it may start, before its body is read. Those without a
 * token have limits of their own, so that they cannot crowd out those with one.
 */
final class Gate {
  private static final String BEARER = "Bearer ";

  /**
   * How much is let through.
   *
   * @param perSecond for each token
   * @param openPerSecond for each address, of requests with no valid token
   */
  record Limits(int perSecond, int atOnce, int openPerSecond, int openAtOnce) {
    static final Limits STATED = new Limits(5000, 256, 200, 64);
  }

  interface UserHandler {
    void handle(Context context, User user) throws Exception;
  }

  private final Limits limits;
  private final RateLimit byToken;
  private final RateLimit byAddress;
  private final Semaphore seats;
  private final Semaphore openSeats;
  private volatile List<Config.Token> tokens;

  Gate(List<Config.Token> tokens, Limits limits) {
    this.tokens = tokens;
    this.limits = limits;
    byToken = new RateLimit(limits.perSecond(), System::nanoTime);
    byAddress = new RateLimit(limits.openPerSecond(), System::nanoTime);
    seats = new Semaphore(limits.atOnce());
    openSeats = new Semaphore(limits.openAtOnce());
  }

  void replaceTokens(List<Config.Token> tokens) {
    this.tokens = tokens;
  }

  Handler open(Handler handler) {
    return context -> {
      countAddress(context);
      seat(openSeats, limits.openAtOnce(), handler, context);
    };
  }

  Handler withToken(UserHandler handler) {
    return context -> {
      Optional<User> user = identify(context);
      if (user.isEmpty()) {
        countAddress(context);
        context.header("WWW-Authenticate", "Bearer realm=\"sheaf\"");
        throw new Failure(
            HttpStatus.UNAUTHORIZED,
            "unauthorized",
            "Send one of the tokens of http.tokens, as 'Authorization: Bearer TOKEN'.");
      }
      if (!byToken.admits(user.get().name())) {
        throw tooFast(limits.perSecond(), "for one token");
      }
      seat(seats, limits.atOnce(), seated -> handler.handle(seated, user.get()), context);
    };
  }

  private Optional<User> identify(Context context) {
    String header = context.header("Authorization");
    if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return Optional.empty();
    }
    String offered = header.substring(BEARER.length()).strip();
    return tokens.stream()
        .filter(token -> token.token().matches(offered))
        .findFirst()
        .map(token -> new User(token.name(), token.role()));
  }

  private void countAddress(Context context) {
    // The socket's own address: a header could claim any other.
    if (!byAddress.admits(context.req().getRemoteAddr())) {
      throw tooFast(limits.openPerSecond(), "from one address without a token");
    }
  }

  private static Failure tooFast(int perSecond, String whose) {
    return new Failure(
        HttpStatus.TOO_MANY_REQUESTS,
        "too-fast",
        "The limit is %d requests a second %s; try again shortly.".formatted(perSecond, whose));
  }

  private static void seat(Semaphore seats, int count, Handler handler, Context context)
      throws Exception {
    if (!seats.tryAcquire()) {
      throw new Failure(
          HttpStatus.SERVICE_UNAVAILABLE,
          "unavailable",
          "The limit is " + count + " requests at once; try again shortly.");
    }
    try {
      handler.handle(context);
    } finally {
      seats.release();
    }
  }
}

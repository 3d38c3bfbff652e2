package org.sheafpce.daemon.engine;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sheafpce.daemon.ledger.Booking;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.daemon.request.Promise;
import org.sheafpce.solver.Path;

/** Books the paths given in PCReps, until their routers report them or their time is up. */
final class Promises {
  /** Past so many, the oldest is forgotten. */
  static final int MOST_BOOKED = 100_000;

  private record Route(InetAddress router, Path withoutBandwidth) {
    static Route of(Router router, Path path) {
      return new Route(router.address, path.withBandwidth(0));
    }
  }

  private final State state;
  private final Turn turn;

  // Each is in the order of age, so that one timer serves them all.
  private final Set<PromisedPath> held = new LinkedHashSet<>();
  private final Set<PromisedPath> lapsed = new LinkedHashSet<>();

  private final ListMultimap<Route, PromisedPath> byRoute =
      MultimapBuilder.hashKeys().linkedListValues().build();
  private long wakeAt = Long.MAX_VALUE;

  Promises(State state) {
    this.state = state;
    this.turn = state.turn();
  }

  /** The oldest first. */
  Stream<PromisedPath> all() {
    return Stream.concat(lapsed.stream(), held.stream());
  }

  void hold(Router router, Router.Session session, Promise promise) {
    promise.replaces().forEach(path -> release(router, path));
    Footprint reused = reused(promise);
    for (Path path : promise.paths()) {
      PromisedPath promised =
          new PromisedPath(router, path, promise.rsvp(), !session.open.stateful(), turn.now());
      Footprint all = state.books().footprint(List.of(path), promise.rsvp());
      Footprint more = reused.isEmpty() ? all : all.beyond(reused);
      Footprint reserving = promise.rsvp() ? more : Footprint.NONE;
      held.add(promised);
      byRoute.put(Route.of(router, path), promised);
      book(
          promised,
          new Booking(Footprint.NONE, reserving, more, more, promise.holdPriority()),
          News.CAUSED);
    }
    while (held.size() + lapsed.size() > MOST_BOOKED) {
      forget(oldest(lapsed.isEmpty() ? held : lapsed));
    }
    watch();
  }

  /** An LSP that is reported on a promised path takes over its booking. */
  void reported(KnownLsp lsp) {
    if (lsp.ours() || byRoute.isEmpty()) {
      return;
    }
    for (Path path : lsp.expected()) {
      if (lsp.promiseTaken == null || !lsp.promiseTaken.equals(path)) {
        release(lsp.router, path);
        lsp.promiseTaken = path;
      }
    }
  }

  /** Each new path's share of what the LSP that it replaces holds. */
  private Footprint reused(Promise promise) {
    if (promise.replaces().isEmpty()) {
      return Footprint.NONE;
    }
    List<Path> shares =
        promise.replaces().stream()
            .map(path -> path.withBandwidth(path.bandwidth() / promise.paths().size()))
            .toList();
    return state.books().footprint(shares, false);
  }

  private void watch() {
    long due = Math.min(nextLapse(), nextEnd());
    if (due < wakeAt) {
      wakeAt = due;
      turn.at(due, this::expire);
    }
  }

  private void expire() {
    if (wakeAt > turn.now()) {
      // An earlier timer has taken this one's place.
      return;
    }
    wakeAt = Long.MAX_VALUE;
    while (nextLapse() <= turn.now()) {
      lapse(oldest(held));
    }
    while (nextEnd() <= turn.now()) {
      forget(oldest(lapsed));
    }
    watch();
  }

  private long nextLapse() {
    return held.isEmpty()
        ? Long.MAX_VALUE
        : oldest(held).given + turn.timers().replyHold().toMillis();
  }

  private long nextEnd() {
    return lapsed.isEmpty()
        ? Long.MAX_VALUE
        : oldest(lapsed).given + turn.timers().unconfirmedFor().toMillis();
  }

  /**
   * From now on the floods tell of a stateless router's bandwidth, and only its states stay booked.
   */
  private void lapse(PromisedPath promised) {
    if (!promised.unconfirmed || !promised.rsvp) {
      forget(promised);
      return;
    }
    held.remove(promised);
    lapsed.add(promised);
    Footprint states = state.books().footprint(List.of(promised.path.withBandwidth(0)), true);
    book(promised, new Booking(Footprint.NONE, Footprint.NONE, states, states, 0), News.FORGOTTEN);
  }

  private void release(Router router, Path path) {
    byRoute.get(Route.of(router, path)).stream()
        .min(Comparator.comparingLong(one -> Math.abs(one.path.bandwidth() - path.bandwidth())))
        .ifPresent(this::forget);
  }

  private void forget(PromisedPath promised) {
    if (held.remove(promised) || lapsed.remove(promised)) {
      byRoute.remove(Route.of(promised.router, promised.path), promised);
      book(promised, Booking.NONE, News.REPORTED);
    }
  }

  private void book(PromisedPath promised, Booking booking, News news) {
    state.books().ledger.book(promised, booking, news, turn.now());
  }

  private static PromisedPath oldest(Set<PromisedPath> promises) {
    return promises.iterator().next();
  }
}

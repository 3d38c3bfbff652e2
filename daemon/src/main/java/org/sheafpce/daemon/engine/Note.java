package org.sheafpce.daemon.engine;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.view.LogEntry;

/** An entry of the event log, while it is being written. */
final class Note {
  static final String SHEAF = "sheaf";

  private final Turn turn;
  private final String kind;
  private final String what;
  private String who = SHEAF;
  private @Nullable String demand;
  private @Nullable String router;
  private @Nullable String cause;
  private @Nullable String before;
  private @Nullable String after;

  Note(Turn turn, String kind, String what) {
    this.turn = turn;
    this.kind = kind;
    this.what = what;
  }

  Note who(String who) {
    this.who = who;
    return this;
  }

  Note demand(@Nullable String demand) {
    this.demand = demand;
    return this;
  }

  Note router(@Nullable String router) {
    this.router = router;
    return this;
  }

  Note cause(@Nullable String cause) {
    this.cause = cause;
    return this;
  }

  Note change(@Nullable String before, @Nullable String after) {
    this.before = before;
    this.after = after;
    return this;
  }

  void log() {
    turn.emit(
        new Effect.Log(
            new LogEntry(
                Instant.ofEpochMilli(turn.now()),
                kind,
                who,
                demand,
                router,
                what,
                cause,
                before,
                after)));
  }
}

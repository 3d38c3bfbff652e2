package org.sheafpce.daemon.demand;

import java.util.List;
import java.util.stream.Stream;

/**
 * Which routers get no orders.
 *
 * @param all whether routers are paused as a rule
 * @param except the routers, by id, for which the opposite holds
 */
public record Pause(boolean all, List<String> except) {
  public static final Pause NONE = new Pause(false, List.of());
  public static final Pause ALL = new Pause(true, List.of());

  /** The same, with one router paused or not. */
  public Pause with(String router, boolean paused) {
    var others = except.stream().filter(name -> !name.equals(router));
    return new Pause(
        all, (paused == all ? others : Stream.concat(others, Stream.of(router))).toList());
  }
}

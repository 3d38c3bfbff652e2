package org.sheafpce.daemon.store;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A choice of events. They come oldest first.
 *
 * @param routers entries about any of these; empty for all
 * @param afterId the first {@code limit} entries after this one; null for the last {@code limit}
 */
public record EventQuery(
    @Nullable String demand,
    List<String> routers,
    @Nullable String kind,
    @Nullable Instant since,
    @Nullable Long afterId,
    int limit) {
  public static EventQuery last(int limit) {
    return new EventQuery(null, List.of(), null, null, null, limit);
  }

  public EventQuery after(long id) {
    return new EventQuery(demand, routers, kind, since, id, limit);
  }

  public EventQuery about(List<String> routers) {
    return new EventQuery(demand, routers, kind, since, afterId, limit);
  }
}

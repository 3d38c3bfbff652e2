package org.sheafpce.daemon.engine;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the counts of {@code show status} as things change, so that asking costs nothing for each
 * LSP or demand.
 */
final class Scoreboard {
  /** What one bundle adds to the counts. */
  record Score(@Nullable Condition condition, int steps) {
    static final Score NONE = new Score(null, 0);
  }

  private final State state;
  private final Map<Condition, Integer> demands = new EnumMap<>(Condition.class);
  private int steps;
  private final Set<KnownLsp> orphans = new LinkedHashSet<>();
  private final Set<KnownLsp> undeletable = new LinkedHashSet<>();

  Scoreboard(State state) {
    this.state = state;
  }

  /** Counts anew all that the event in hand has touched. */
  void update() {
    List<Tenant> touched = state.agenda().touched;
    for (int i = 0; i < touched.size(); i++) {
      if (touched.get(i) instanceof Bundle bundle) {
        score(bundle);
      } else if (touched.get(i) instanceof KnownLsp lsp) {
        list(lsp);
      }
    }
    touched.clear();
  }

  int demands(Condition condition) {
    return demands.getOrDefault(condition, 0);
  }

  /** Orders that are planned, and not yet sent. */
  int steps() {
    return steps;
  }

  /**
   * Our LSPs that are not delegated to this daemon, other than those that it is just asking for.
   */
  Stream<KnownLsp> orphans() {
    return orphans.stream().filter(lsp -> lsp.order == null || lsp.failedHandovers > 0);
  }

  Stream<KnownLsp> undeletable() {
    return undeletable.stream();
  }

  private void score(Bundle bundle) {

    bundle.touched = false;
    add(bundle.score, -1);
    bundle.score =
        state.bundles().holds(bundle)
            ? new Score(
                bundle instanceof DemandBundle ? Condition.of(bundle, state) : null,
                bundle.steps.size())
            : Score.NONE;
    add(bundle.score, 1);
  }

  private void add(Score score, int sign) {
    if (score.condition != null) {
      demands.merge(score.condition, sign, Integer::sum);
    }
    steps += sign * score.steps;
  }

  private void list(KnownLsp lsp) {
    list(orphans, lsp, lsp.ours() && lsp.plspId != 0 && !lsp.delegated);
    list(undeletable, lsp, lsp.undeletable());
  }

  private static void list(Set<KnownLsp> list, KnownLsp lsp, boolean belongs) {
    if (belongs && lsp.router.holds(lsp)) {
      list.add(lsp);
    } else if (!list.isEmpty()) {
      list.remove(lsp);
    }
  }
}

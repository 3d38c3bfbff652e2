package org.sheafpce.daemon.engine;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Ledger;
import org.sheafpce.daemon.ledger.Tally;
import org.sheafpce.daemon.load.LoadModel;
import org.sheafpce.daemon.load.LoadSheet;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;

/**
 * The load on every router and link at one moment. Taking it costs the engine's thread a glance at
 * each LSP; the sums, which take far longer, are made on the thread that asks for them.
 */
public final class Survey {
  private final LoadModel model;
  private final Supplier<LoadSheet> sheet;
  private final IntToLongFunction recentSetups;
  private final Ledger.Balance balance;
  private final IntFunction<String> linkStates;
  private final Supplier<Tally> lspsOnLink;

  Survey(State state, Census census) {
    model = state.terrain().load();
    sheet = Suppliers.memoize(census.sheet(path -> true)::get);
    recentSetups = state.setups().recent(state.turn().now());
    balance = state.books().ledger.balance();
    linkStates = state.terrain().states();
    List<Footprint> booked = state.books().ledger.promisedTo(KnownLsp.class::isInstance);
    lspsOnLink =
        Suppliers.memoize(
            () -> {
              Tally counts = new Tally();
              booked.forEach(lsp -> lsp.forEach((resource, unused) -> counts.add(resource, 1)));
              return counts;
            });
  }

  public LoadView load() {
    return sheet.get().view(recentSetups);
  }

  public List<LinkView> links() {
    return model.topology().links().map(this::link).toList();
  }

  /** Those of the links with these indexes that {@link #links()} lists. */
  public List<LinkView> links(int... indexes) {
    return IntStream.of(indexes)
        .mapToObj(model.topology()::link)
        .filter(link -> link.state() != Link.State.REPLACED)
        .map(this::link)
        .toList();
  }

  private LinkView link(Link link) {
    int index = link.index();
    Node from = model.topology().node(link.from());
    Node to = model.topology().node(link.to());
    Refresh.Mode mode =
        model.mode(from.lan() ? link.to() : link.from(), to.lan() ? link.from() : link.to());
    LoadSheet.Rate refreshes = sheet.get().onLink(index);
    return new LinkView(
        link.label(),
        from.name(),
        to.name(),
        linkStates.apply(index),
        balance.capacity().get(index),
        balance.promised(index),
        balance.foreign(index),
        Math.max(0, balance.free().get(index)),
        (int) lspsOnLink.get().get(index),
        mode.name().toLowerCase(Locale.ROOT).replace('_', '-'),
        refreshes.messages(),
        refreshes.bytes());
  }
}

package org.sheafpce.daemon.engine;

import java.util.ArrayList;
import java.util.List;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Pause;

/**
 * What the engine keeps across restarts. Bundles are not part of it: the routers hold them.
 *
 * @param tag six lower-case hex digits, drawn when the store was made; it is in the name of every
 *     LSP that this Sheaf creates, and is the proof that it did
 */
public record Stored(
    String tag, List<Demand> demands, Pause pause, List<Drain> drains, List<Ask> asks) {
  public static Stored empty(String tag) {
    return new Stored(tag, List.of(), Pause.NONE, List.of(), List.of());
  }

  /** The state after a change. */
  public Stored after(Change change) {
    var demands = new ArrayList<>(this.demands);
    var drains = new ArrayList<>(this.drains);
    var asks = new ArrayList<>(this.asks);
    Pause pause = this.pause;
    if (change instanceof Change.PutDemand put) {
      demands.removeIf(old -> old.name().equals(put.demand().name()));
      demands.add(put.demand());
    } else if (change instanceof Change.RemoveDemand remove) {
      demands.removeIf(old -> old.name().equals(remove.name()));
    } else if (change instanceof Change.PutPause put) {
      pause = put.pause();
    } else if (change instanceof Change.PutDrain put) {
      drains.removeIf(old -> old.element().equals(put.drain().element()));
      drains.add(put.drain());
    } else if (change instanceof Change.RemoveDrain remove) {
      drains.removeIf(old -> old.element().equals(remove.element()));
    } else if (change instanceof Change.PutAsk put) {
      asks.removeIf(
          old -> old.router().equals(put.ask().router()) && old.lsp().equals(put.ask().lsp()));
      asks.add(put.ask());
    } else if (change instanceof Change.RemoveAsk remove) {
      asks.removeIf(old -> old.router().equals(remove.router()) && old.lsp().equals(remove.lsp()));
    }
    return new Stored(tag, List.copyOf(demands), pause, List.copyOf(drains), List.copyOf(asks));
  }
}

package org.sheafpce.daemon.operations;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.view.DemandCostView;
import org.sheafpce.daemon.view.HaView;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.daemon.view.PlacementView;
import org.sheafpce.daemon.view.SessionView;
import org.sheafpce.daemon.view.StatusView;

/** Answers made of several views. A command and its route print the same one as JSON. */
public final class Details {
  private Details() {}

  /**
   * The daemon.
   *
   * @param ha null for one that stands alone
   */
  public record Status(
      @JsonUnwrapped StatusView engine,
      List<FeedView> feeds,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable HaView ha) {}

  /**
   * A router.
   *
   * @param links those that leave it
   * @param lsps those that cross it, both ends included
   */
  public record Router(
      String name,
      List<String> routerIds,
      String state,
      boolean overloaded,
      List<Integer> nodeSids,
      @Nullable SessionView session,
      LoadView.@Nullable Router load,
      List<LinkView> links,
      List<LspView> lsps) {}

  /**
   * One direction of a link.
   *
   * @param books null for a link that the ledger does not hold
   * @param unreservedBps as last flooded, by priority from 0; empty if it never was
   * @param colours as bit numbers
   */
  public record Link(
      String label,
      String from,
      String to,
      String state,
      @Nullable String localAddress,
      @Nullable String remoteAddress,
      long teMetric,
      long igpMetric,
      long delayUs,
      List<Integer> colours,
      List<Long> srlgs,
      List<Long> unreservedBps,
      @Nullable LinkView books,
      List<LspView> lsps) {}

  /** The routers' load, and the bundles that were priced. */
  public record Load(@JsonUnwrapped LoadView routers, List<DemandCostView> demands) {}

  /** Where a change has placed its demands, or would. */
  public record Placed(boolean dryRun, List<PlacementView> placements) {}

  /** An LSP and its unanswered or unsent orders. */
  public record Lsp(LspView lsp, List<OrderView> orders) {}

  /** A session, and its router's LSPs and orders. */
  public record Session(SessionView session, List<LspView> lsps, List<OrderView> orders) {}
}

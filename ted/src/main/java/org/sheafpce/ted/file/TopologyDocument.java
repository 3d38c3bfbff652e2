package org.sheafpce.ted.file;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.LabelRange;
import org.sheafpce.ted.Topology;

/**
 * A topology as plain values. Written as JSON it is a topology file, which reads back as the
 * network that is up.
 *
 * @param directed always true: each direction of a link has its own entry
 * @param problems whatever is stale or not usable, and why
 */
public record TopologyDocument(
    boolean complete,
    boolean stale,
    boolean directed,
    List<NodeEntry> nodes,
    List<LinkEntry> links,
    List<Problem> problems) {

  public static TopologyDocument of(Topology topology) {
    return new Describer(topology).document();
  }

  /**
   * A router or a LAN.
   *
   * @param id what links call it, where its name is not unique
   * @param reason why it is not up
   */
  @JsonNaming(SnakeCaseStrategy.class)
  @JsonInclude(Include.NON_EMPTY)
  public record NodeEntry(
      String name,
      @Nullable String id,
      List<String> routerIds,
      boolean lan,
      boolean overloaded,
      String state,
      @Nullable String reason,
      List<String> domains,
      List<LabelRange> srgb,
      List<Integer> nodeSids,
      @Nullable Integer maxSidDepth) {}

  /**
   * One direction of a link. What is not advertised is null or empty, and left out of JSON.
   *
   * @param reason why it is not up
   * @param unreservedBps at priorities 0 to 7
   * @param colours bit numbers
   */
  @JsonNaming(SnakeCaseStrategy.class)
  @JsonInclude(Include.NON_EMPTY)
  public record LinkEntry(
      String label,
      String from,
      String to,
      String state,
      @Nullable String reason,
      boolean stale,
      @Nullable Long reservableBps,
      @Nullable Long maximumBps,
      List<Long> unreservedBps,
      long teMetric,
      long igpMetric,
      @Nullable Long delayUs,
      List<Integer> colours,
      List<Long> srlgs,
      @Nullable String localAddress,
      @Nullable String remoteAddress,
      @Nullable Long localId,
      @Nullable Long remoteId,
      List<SidEntry> adjacencySids) {}

  /** An adjacency SID; on a LAN, {@code neighbour} is the router that it leads to. */
  @JsonInclude(Include.NON_EMPTY)
  public record SidEntry(int label, @Nullable String neighbour, boolean backup) {}

  /**
   * Something that an operator should know of.
   *
   * @param kind {@code node} or {@code link}
   * @param name a node's name, or a link's label
   * @param state its state, or the word "stale"
   */
  public record Problem(String kind, String name, String state, String reason) {}
}

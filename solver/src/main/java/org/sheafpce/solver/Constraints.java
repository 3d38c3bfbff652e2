package org.sheafpce.solver;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Map;
import java.util.Set;

/**
 * What the paths of an answer must respect, beyond capacity. Start from {@link #builder}; a limit
 * that is not set holds the largest value of its type.
 *
 * @param maxPaths the most paths; no answer has more than {@link #MAX_PATHS} in any case
 * @param minPathBandwidth the least bandwidth of a path
 * @param maxHops the most routers that a path reaches after the ingress
 * @param includeAny colours of which every link needs one, unless zero
 * @param includeAll colours that every link needs. The include masks spare links that leave a LAN,
 *     since a LAN's colours are on the links that enter it
 * @param excludeAny colours that no link may have
 * @param noTransit nodes where a path may start or end, but which it may not cross
 * @param maxShare the largest part of the demand on any one link or SRLG, above 0 and up to 1
 * @param equalShares whether all paths have the same bandwidth, give or take the one unit that
 *     makes them add up
 * @param nodeLimits per node, the most paths that may touch it, at an end or in transit
 */
public record Constraints(
    int maxPaths,
    long minPathBandwidth,
    int maxHops,
    long maxTeMetric,
    long maxIgpMetric,
    long maxDelay,
    long includeAny,
    long includeAll,
    long excludeAny,
    Set<Integer> excludedNodes,
    Set<Integer> excludedLinks,
    Set<Integer> excludedSrlgs,
    Set<Integer> noTransit,
    double maxShare,
    boolean equalShares,
    Map<Integer, Integer> nodeLimits) {

  /** The most paths in any answer. */
  public static final int MAX_PATHS = 4096;

  public static final Constraints NONE = builder().build();

  /** The constraints by name, as a {@link Refusal} blames them. */
  public enum Kind {
    MAX_PATHS,
    MIN_PATH_BANDWIDTH,
    MAX_HOPS,
    MAX_TE_METRIC,
    MAX_IGP_METRIC,
    MAX_DELAY,
    COLOURS,
    EXCLUDED_NODES,
    EXCLUDED_LINKS,
    EXCLUDED_SRLGS,
    NO_TRANSIT,
    MAX_SHARE,
    EQUAL_SHARES,
    NODE_LIMITS
  }

  public Constraints {
    Arguments.atLeast("the most paths", maxPaths, 0);
    Arguments.atLeast("the least path bandwidth", minPathBandwidth, 0);
    Arguments.atLeast("the most hops", maxHops, 0);
    Arguments.atLeast("the TE metric bound", maxTeMetric, 0);
    Arguments.atLeast("the IGP metric bound", maxIgpMetric, 0);
    Arguments.atLeast("the delay bound", maxDelay, 0);
    if (!(maxShare > 0 && maxShare <= 1)) {
      throw new IllegalArgumentException(
          "the largest share must be above 0 and at most 1, not " + maxShare);
    }
    nodeLimits.values().forEach(limit -> Arguments.atLeast("a node's limit on paths", limit, 0));
    excludedNodes = Set.copyOf(excludedNodes);
    excludedLinks = Set.copyOf(excludedLinks);
    excludedSrlgs = Set.copyOf(excludedSrlgs);
    noTransit = Set.copyOf(noTransit);
    nodeLimits = Map.copyOf(nodeLimits);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return builder()
        .maxPaths(maxPaths)
        .minPathBandwidth(minPathBandwidth)
        .maxHops(maxHops)
        .maxTeMetric(maxTeMetric)
        .maxIgpMetric(maxIgpMetric)
        .maxDelay(maxDelay)
        .includeAny(includeAny)
        .includeAll(includeAll)
        .excludeAny(excludeAny)
        .excludedNodes(excludedNodes)
        .excludedLinks(excludedLinks)
        .excludedSrlgs(excludedSrlgs)
        .noTransit(noTransit)
        .maxShare(maxShare)
        .equalShares(equalShares)
        .nodeLimits(nodeLimits);
  }

  Constraints without(Kind kind) {
    Builder rest = toBuilder();
    return (switch (kind) {
          case MAX_PATHS -> rest.maxPaths(Integer.MAX_VALUE);
          case MIN_PATH_BANDWIDTH -> rest.minPathBandwidth(0);
          case MAX_HOPS -> rest.maxHops(Integer.MAX_VALUE);
          case MAX_TE_METRIC -> rest.maxTeMetric(Long.MAX_VALUE);
          case MAX_IGP_METRIC -> rest.maxIgpMetric(Long.MAX_VALUE);
          case MAX_DELAY -> rest.maxDelay(Long.MAX_VALUE);
          case COLOURS -> rest.includeAny(0).includeAll(0).excludeAny(0);
          case EXCLUDED_NODES -> rest.excludedNodes(Set.of());
          case EXCLUDED_LINKS -> rest.excludedLinks(Set.of());
          case EXCLUDED_SRLGS -> rest.excludedSrlgs(Set.of());
          case NO_TRANSIT -> rest.noTransit(Set.of());
          case MAX_SHARE -> rest.maxShare(1);
          case EQUAL_SHARES -> rest.equalShares(false);
          case NODE_LIMITS -> rest.nodeLimits(Map.of());
        })
        .build();
  }

  /** The most of a demand on one link or SRLG, rounded up so that two halves make a whole. */
  public long shareOf(long bandwidth) {
    return maxShare == 1
        ? bandwidth
        : BigDecimal.valueOf(maxShare)
            .multiply(BigDecimal.valueOf(bandwidth))
            .setScale(0, RoundingMode.CEILING)
            .longValueExact();
  }

  /** Sets the components of {@link Constraints}; each call replaces the earlier value. */
  public static final class Builder {
    private int maxPaths = Integer.MAX_VALUE;
    private long minPathBandwidth;
    private int maxHops = Integer.MAX_VALUE;
    private long maxTeMetric = Long.MAX_VALUE;
    private long maxIgpMetric = Long.MAX_VALUE;
    private long maxDelay = Long.MAX_VALUE;
    private long includeAny;
    private long includeAll;
    private long excludeAny;
    private Set<Integer> excludedNodes = Set.of();
    private Set<Integer> excludedLinks = Set.of();
    private Set<Integer> excludedSrlgs = Set.of();
    private Set<Integer> noTransit = Set.of();
    private double maxShare = 1;
    private boolean equalShares;
    private Map<Integer, Integer> nodeLimits = Map.of();

    private Builder() {}

    public Builder maxPaths(int maxPaths) {
      this.maxPaths = maxPaths;
      return this;
    }

    public Builder minPathBandwidth(long minPathBandwidth) {
      this.minPathBandwidth = minPathBandwidth;
      return this;
    }

    public Builder maxHops(int maxHops) {
      this.maxHops = maxHops;
      return this;
    }

    public Builder maxTeMetric(long maxTeMetric) {
      this.maxTeMetric = maxTeMetric;
      return this;
    }

    public Builder maxIgpMetric(long maxIgpMetric) {
      this.maxIgpMetric = maxIgpMetric;
      return this;
    }

    public Builder maxDelay(long maxDelay) {
      this.maxDelay = maxDelay;
      return this;
    }

    public Builder includeAny(long includeAny) {
      this.includeAny = includeAny;
      return this;
    }

    public Builder includeAll(long includeAll) {
      this.includeAll = includeAll;
      return this;
    }

    public Builder excludeAny(long excludeAny) {
      this.excludeAny = excludeAny;
      return this;
    }

    public Builder excludedNodes(Collection<Integer> excludedNodes) {
      this.excludedNodes = Set.copyOf(excludedNodes);
      return this;
    }

    public Builder excludedLinks(Collection<Integer> excludedLinks) {
      this.excludedLinks = Set.copyOf(excludedLinks);
      return this;
    }

    public Builder excludedSrlgs(Collection<Integer> excludedSrlgs) {
      this.excludedSrlgs = Set.copyOf(excludedSrlgs);
      return this;
    }

    public Builder noTransit(Collection<Integer> noTransit) {
      this.noTransit = Set.copyOf(noTransit);
      return this;
    }

    public Builder maxShare(double maxShare) {
      this.maxShare = maxShare;
      return this;
    }

    public Builder equalShares(boolean equalShares) {
      this.equalShares = equalShares;
      return this;
    }

    public Builder nodeLimits(Map<Integer, Integer> nodeLimits) {
      this.nodeLimits = Map.copyOf(nodeLimits);
      return this;
    }

    public Constraints build() {
      return new Constraints(
          maxPaths,
          minPathBandwidth,
          maxHops,
          maxTeMetric,
          maxIgpMetric,
          maxDelay,
          includeAny,
          includeAll,
          excludeAny,
          excludedNodes,
          excludedLinks,
          excludedSrlgs,
          noTransit,
          maxShare,
          equalShares,
          nodeLimits);
    }
  }
}

package org.sheafpce.daemon.routing;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Constraints.Kind;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.file.Delay;

/**
 * What an operator asks of a demand's routes. Routers and links go by name, so the constraints
 * outlive any one topology; {@link TeGraph} resolves them. A null limit is no limit.
 *
 * @param includeAny colours, as bit numbers from 0, of which every link needs one
 * @param excludeLinks link labels; each excludes both directions
 * @param maxShare the largest part of the demand on any one link or SRLG, above 0 and up to 1
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record RouteConstraints(
    @Nullable Integer maxLsps,
    @Nullable Long minLspBps,
    @Nullable Integer maxHops,
    @Nullable Long maxTeMetric,
    @Nullable Long maxIgpMetric,
    @Nullable Long maxDelayUs,
    List<Integer> includeAny,
    List<Integer> includeAll,
    List<Integer> excludeAny,
    List<String> excludeNodes,
    List<String> excludeLinks,
    List<Long> excludeSrlgs,
    @Nullable Double maxShare,
    boolean equalShares) {

  /** The most items in any one list. */
  public static final int MAX_ITEMS = 10_000;

  public static final RouteConstraints NONE =
      new RouteConstraints(
          null, null, null, null, null, null, List.of(), List.of(), List.of(), List.of(), List.of(),
          List.of(), null, false);

  public RouteConstraints {
    check("the most LSPs", maxLsps, 1, Constraints.MAX_PATHS);
    check("the least LSP bandwidth", minLspBps, 1, Long.MAX_VALUE);
    check("the most hops", maxHops, 1, Integer.MAX_VALUE);
    check("the TE metric bound", maxTeMetric, 0, Long.MAX_VALUE);
    check("the IGP metric bound", maxIgpMetric, 0, Long.MAX_VALUE);
    check("the delay bound", maxDelayUs, 0, Long.MAX_VALUE);
    includeAny = colours(includeAny);
    includeAll = colours(includeAll);
    excludeAny = colours(excludeAny);
    excludeNodes = distinct(excludeNodes);
    excludeLinks = distinct(excludeLinks);
    excludeSrlgs = distinct(excludeSrlgs);
    excludeSrlgs.forEach(srlg -> check("an SRLG", srlg, 0, 0xFFFF_FFFFL));
    if (maxShare != null && !(maxShare > 0 && maxShare <= 1)) {
      throw new IllegalArgumentException("the largest share must be above 0% and at most 100%");
    }
  }

  /** The constraints that are set, as the options that set them; empty for {@link #NONE}. */
  public List<String> asOptions() {
    List<String> options = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      options.addAll(asOptions(kind));
    }
    return options;
  }

  List<String> asOptions(Kind kind) {
    return switch (kind) {
      case MAX_PATHS -> option("--max-lsps", maxLsps, String::valueOf);
      case MIN_PATH_BANDWIDTH -> option("--min-lsp-bandwidth", minLspBps, Bandwidth::new);
      case MAX_HOPS -> option("--max-hops", maxHops, String::valueOf);
      case MAX_TE_METRIC -> option("--max-te-metric", maxTeMetric, String::valueOf);
      case MAX_IGP_METRIC -> option("--max-igp-metric", maxIgpMetric, String::valueOf);
      case MAX_DELAY -> option("--max-delay", maxDelayUs, Delay::new);
      case COLOURS -> colourOptions();
      case EXCLUDED_NODES -> excludeNodes.stream().map(name -> "--exclude-node " + name).toList();
      case EXCLUDED_LINKS -> excludeLinks.stream().map(name -> "--exclude-link " + name).toList();
      case EXCLUDED_SRLGS -> numbers("--exclude-srlg", excludeSrlgs);
      case MAX_SHARE -> option("--max-share", maxShare, RouteConstraints::percent);
      case EQUAL_SHARES -> equalShares ? List.of("--equal-shares") : List.of();
      case NO_TRANSIT, NODE_LIMITS -> List.of();
    };
  }

  private List<String> colourOptions() {
    List<String> options = new ArrayList<>(numbers("--include-any", includeAny));
    options.addAll(numbers("--include-all", includeAll));
    options.addAll(numbers("--exclude-any", excludeAny));
    return options;
  }

  private static <T> List<String> option(String name, @Nullable T value, Function<T, ?> shown) {
    return value == null ? List.of() : List.of(name + " " + shown.apply(value));
  }

  private static List<String> numbers(String name, List<? extends Number> values) {
    String joined = values.stream().map(String::valueOf).collect(Collectors.joining(","));
    return values.isEmpty() ? List.of() : List.of(name + " " + joined);
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  private static List<Integer> colours(@Nullable List<Integer> bits) {
    List<Integer> colours = distinct(bits);
    colours.forEach(bit -> check("a colour", bit, 0, Long.SIZE - 1));
    return colours;
  }

  /** JSON leaves an empty list out, and it comes back as null. */
  private static <T> List<T> distinct(@Nullable List<T> items) {
    List<T> kept = items == null ? List.of() : List.copyOf(items).stream().distinct().toList();
    check("the length of a list", kept.size(), 0, MAX_ITEMS);
    return kept;
  }

  private static void check(String what, @Nullable Number value, long least, long most) {
    if (value != null && (value.longValue() < least || value.longValue() > most)) {
      String range = value.longValue() < least ? "at least " + least : "at most " + most;
      throw new IllegalArgumentException(what + " must be " + range + ", not " + value);
    }
  }
}

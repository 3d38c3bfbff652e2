package org.sheafpce.daemon.routing;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sheafpce.solver.Constraints;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.file.Delay;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that set {@link RouteConstraints}, as a picocli mixin. The value none lifts one. */
public final class ConstraintOptions {
  private static final String NONE = "none";

  @SuppressWarnings("NullAway.Init")
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--max-lsps", paramLabel = "N", description = "At most N members.")
  private @Nullable String maxLsps;

  @Option(names = "--min-lsp-bandwidth", paramLabel = "B", description = "No member below B.")
  private @Nullable String minLspBandwidth;

  @Option(names = "--max-hops", paramLabel = "N", description = "At most N hops on a member.")
  private @Nullable String maxHops;

  @Option(names = "--max-te-metric", paramLabel = "N", description = "Bound a member's TE metric.")
  private @Nullable String maxTeMetric;

  @Option(names = "--max-igp-metric", paramLabel = "N", description = "Bound its IGP metric.")
  private @Nullable String maxIgpMetric;

  @Option(names = "--max-delay", paramLabel = "T", description = "Bound its delay, as in 20ms.")
  private @Nullable String maxDelay;

  @Option(
      names = "--include-any",
      paramLabel = "COLOURS",
      description = "Use links with one of these colours: bit numbers, as in 0,5.")
  private @Nullable List<String> includeAny;

  @Option(
      names = "--include-all",
      paramLabel = "COLOURS",
      description = "Use links with all of these colours.")
  private @Nullable List<String> includeAll;

  @Option(
      names = "--exclude-any",
      paramLabel = "COLOURS",
      description = "Avoid links with any of these colours.")
  private @Nullable List<String> excludeAny;

  @Option(
      names = "--exclude-node",
      paramLabel = "ROUTER",
      description = "Avoid this router; may be repeated.")
  private @Nullable List<String> excludeNodes;

  @Option(
      names = "--exclude-link",
      paramLabel = "LINK",
      description = "Avoid this link, both ways; may be repeated.")
  private @Nullable List<String> excludeLinks;

  @Option(
      names = "--exclude-srlg",
      paramLabel = "SRLGS",
      description = "Avoid these SRLGs, as in 100,101.")
  private @Nullable List<String> excludeSrlgs;

  @Option(
      names = "--max-share",
      paramLabel = "PART",
      description = "The most of the demand on any link or SRLG, as in 50%% or 0.5.")
  private @Nullable String maxShare;

  @Option(
      names = "--equal-shares",
      negatable = true,
      description = "Make the members equal, for a router that cannot weight them.")
  private @Nullable Boolean equalShares;

  public ConstraintOptions() {}

  /** The constraints that the options give. */
  public RouteConstraints constraints() {
    return applyTo(RouteConstraints.NONE);
  }

  /**
   * The same in the solver's form.
   *
   * @throws ParameterException if they name what the topology lacks
   */
  public Constraints on(TeGraph graph) {
    try {
      return graph.constraints(constraints());
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  /**
   * Existing constraints, with those replaced that an option names.
   *
   * @throws ParameterException if a value is wrong
   */
  public RouteConstraints applyTo(RouteConstraints old) {
    try {
      return new RouteConstraints(
          limit("--max-lsps", maxLsps, old.maxLsps(), ConstraintOptions::count),
          limit(
              "--min-lsp-bandwidth",
              minLspBandwidth,
              old.minLspBps(),
              t -> Bandwidth.parse(t).bps()),
          limit("--max-hops", maxHops, old.maxHops(), ConstraintOptions::count),
          limit("--max-te-metric", maxTeMetric, old.maxTeMetric(), ConstraintOptions::whole),
          limit("--max-igp-metric", maxIgpMetric, old.maxIgpMetric(), ConstraintOptions::whole),
          limit("--max-delay", maxDelay, old.maxDelayUs(), text -> Delay.parse(text).micros()),
          numbers("--include-any", includeAny, old.includeAny(), ConstraintOptions::count),
          numbers("--include-all", includeAll, old.includeAll(), ConstraintOptions::count),
          numbers("--exclude-any", excludeAny, old.excludeAny(), ConstraintOptions::count),
          names(excludeNodes, old.excludeNodes()),
          names(excludeLinks, old.excludeLinks()),
          numbers("--exclude-srlg", excludeSrlgs, old.excludeSrlgs(), ConstraintOptions::whole),
          limit("--max-share", maxShare, old.maxShare(), ConstraintOptions::share),
          equalShares == null ? old.equalShares() : equalShares);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  private static <T> @Nullable T limit(
      String option, @Nullable String text, @Nullable T old, Function<String, T> parser) {
    if (text == null) {
      return old;
    }
    return text.equals(NONE) ? null : parse(option, text, parser);
  }

  private static List<String> names(@Nullable List<String> given, List<String> old) {
    if (given == null) {
      return old;
    }
    return given.equals(List.of(NONE)) ? List.of() : given;
  }

  private static <T> List<T> numbers(
      String option, @Nullable List<String> given, List<T> old, Function<String, T> parser) {
    if (given == null) {
      return old;
    }
    List<T> numbers = new ArrayList<>();
    for (String list : names(given, List.of())) {
      Splitter.on(',')
          .trimResults()
          .split(list)
          .forEach(t -> numbers.add(parse(option, t, parser)));
    }
    return numbers;
  }

  private static <T> T parse(String option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
    }
  }

  private static int count(String text) {
    return (int) whole(text, 9);
  }

  private static long whole(String text) {
    return whole(text, 18);
  }

  private static long whole(String text, int digits) {
    if (!text.matches("\\d+")) {
      throw new IllegalArgumentException(Printable.quote(text) + " is not a whole number");
    }
    if (text.length() > digits) {
      throw new IllegalArgumentException(Printable.quote(text) + " is too large");
    }
    return Long.parseLong(text);
  }

  private static double share(String text) {
    String number = text.replace(',', '.').replaceFirst(" ?%$", "");
    boolean percent = text.endsWith("%");
    if (!number.matches("\\d{0,9}\\.?\\d{1,18}") || (!percent && Double.parseDouble(number) > 1)) {
      throw new IllegalArgumentException(
          Printable.quote(text) + " is not a part such as 50% or 0.5");
    }
    return new BigDecimal(number).movePointLeft(percent ? 2 : 0).doubleValue();
  }
}

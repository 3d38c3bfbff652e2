package org.sheafpce.daemon.store;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;

/**
 * What each kind of document holds. These records stand apart from the engine's own, so that those
 * are free to change: a field may be added with a new schema version, but never renamed or dropped.
 */
final class Forms {
  record IdentityForm(String tag) {
    String value() {
      checkArgument(Format.isTag(tag));
      return tag;
    }
  }

  record PauseForm(boolean all, List<String> except) {
    Pause value() {
      return new Pause(all, except);
    }
  }

  record AskForm(String router, String lsp, long bandwidthBps) {
    Ask value() {
      return new Ask(router, lsp, bandwidthBps);
    }
  }

  record DrainForm(String kind, String name, @Nullable String from, @Nullable String until) {
    static DrainForm of(Drain drain) {
      return new DrainForm(
          word(drain.element().kind()),
          drain.element().name(),
          text(drain.from()),
          text(drain.until()));
    }

    Drain value() {
      return new Drain(
          new Element(constant(Element.Kind.class, kind), name), time(from), time(until));
    }
  }

  record DemandForm(
      String name,
      String from,
      String to,
      long bandwidthBps,
      String objective,
      int setupPriority,
      int holdPriority,
      boolean localProtection,
      String signalling,
      ConstraintsForm constraints) {
    static DemandForm of(Demand demand) {
      return new DemandForm(
          demand.name(),
          demand.from(),
          demand.to(),
          demand.bandwidth().bps(),
          word(demand.objective()),
          demand.setupPriority(),
          demand.holdPriority(),
          demand.localProtection(),
          word(demand.signalling()),
          ConstraintsForm.of(demand.constraints()));
    }

    Demand value() {
      return new Demand(
          name,
          from,
          to,
          new Bandwidth(bandwidthBps),
          constant(Objective.class, objective),
          setupPriority,
          holdPriority,
          localProtection,
          constant(Signalling.class, signalling),
          constraints.value());
    }
  }

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record ConstraintsForm(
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
    static ConstraintsForm of(RouteConstraints c) {
      return new ConstraintsForm(
          c.maxLsps(),
          c.minLspBps(),
          c.maxHops(),
          c.maxTeMetric(),
          c.maxIgpMetric(),
          c.maxDelayUs(),
          c.includeAny(),
          c.includeAll(),
          c.excludeAny(),
          c.excludeNodes(),
          c.excludeLinks(),
          c.excludeSrlgs(),
          c.maxShare(),
          c.equalShares());
    }

    RouteConstraints value() {
      return new RouteConstraints(
          maxLsps,
          minLspBps,
          maxHops,
          maxTeMetric,
          maxIgpMetric,
          maxDelayUs,
          includeAny,
          includeAll,
          excludeAny,
          excludeNodes,
          excludeLinks,
          excludeSrlgs,
          maxShare,
          equalShares);
    }
  }

  private Forms() {}

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static <T extends Enum<T>> T constant(Class<T> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
  }

  private static @Nullable String text(@Nullable Instant time) {
    return time == null ? null : time.toString();
  }

  private static @Nullable Instant time(@Nullable String text) {
    return text == null ? null : Instant.parse(text);
  }
}

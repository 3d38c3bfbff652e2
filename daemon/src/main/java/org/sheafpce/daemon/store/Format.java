package org.sheafpce.daemon.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;

/**
 * The stored form of the engine's state, whatever database holds it. The records here are that
 * form, apart from the engine's own so that those are free to change: a field may be added with a
 * new schema version, but never renamed or dropped.
 */
final class Format {
  private static final String IDENTITY = "identity";
  private static final String DEMAND = "demand";
  private static final String PAUSE = "pause";
  private static final String DRAIN = "drain";
  private static final String ASK = "ask";

  private static final ObjectMapper JSON =
      JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();

  private record IdentityForm(String tag) {}

  private record PauseForm(boolean all, List<String> except) {}

  private record AskForm(String router, String lsp, long bandwidthBps) {}

  private record DrainForm(
      String kind, String name, @Nullable String from, @Nullable String until) {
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

  private record DemandForm(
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
  private record ConstraintsForm(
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

  private Format() {}

  /** The first document of a new store: the tag that marks its LSPs. */
  static Document newIdentity() {
    var tag = new byte[3];
    new SecureRandom().nextBytes(tag);
    return document(IDENTITY, "", new IdentityForm(HexFormat.of().formatHex(tag)));
  }

  static Document encode(Change change) {
    if (change instanceof Change.PutDemand put) {
      return document(DEMAND, put.demand().name(), DemandForm.of(put.demand()));
    } else if (change instanceof Change.RemoveDemand remove) {
      return new Document(DEMAND, remove.name(), null);
    } else if (change instanceof Change.PutPause put) {
      return document(PAUSE, "", new PauseForm(put.pause().all(), put.pause().except()));
    } else if (change instanceof Change.PutDrain put) {
      return document(DRAIN, key(put.drain().element()), DrainForm.of(put.drain()));
    } else if (change instanceof Change.RemoveDrain remove) {
      return new Document(DRAIN, key(remove.element()), null);
    } else if (change instanceof Change.PutAsk put) {
      Ask ask = put.ask();
      return document(
          ASK,
          ask.router() + "/" + ask.lsp(),
          new AskForm(ask.router(), ask.lsp(), ask.bandwidthBps()));
    } else if (change instanceof Change.RemoveAsk remove) {
      return new Document(ASK, remove.router() + "/" + remove.lsp(), null);
    }
    throw new IllegalArgumentException("no stored form for " + change);
  }

  /** Throws {@link IllegalArgumentException} if a document cannot be read, or one is missing. */
  static Stored decode(List<Document> documents) {
    String tag = null;
    Pause pause = Pause.NONE;
    List<Demand> demands = new ArrayList<>();
    List<Drain> drains = new ArrayList<>();
    List<Ask> asks = new ArrayList<>();
    for (Document document : documents) {
      switch (document.kind()) {
        case IDENTITY -> tag = read(document, IdentityForm.class).tag();
        case DEMAND -> demands.add(read(document, DemandForm.class).value());
        case DRAIN -> drains.add(read(document, DrainForm.class).value());
        case PAUSE -> {
          PauseForm form = read(document, PauseForm.class);
          pause = new Pause(form.all(), form.except());
        }
        case ASK -> {
          AskForm form = read(document, AskForm.class);
          asks.add(new Ask(form.router(), form.lsp(), form.bandwidthBps()));
        }
        default ->
            throw new IllegalArgumentException("a document of the unknown kind " + document.kind());
      }
    }
    if (tag == null) {
      throw new IllegalArgumentException("its identity is missing");
    }
    return new Stored(tag, demands, pause, drains, asks);
  }

  private static Document document(String kind, String key, Object form) {
    try {
      return new Document(kind, key, JSON.writeValueAsString(form));
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  private static <T> T read(Document document, Class<T> form) {
    try {
      return JSON.readValue(document.body(), form);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "cannot read " + document.kind() + " " + document.key(), e);
    }
  }

  private static String key(Element element) {
    return word(element.kind()) + "/" + element.name();
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static <T extends Enum<T>> T constant(Class<T> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
  }

  private static @Nullable String text(@Nullable Instant time) {
    return time == null ? null : time.toString();
  }

  private static @Nullable Instant time(@Nullable String text) {
    return text == null ? null : Instant.parse(text);
  }
}

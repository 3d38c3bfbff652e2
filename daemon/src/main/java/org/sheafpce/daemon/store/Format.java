package org.sheafpce.daemon.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.store.Forms.AskForm;
import org.sheafpce.daemon.store.Forms.DemandForm;
import org.sheafpce.daemon.store.Forms.DrainForm;
import org.sheafpce.daemon.store.Forms.IdentityForm;
import org.sheafpce.daemon.store.Forms.PauseForm;

/** The engine's state as keyed documents, whatever database holds them. */
public final class Format {
  static final String IDENTITY = "identity";
  private static final String DEMAND = "demand";
  private static final String PAUSE = "pause";
  private static final String DRAIN = "drain";
  private static final String ASK = "ask";

  private static final ObjectMapper JSON =
      JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();

  private Format() {}

  /** The first document of a new store: the tag that marks its LSPs. */
  public static Document newIdentity() {
    var tag = new byte[3];
    new SecureRandom().nextBytes(tag);
    return document(IDENTITY, "", new IdentityForm(HexFormat.of().formatHex(tag)));
  }

  public static boolean isTag(String text) {
    return text.matches("[0-9a-f]{6}");
  }

  /** The documents of a whole store. */
  public static List<Document> encode(Stored stored) {
    List<Change> changes = new ArrayList<>();
    if (!stored.pause().equals(Pause.NONE)) {
      changes.add(new Change.PutPause(stored.pause()));
    }
    stored.demands().forEach(demand -> changes.add(new Change.PutDemand(demand)));
    stored.drains().forEach(drain -> changes.add(new Change.PutDrain(drain)));
    stored.asks().forEach(ask -> changes.add(new Change.PutAsk(ask)));
    return Stream.concat(
            Stream.of(document(IDENTITY, "", new IdentityForm(stored.tag()))),
            changes.stream().map(Format::encode))
        .toList();
  }

  public static Document encode(Change change) {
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
  public static Stored decode(Collection<Document> documents) {
    return assemble(
        tag(documents),
        documents.stream().filter(document -> !document.isIdentity()).map(Format::decode).toList());
  }

  /** The tag that the documents of a store hold. Throws as {@link #decode(Collection)} does. */
  public static String tag(Collection<Document> documents) {
    return documents.stream()
        .filter(Document::isIdentity)
        .findFirst()
        .map(identity -> read(identity, IdentityForm.class, IdentityForm::value))
        .orElseThrow(() -> new IllegalArgumentException("its identity is missing"));
  }

  /** A store of these things, each of which is put once. */
  public static Stored assemble(String tag, Collection<Change> puts) {
    Pause pause = Pause.NONE;
    List<Demand> demands = new ArrayList<>();
    List<Drain> drains = new ArrayList<>();
    List<Ask> asks = new ArrayList<>();
    for (Change change : puts) {
      if (change instanceof Change.PutDemand put) {
        demands.add(put.demand());
      } else if (change instanceof Change.PutDrain put) {
        drains.add(put.drain());
      } else if (change instanceof Change.PutPause put) {
        pause = put.pause();
      } else if (change instanceof Change.PutAsk put) {
        asks.add(put.ask());
      }
    }
    return new Stored(tag, demands, pause, drains, asks);
  }

  /** The change that any document but the identity stands for. Throws if it cannot be read. */
  public static Change decode(Document document) {
    boolean gone = document.body() == null;
    String key = document.key();
    String beforeSlash = key.substring(0, Math.max(key.indexOf('/'), 0));
    String afterSlash = key.substring(key.indexOf('/') + 1);
    return switch (document.kind()) {
      case DEMAND ->
          gone
              ? new Change.RemoveDemand(key)
              : new Change.PutDemand(read(document, DemandForm.class, DemandForm::value));
      case DRAIN ->
          gone
              ? new Change.RemoveDrain(
                  new Element(Forms.constant(Element.Kind.class, beforeSlash), afterSlash))
              : new Change.PutDrain(read(document, DrainForm.class, DrainForm::value));
      case ASK ->
          gone
              ? new Change.RemoveAsk(beforeSlash, afterSlash)
              : new Change.PutAsk(read(document, AskForm.class, AskForm::value));
      case PAUSE ->
          new Change.PutPause(
              gone ? Pause.NONE : read(document, PauseForm.class, PauseForm::value));
      default ->
          throw new IllegalArgumentException("a document of the unknown kind " + document.kind());
    };
  }

  private static Document document(String kind, String key, Object form) {
    try {
      return new Document(kind, key, JSON.writeValueAsString(form));
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  private static <F, T> T read(Document document, Class<F> form, Function<F, T> value) {
    try {
      return value.apply(JSON.readValue(document.body(), form));
    } catch (JsonProcessingException | RuntimeException e) {
      throw new IllegalArgumentException(
          "cannot read " + document.kind() + " " + document.key(), e);
    }
  }

  private static String key(Element element) {
    return Forms.word(element.kind()) + "/" + element.name();
  }
}

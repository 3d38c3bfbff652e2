package org.sheafpce.daemon.ha;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import io.etcd.jetcd.ByteSequence;
import io.etcd.jetcd.KeyValue;
import io.etcd.jetcd.kv.GetResponse;
import io.etcd.jetcd.kv.TxnResponse;
import io.etcd.jetcd.op.Op;
import io.etcd.jetcd.options.GetOption;
import io.etcd.jetcd.options.OptionsUtil;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.store.Document;
import org.sheafpce.ted.file.Printable;

/** Reads the store in etcd. Anyone may, leader or not, and sees each change whole or not at all. */
final class Reader {
  private static final int DOCUMENTS_A_PAGE = 4000;
  private static final int PARTS_A_PAGE = 4;

  /**
   * The few keys that tell how things stand, at one revision.
   *
   * @param formatted whether the version of the layout has been written
   * @param journalled whether a large change counts, but is not yet all in the documents
   */
  record Glance(
      long revision,
      @Nullable Candidate leader,
      Head head,
      boolean formatted,
      boolean journalled) {}

  /**
   * The store at the revision of a glance.
   *
   * @param documents none if no store has been made
   */
  record Snapshot(Glance glance, List<Document> documents) {}

  private final Etcd etcd;
  private final Keys keys;

  Reader(Etcd etcd, Keys keys) {
    this.etcd = etcd;
    this.keys = keys;
  }

  /** Fails for a store of a later format, which this release must neither read nor lead. */
  Glance glance(Duration patience) throws IOException, InterruptedException {
    Op[] reads =
        Stream.of(keys.format, keys.leader, keys.head, keys.committed)
            .map(key -> Op.get(key, GetOption.DEFAULT))
            .toArray(Op[]::new);
    TxnResponse answer =
        etcd.ask(patience, client -> client.getKVClient().txn().Then(reads).commit());
    List<List<KeyValue>> found =
        answer.getGetResponses().stream().map(GetResponse::getKvs).toList();
    for (KeyValue format : found.get(0)) {
      String version = format.getValue().toString(UTF_8);
      if (!version.equals(Keys.VERSION)) {
        throw new IOException(
            "the store at %s in etcd was written by a newer Sheaf (format %s; this one knows %s)"
                .formatted(keys, Printable.quote(version), Keys.VERSION));
      }
    }
    return new Glance(
        answer.getHeader().getRevision(),
        found.get(1).isEmpty() ? null : Candidate.parse(found.get(1).get(0).getValue()),
        Head.of(found.get(2)),
        !found.get(0).isEmpty(),
        !found.get(3).isEmpty());
  }

  Snapshot snapshot() throws IOException, InterruptedException {
    Glance glance = glance(Etcd.PATIENT);
    List<KeyValue> entries = range(keys.documents, glance.revision(), DOCUMENTS_A_PAGE);
    entries.sort(Comparator.comparingLong(KeyValue::getModRevision));
    Map<String, Document> documents = new LinkedHashMap<>();
    Stream.concat(entries.stream().map(keys::document), journal(glance).stream())
        .forEach(document -> documents.put(document.name(), document));
    return new Snapshot(
        glance, documents.values().stream().filter(document -> document.body() != null).toList());
  }

  /** The large change that counts at a glance, but is not yet all in the documents; or nothing. */
  List<Document> journal(Glance glance) throws IOException, InterruptedException {
    try {
      return glance.journalled()
          ? Journal.join(range(keys.journal, glance.revision(), PARTS_A_PAGE))
          : List.of();
    } catch (JacksonException e) {
      throw damaged("its journal cannot be read");
    }
  }

  /** Runs a decoding, and takes its failure for damage. */
  <T> T decode(Supplier<T> decoding) throws IOException {
    try {
      return decoding.get();
    } catch (IllegalArgumentException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private List<KeyValue> range(ByteSequence prefix, long revision, int pageSize)
      throws EtcdFailure, InterruptedException {
    GetOption options =
        GetOption.builder()
            .withRange(OptionsUtil.prefixEndOf(prefix))
            .withRevision(revision)
            .withLimit(pageSize)
            .build();
    List<KeyValue> entries = new ArrayList<>();
    GetResponse page;
    do {
      ByteSequence from =
          entries.isEmpty()
              ? prefix
              : entries.get(entries.size() - 1).getKey().concat(Keys.bytes("\0"));
      page = etcd.ask(Etcd.PATIENT, client -> client.getKVClient().get(from, options));
      entries.addAll(page.getKvs());
    } while (page.isMore());
    return entries;
  }

  private IOException damaged(String how) {
    return new IOException(
        "the store at %s in etcd is damaged (%s); run 'sheaf restore --replace' with a backup"
            .formatted(keys, Printable.of(how)));
  }
}

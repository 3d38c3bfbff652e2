package org.sheafpce.daemon.ha;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import io.etcd.jetcd.ByteSequence;
import io.etcd.jetcd.KeyValue;
import java.util.Locale;
import org.sheafpce.daemon.store.Document;
import org.sheafpce.daemon.store.Format;

/** Where things are in etcd. This layout and {@link Format} together are {@link #VERSION}. */
final class Keys {
  static final String VERSION = "1";

  /** What every key starts with. */
  final ByteSequence all;

  /** Holds {@link #VERSION}. */
  final ByteSequence format;

  /** Holds a {@link Candidate}, for as long as its lease lasts. */
  final ByteSequence leader;

  /** Takes a new random value as the last step of every transaction that a leader makes. */
  final ByteSequence head;

  /** Followed by {@code KIND/KEY}. */
  final ByteSequence documents;

  /** Followed by a number: the parts of a change that is too large for one transaction. */
  final ByteSequence journal;

  /** Present from when the journal counts until the documents have all of it. */
  final ByteSequence committed;

  Keys(String prefix) {
    all = bytes(CharMatcher.is('/').trimTrailingFrom(prefix) + "/");
    format = all.concat(bytes("format"));
    leader = all.concat(bytes("leader"));
    head = all.concat(bytes("head"));
    documents = all.concat(bytes("documents/"));
    journal = all.concat(bytes("journal/"));
    committed = all.concat(bytes("committed"));
  }

  static ByteSequence bytes(String text) {
    return ByteSequence.from(text, UTF_8);
  }

  ByteSequence of(Document document) {
    return documents.concat(bytes(document.name()));
  }

  ByteSequence journalPart(int number) {
    return journal.concat(bytes(String.format(Locale.ROOT, "%06d", number)));
  }

  /** What an entry under {@link #documents} holds; a deleted one has version 0. */
  Document document(KeyValue entry) {
    String[] name = entry.getKey().substring(documents.size()).toString(UTF_8).split("/", 2);
    return new Document(
        name[0],
        name.length > 1 ? name[1] : "",
        entry.getVersion() == 0 ? null : entry.getValue().toString(UTF_8));
  }

  @Override
  public String toString() {
    return all.toString(UTF_8);
  }
}

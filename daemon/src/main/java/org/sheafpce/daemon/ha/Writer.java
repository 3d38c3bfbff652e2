package org.sheafpce.daemon.ha;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.etcd.jetcd.ByteSequence;
import io.etcd.jetcd.op.Op;
import io.etcd.jetcd.options.DeleteOption;
import io.etcd.jetcd.options.PutOption;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.runtime.Keeper;
import org.sheafpce.daemon.store.Document;
import org.sheafpce.daemon.store.Format;

/**
 * Writes the store in etcd for one term, each change all or none. A change too large for one
 * transaction goes into the journal, and counts from the one transaction that marks the journal
 * committed. Its documents are written afterwards, by this leader or the next.
 */
final class Writer implements Keeper {
  // Under etcd's defaults for a transaction, 128 operations and 1.5 MiB, with room for the fence.
  private static final int MAX_STEPS = 120;
  private static final int MAX_BYTES = 1 << 20;

  private final Keys keys;
  private final Fence fence;

  /** The transactions that will bring the documents up to the journal. */
  private final Deque<List<Op>> due = new ArrayDeque<>();

  private boolean formatted;

  /** Starts from a glance that was taken after the election. */
  Writer(Etcd etcd, Keys keys, Seat.Won seat, Reader.Glance found)
      throws IOException, InterruptedException {
    this.keys = keys;
    this.fence = new Fence(etcd, keys, seat, found.head());
    this.formatted = found.formatted();
    if (found.journalled()) {
      owe(transactions(new Reader(etcd, keys).journal(found)));
    }
  }

  @Override
  public void commit(List<Change> changes) throws IOException {
    write(changes.stream().map(Format::encode).toList());
  }

  synchronized void write(List<Document> documents) throws IOException {
    // etcd refuses a transaction that names a key twice.
    Map<String, Document> latest = new LinkedHashMap<>();
    documents.forEach(document -> latest.put(document.name(), document));
    List<Document> change = List.copyOf(latest.values());
    List<List<Op>> transactions = transactions(change);
    settle();
    if (!formatted) {
      prepare(List.of(put(keys.format, Keys.bytes(Keys.VERSION))));
      formatted = true;
    }
    if (transactions.size() == 1) {
      fence.transact(transactions.get(0));
      return;
    }
    prepare(List.of(clearJournal()));
    List<ByteSequence> parts = Journal.cut(change);
    for (int i = 0; i < parts.size(); i++) {
      prepare(List.of(put(keys.journalPart(i), parts.get(i))));
    }
    fence.transact(List.of(put(keys.committed, ByteSequence.EMPTY)));
    owe(transactions);
  }

  /** Writes the documents of a committed journal, if there is one, and removes it. */
  synchronized void settle() throws IOException {
    while (!due.isEmpty()) {
      prepare(due.element());
      due.remove();
    }
  }

  private void owe(List<List<Op>> transactions) {
    due.addAll(transactions);
    due.add(List.of(clearJournal(), Op.delete(keys.committed, DeleteOption.DEFAULT)));
  }

  /** A transaction that changes nothing that a reader sees, so that doubt about it is no doubt. */
  private void prepare(List<Op> steps) throws IOException {
    try {
      fence.transact(steps);
    } catch (InDoubt e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private List<List<Op>> transactions(List<Document> change) throws IOException {
    List<List<Op>> transactions = new ArrayList<>();
    List<Op> steps = new ArrayList<>();
    int bytes = 0;
    for (Document document : change) {
      ByteSequence key = keys.of(document);
      ByteSequence body =
          document.body() == null ? ByteSequence.EMPTY : ByteSequence.from(document.body(), UTF_8);
      int size = key.size() + body.size();
      if (size > MAX_BYTES) {
        throw new IOException(
            "%s %s takes %d bytes, and the limit in etcd is 1 MiB"
                .formatted(document.kind(), document.key(), size));
      }
      if (steps.size() == MAX_STEPS || bytes + size > MAX_BYTES) {
        transactions.add(steps);
        steps = new ArrayList<>();
        bytes = 0;
      }
      steps.add(document.body() == null ? Op.delete(key, DeleteOption.DEFAULT) : put(key, body));
      bytes += size;
    }
    transactions.add(steps);
    return transactions;
  }

  private Op clearJournal() {
    return Op.delete(keys.journal, DeleteOption.builder().isPrefix(true).build());
  }

  private static Op put(ByteSequence key, ByteSequence value) {
    return Op.put(key, value, PutOption.DEFAULT);
  }
}

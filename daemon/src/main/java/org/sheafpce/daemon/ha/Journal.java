package org.sheafpce.daemon.ha;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.etcd.jetcd.ByteSequence;
import io.etcd.jetcd.KeyValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sheafpce.daemon.store.Document;

/** A large change as one JSON array of documents, cut into parts that each fit a transaction. */
final class Journal {
  private static final int PART_BYTES = 512 << 10;
  private static final ObjectMapper JSON = new ObjectMapper();

  private Journal() {}

  static List<ByteSequence> cut(List<Document> change) throws IOException {
    byte[] whole = JSON.writeValueAsBytes(change);
    List<ByteSequence> parts = new ArrayList<>();
    for (int from = 0; from < whole.length; from += PART_BYTES) {
      parts.add(
          ByteSequence.from(
              Arrays.copyOfRange(whole, from, Math.min(from + PART_BYTES, whole.length))));
    }
    return parts;
  }

  static List<Document> join(List<KeyValue> parts) throws IOException {
    var whole = new ByteArrayOutputStream();
    parts.forEach(part -> whole.writeBytes(part.getValue().getBytes()));
    return List.of(JSON.readValue(whole.toByteArray(), Document[].class));
  }
}

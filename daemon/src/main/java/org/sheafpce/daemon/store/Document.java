package org.sheafpce.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A stored value under its key.
 *
 * @param body JSON; null to remove the key
 */
public record Document(String kind, String key, @Nullable String body) {
  /** Whether this is the one that holds the tag. */
  @JsonIgnore
  public boolean isIdentity() {
    return kind.equals(Format.IDENTITY);
  }

  /** What tells it from the other documents of a store. */
  public String name() {
    return kind + "/" + key;
  }

  /** SQLite checks its own structure, but would not notice a changed digit in a value. */
  long crc32() {
    var crc = new CRC32();
    crc.update((kind + "\n" + key + "\n" + body).getBytes(UTF_8));
    return crc.getValue();
  }
}

package org.sheafpce.ted.file;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Bandwidth;
import org.slf4j.LoggerFactory;

/**
 * What a file may leave unsaid, and where to report what was assumed or ignored.
 *
 * @param defaultCapacity for links that state none; without it such a link is an error
 * @param encoding of a file that is neither Unicode nor declares its own
 */
public record ReadOptions(
    @Nullable Bandwidth defaultCapacity, @Nullable Charset encoding, Consumer<String> warnings) {

  /** Supplies nothing, and sends warnings to the log. */
  public static final ReadOptions NONE =
      new ReadOptions(null, null, text -> LoggerFactory.getLogger(TextFile.class).warn("{}", text));

  public ReadOptions withDefaultCapacity(@Nullable Bandwidth capacity) {
    return new ReadOptions(capacity, encoding, warnings);
  }

  public ReadOptions withWarnings(Consumer<String> listener) {
    return new ReadOptions(defaultCapacity, encoding, listener);
  }
}

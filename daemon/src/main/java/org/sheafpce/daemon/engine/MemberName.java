package org.sheafpce.daemon.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Ints;
import java.util.Optional;

/**
 * The name of an LSP that Sheaf creates, as in {@code sheaf-3fa9c1-gold-2}. It follows from the
 * demand and the slot, so that a repeated create draws "name in use" rather than a twin; and it
 * holds the store's tag, so that no other PCE's LSP is taken for ours. Routers keep these names, so
 * the form must never change.
 *
 * @param bundle a demand's name, or {@link #bundleOfDelegated}
 */
record MemberName(String bundle, int slot) {
  private static final String PREFIX = "sheaf-";
  private static final int MOST_DIGITS = 6;

  static Optional<MemberName> parse(String tag, String name) {
    int start = PREFIX.length() + tag.length() + 1;
    int dash = name.lastIndexOf('-');
    if (dash <= start
        || !name.startsWith(PREFIX)
        || !name.startsWith(tag, PREFIX.length())
        || name.charAt(start - 1) != '-') {
      return Optional.empty();
    }
    String digits = name.substring(dash + 1);
    Integer slot =
        digits.length() > MOST_DIGITS || digits.startsWith("0") ? null : Ints.tryParse(digits);
    return Optional.ofNullable(slot)
        .map(number -> new MemberName(name.substring(start, dash), number));
  }

  /**
   * A router's name for an LSP may be long and hold anything. No demand's name starts as this does.
   */
  static String bundleOfDelegated(String lspName) {
    return "_" + Hashing.sha256().hashString(lspName, UTF_8).toString().substring(0, 16);
  }

  boolean helpsDelegated() {
    return bundle.startsWith("_");
  }

  String spell(String tag) {
    return PREFIX + tag + "-" + bundle + "-" + slot;
  }
}

package org.sheafpce.daemon.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of an LSP that Sheaf creates, as in {@code sheaf-3fa9c1-gold-2}. It follows from the
 * demand and the slot, so that a repeated create draws "name in use" rather than a twin; and it
 * holds the store's tag, so that no other PCE's LSP is taken for ours. Routers keep these names, so
 * the form must never change.
 *
 * @param bundle a demand's name, or {@link #bundleOfDelegated}
 */
record MemberName(String bundle, int slot) {
  private static final Pattern FORM = Pattern.compile("sheaf-([0-9a-f]{6})-(.+)-([1-9][0-9]{0,5})");

  static Optional<MemberName> parse(String tag, String name) {
    Matcher match = FORM.matcher(name);
    return match.matches() && match.group(1).equals(tag)
        ? Optional.of(new MemberName(match.group(2), Integer.parseInt(match.group(3))))
        : Optional.empty();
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
    return "sheaf-" + tag + "-" + bundle + "-" + slot;
  }
}

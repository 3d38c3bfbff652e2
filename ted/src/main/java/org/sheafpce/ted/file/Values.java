package org.sheafpce.ted.file;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.Optional;
import java.util.Set;
import org.sheafpce.ted.SafeText;

/** Readers for the values that nodes and links have in common. */
final class Values {
  private static final int MAX_NAME = SafeText.MAX_LENGTH;

  private static final Set<String> UP = Set.of("up", "notedata");
  private static final Set<String> DOWN =
      Set.of("down", "withdrawn", "unpaired", "norouter", "unadvertised");

  private Values() {}

  static Optional<String> name(Row row, Column column) {
    return row.parsed(
        column,
        text -> {
          if (text.codePointCount(0, text.length()) > MAX_NAME) {
            throw new IllegalArgumentException(
                "is longer than the limit of " + MAX_NAME + " characters");
          }
          return printable(text);
        });
  }

  /** A name as the TED will keep it. */
  static String printable(String name) {
    return SafeText.of(name.replace('\n', ' ').replace('\t', ' '));
  }

  static InetAddress address(String text) {
    if (!InetAddresses.isInetAddress(text) || text.contains("%")) {
      throw new IllegalArgumentException("is not an IP address");
    }
    return InetAddresses.forString(text);
  }

  static long required(Row row, Column column, long most) {
    return row.whole(column, most).orElseThrow(() -> row.missing(column));
  }

  /** Whether the row is a part of the network, rather than a note of what is missing from it. */
  static boolean isUp(Row row) {
    return row.parsed(Columns.STATE, Values::isUp).orElse(true);
  }

  private static boolean isUp(String state) {
    String key = Names.key(state);
    if (!UP.contains(key) && !DOWN.contains(key)) {
      throw new IllegalArgumentException("is neither up nor down");
    }
    return UP.contains(key);
  }
}

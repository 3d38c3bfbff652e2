package org.sheafpce.ted.sr;

import java.util.OptionalInt;
import org.sheafpce.ted.LabelRange;
import org.sheafpce.ted.Node;

/** Maps SID indexes to one router's labels. Its ranges count as if laid end to end (RFC 8660). */
final class Srgb {
  private Srgb() {}

  static OptionalInt label(Node router, int index) {
    int offset = index;
    for (LabelRange range : router.srgb()) {
      if (offset >= 0 && offset < range.size()) {
        return OptionalInt.of(range.first() + offset);
      }
      offset -= range.size();
    }
    return OptionalInt.empty();
  }

  static OptionalInt index(Node router, int label) {
    int before = 0;
    for (LabelRange range : router.srgb()) {
      if (label >= range.first() && label - range.first() < range.size()) {
        return OptionalInt.of(before + label - range.first());
      }
      before += range.size();
    }
    return OptionalInt.empty();
  }
}

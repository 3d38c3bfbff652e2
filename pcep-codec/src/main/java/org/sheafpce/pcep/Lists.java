package org.sheafpce.pcep;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Look-ups by type in immutable lists of TLVs and attributes. */
final class Lists {
  private Lists() {}

  static <T> Optional<T> first(List<?> items, Class<T> type) {
    for (Object item : items) {
      if (type.isInstance(item)) {
        return Optional.of(type.cast(item));
      }
    }
    return Optional.empty();
  }

  static <T> List<T> all(List<?> items, Class<T> type) {
    return items.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The TLVs with this one in place of any of its type. Unknown ones are only added. */
  static List<Tlv> put(List<Tlv> tlvs, Tlv tlv) {
    Stream<Tlv> others =
        tlvs.stream().filter(old -> old instanceof Tlv.Unknown || !tlv.getClass().isInstance(old));
    return Stream.concat(others, Stream.of(tlv)).toList();
  }

  /** An immutable copy of a list that the grammar does not allow to be empty. */
  static <T> List<T> atLeastOne(List<T> items, String what) {
    if (items.isEmpty()) {
      throw new IllegalArgumentException("at least one " + what + " is needed");
    }
    return List.copyOf(items);
  }
}

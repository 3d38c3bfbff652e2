package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Look-ups by type in immutable lists of TLVs and attributes. */
final class Lists {
  private Lists() {}

  static <T> Optional<T> first(List<?> items, Class<T> type) {
    return first(items, type, any -> true);
  }

  static <T> Optional<T> first(List<?> items, Class<T> type, Predicate<T> wanted) {
    // By index, since these lists are short and an iterator would cost more than the search.
    for (int i = 0; i < items.size(); i++) {
      Object item = items.get(i);
      if (type.isInstance(item) && wanted.test(type.cast(item))) {
        return Optional.of(type.cast(item));
      }
    }
    return Optional.empty();
  }

  static <T> List<T> all(List<?> items, Class<T> type) {
    List<T> found = new ArrayList<>();
    for (Object item : items) {
      if (type.isInstance(item)) {
        found.add(type.cast(item));
      }
    }
    return List.copyOf(found);
  }

  /** The items that are not of a type; the same list, if none is. */
  static <T> List<T> without(List<T> items, Class<? extends T> type) {
    return first(items, type).isEmpty()
        ? items
        : items.stream().filter(item -> !type.isInstance(item)).toList();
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

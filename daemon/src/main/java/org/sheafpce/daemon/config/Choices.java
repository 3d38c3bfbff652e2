package org.sheafpce.daemon.config;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sheafpce.ted.file.Printable;

/** Enum constants as the configuration and the commands spell them: {@code read-only}. */
public final class Choices {
  private Choices() {}

  public static String word(Object constant) {
    return spell(((Enum<?>) constant).name());
  }

  public static List<String> words(Class<?> type) {
    return Arrays.stream(type.getEnumConstants()).map(Choices::word).toList();
  }

  /** Throws {@link IllegalArgumentException}, with the choices, if this is none of them. */
  public static <T> T parse(Class<T> type, String text) {
    int index = words(type).indexOf(spell(text));
    if (index < 0) {
      throw new IllegalArgumentException(
          Printable.quote(text) + " is not one of " + String.join(", ", words(type)));
    }
    return type.getEnumConstants()[index];
  }

  private static String spell(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

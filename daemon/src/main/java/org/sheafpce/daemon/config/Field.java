package org.sheafpce.daemon.config;

import com.google.common.base.CaseFormat;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record component, seen as a key of the file. */
record Field(RecordComponent component) {
  static List<Field> of(Class<?> section) {
    return Arrays.stream(section.getRecordComponents()).map(Field::new).toList();
  }

  /** The fields whose keys a section may hold. */
  static Stream<Field> keysOf(Class<?> section) {
    return of(section).stream()
        .flatMap(field -> field.is(Key::inline) ? keysOf(field.type()) : Stream.of(field));
  }

  String key() {
    return CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, component.getName());
  }

  boolean isList() {
    return component.getType() == List.class;
  }

  /** The type of the value, or of each entry of a list. */
  Class<?> type() {
    return component.getGenericType() instanceof ParameterizedType list
        ? (Class<?>) list.getActualTypeArguments()[0]
        : component.getType();
  }

  boolean isNullable() {
    return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
  }

  boolean is(Predicate<Key> flag) {
    return annotation().filter(flag).isPresent();
  }

  Optional<String> text(Function<Key, String> attribute) {
    return annotation().map(attribute).filter(text -> !text.isEmpty());
  }

  @Nullable Object valueIn(Object section) {
    try {
      return component.getAccessor().invoke(section);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private Optional<Key> annotation() {
    return Optional.ofNullable(component.getAnnotation(Key.class));
  }
}

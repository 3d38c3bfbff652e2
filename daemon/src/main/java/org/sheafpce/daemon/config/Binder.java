package org.sheafpce.daemon.config;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.operations.Spelling;
import org.sheafpce.ted.file.InputException;
import org.sheafpce.ted.file.Printable;
import org.sheafpce.ted.file.TextFile;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Builds records from YAML nodes. It works on nodes, not on a data binder's stream, because only
 * they know the line of every key and value when a fault comes to light.
 */
final class Binder {
  /** A place in the file, for messages: a dotted key and its line. */
  private record Place(String path, int line) {
    Place child(String key, int line) {
      return new Place(path.isEmpty() ? key : path + "." + key, line);
    }
  }

  private final TextFile file;
  private final Scalars scalars;
  private final Map<Class<?>, Object> defaults = new HashMap<>();
  private final Set<List<Object>> taken = new HashSet<>();

  /** Where a section of the same type as one of {@code defaults} omits a key, that one gives it. */
  Binder(TextFile file, Scalars scalars, List<Record> defaults) {
    this.file = file;
    this.scalars = scalars;
    defaults.forEach(section -> this.defaults.put(section.getClass(), section));
  }

  <T extends Record> T bind(Node root, Class<T> type) {
    return type.cast(section(root, type, null, new Place("", lineOf(root))));
  }

  private Object section(Node node, Class<?> type, @Nullable Object base, Place place) {
    Map<String, NodeTuple> given = new LinkedHashMap<>();
    List<String> known = Field.keysOf(type).map(Field::key).toList();
    if (node instanceof MappingNode mapping) {
      for (NodeTuple entry : mapping.getValue()) {
        String key = entry.getKeyNode() instanceof ScalarNode name ? name.getValue() : "";
        Place here = new Place(place.path(), lineOf(entry.getKeyNode()));
        if (!known.contains(key)) {
          throw error(here, "unknown key " + Printable.quote(key) + "; " + hint(key, known));
        }
        if (given.put(key, entry) != null) {
          throw error(here, Printable.quote(key) + " is given twice");
        }
      }
    } else if (!isEmpty(node)) {
      throw error(place, "expected keys and values, such as " + known.get(0) + ": ...");
    }
    return build(given, type, base, place);
  }

  private Object build(
      Map<String, NodeTuple> given, Class<?> type, @Nullable Object inherited, Place place) {
    Object base = inherited != null ? inherited : defaults.get(type);
    List<Field> fields = Field.of(type);
    var values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      Field field = fields.get(i);
      values[i] =
          field.is(Key::inline)
              ? build(given, field.type(), null, place)
              : valueOf(field, given.get(field.key()), base, place);
      if (field.is(Key::inherited)) {
        defaults.put(field.type(), values[i]);
      }
    }
    try {
      Object built = construct(type, fields, values);
      if (built instanceof Section<?> section) {
        section.settings();
      }
      return built;
    } catch (IllegalArgumentException e) {
      throw error(place, String.valueOf(e.getMessage()));
    }
  }

  private static Object construct(Class<?> type, List<Field> fields, Object[] values) {
    try {
      var types = fields.stream().map(field -> field.component().getType());
      return type.getDeclaredConstructor(types.toArray(Class<?>[]::new)).newInstance(values);
    } catch (InvocationTargetException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private @Nullable Object valueOf(
      Field field, @Nullable NodeTuple entry, @Nullable Object base, Place section) {
    Object inherited = base == null ? null : field.valueIn(base);
    if (entry != null) {
      Place place = section.child(field.key(), lineOf(entry.getKeyNode()));
      Object value = read(field, entry.getValueNode(), inherited, place);
      if (value != null && field.is(Key::unique) && !taken.add(List.of(place.path(), value))) {
        throw error(place, "an earlier entry has the same " + field.key());
      }
      return value;
    }
    Optional<String> fallback = field.text(Key::or);
    if (fallback.isPresent()) {
      Node node = new Yaml().compose(new StringReader(fallback.get()));
      return read(field, node, null, section.child(field.key(), section.line()));
    }
    if (base == null && !field.isNullable()) {
      throw error(section, "the key " + Printable.quote(field.key()) + " is missing");
    }
    return inherited;
  }

  private @Nullable Object read(Field field, Node node, @Nullable Object inherited, Place place) {
    if (!field.isList()) {
      boolean unset = isEmpty(node) && field.isNullable() && !Scalars.isSection(field.type());
      return unset ? null : one(field, node, inherited, place);
    }
    // One value may stand for a list of one.
    List<Node> entries = isEmpty(node) ? List.of() : List.of(node);
    List<Object> values = new ArrayList<>();
    for (Node entry : node instanceof SequenceNode list ? list.getValue() : entries) {
      values.add(one(field, entry, null, new Place(place.path(), lineOf(entry))));
    }
    return List.copyOf(values);
  }

  private Object one(Field field, Node node, @Nullable Object inherited, Place place) {
    if (node instanceof ScalarNode scalar && !isEmpty(node) && scalars.reads(field.type())) {
      try {
        return scalars.read(field, scalar.getValue());
      } catch (IllegalArgumentException e) {
        throw error(place, requireNonNull(e.getMessage()));
      }
    }
    if (Scalars.isSection(field.type())) {
      return section(node, field.type(), inherited, place);
    }
    throw error(place, isEmpty(node) ? "a value is missing" : "expected one plain value");
  }

  private static String hint(String key, List<String> known) {
    return Spelling.nearest(key, known)
        .map(nearest -> "did you mean " + Printable.quote(nearest) + "?")
        .orElse("the keys here are " + String.join(", ", known));
  }

  private static boolean isEmpty(Node node) {
    return node instanceof ScalarNode && node.getTag().equals(Tag.NULL);
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  private InputException error(Place place, String problem) {
    return file.error(
        place.line(), place.path().isEmpty() ? problem : place.path() + ": " + problem);
  }
}

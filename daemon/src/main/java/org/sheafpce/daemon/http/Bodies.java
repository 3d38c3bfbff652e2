package org.sheafpce.daemon.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.primitives.Primitives;
import java.io.IOException;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.file.Printable;

/** Reads JSON strictly, and says what is wrong with it by its keys rather than by Java's types. */
final class Bodies {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
          .build();

  private Bodies() {}

  static <T> T read(byte[] json, Class<T> type) throws IOException {
    try {
      T body = MAPPER.readValue(json, type);
      if (body == null) {
        throw Failure.invalid("The body must be one JSON object.");
      }
      return body;
    } catch (JsonMappingException e) {
      throw Failure.invalid(place(e) + " " + fault(e));
    } catch (JsonProcessingException e) {
      throw Failure.invalid("The body is not JSON: " + brief(e));
    }
  }

  private static String place(JsonMappingException e) {
    String path =
        e.getPath().stream()
            .map(step -> step.getFieldName() == null ? "" + step.getIndex() : step.getFieldName())
            .collect(joining("."));
    return path.isEmpty() ? "The body" : Printable.quote(path);
  }

  private static String fault(JsonMappingException e) {
    if (e instanceof UnrecognizedPropertyException unknown) {
      Stream<String> known = unknown.getKnownPropertyIds().stream().map(String::valueOf);
      return "is an unknown key. The keys are " + known.sorted().collect(joining(", ")) + ".";
    }
    if (e instanceof MismatchedInputException mismatch) {
      return "must be " + kind(mismatch.getTargetType()) + ".";
    }
    return "is wrong: "
        + (e.getCause() instanceof IllegalArgumentException why ? why.getMessage() : brief(e));
  }

  private static String kind(@Nullable Class<?> wanted) {
    Class<?> type = wanted == null ? Object.class : Primitives.wrap(wanted);
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT))
          .collect(joining(", ", "one of ", ""));
    }
    if (Number.class.isAssignableFrom(type)) {
      return type == Double.class ? "a number" : "a whole number";
    }
    if (Collection.class.isAssignableFrom(type)) {
      return "a list, with no null in it";
    }
    return type == String.class
        ? "text"
        : type == Boolean.class ? "true or false" : "one JSON object";
  }

  /** Jackson's first clause; what follows it speaks of its own settings. */
  private static String brief(JsonProcessingException e) {
    return String.valueOf(e.getOriginalMessage()).split(": | \\(start marker|\n", 2)[0] + ".";
  }
}

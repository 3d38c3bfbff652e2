package org.sheafpce.app;

import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.solver.Algorithm;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Option values as Sheaf spells them, with errors that name no Java class. */
final class Converters {
  private Converters() {}

  /** Replaces picocli's converters for numbers, whose errors speak of ints and doubles. */
  static CommandLine withNumbers(CommandLine command) {
    ITypeConverter<Integer> count = number(Integer::valueOf, "a whole number of up to 9 digits");
    ITypeConverter<Long> whole = number(Long::valueOf, "a whole number of up to 18 digits");
    return command
        .registerConverter(int.class, count)
        .registerConverter(Integer.class, count)
        .registerConverter(long.class, whole)
        .registerConverter(Long.class, whole)
        .registerConverter(double.class, number(Double::valueOf, "a number"));
  }

  private static <T> ITypeConverter<T> number(Function<String, T> parser, String what) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException(Printable.quote(text) + " is not " + what);
      }
    };
  }

  static final class Rate implements ITypeConverter<Bandwidth> {
    @Override
    public Bandwidth convert(String text) {
      try {
        return Bandwidth.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String text) {
      try {
        return Charset.forName(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(Printable.quote(text) + " is not a known encoding");
      }
    }
  }

  static final class ObjectiveName implements ITypeConverter<Objective> {
    @Override
    public Objective convert(String text) {
      return choose(text, Objective.values(), Objective::label);
    }
  }

  static final class AlgorithmName implements ITypeConverter<Algorithm> {
    @Override
    public Algorithm convert(String text) {
      return choose(text, Algorithm.values(), Algorithm::label);
    }
  }

  static final class RefreshPreset implements ITypeConverter<Refresh> {
    @Override
    public Refresh convert(String text) {
      String[] names = Refresh.PRESETS.keySet().stream().sorted().toArray(String[]::new);
      return Objects.requireNonNull(Refresh.PRESETS.get(choose(text, names, name -> name)));
    }
  }

  private static <T> T choose(String text, T[] choices, Function<T, String> label) {
    for (T choice : choices) {
      if (label.apply(choice).equalsIgnoreCase(text)) {
        return choice;
      }
    }
    String labels = Arrays.stream(choices).map(label).collect(joining(", "));
    throw new TypeConversionException(Printable.quote(text) + " is not one of " + labels);
  }
}

package org.sheafpce.app;

import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Function;
import org.sheafpce.solver.Algorithm;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Option values as Sheaf spells them, with errors that name no Java class. */
final class Converters {
  private Converters() {}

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

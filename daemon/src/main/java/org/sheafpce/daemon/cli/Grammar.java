package org.sheafpce.daemon.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.sheafpce.daemon.config.Choices;
import org.sheafpce.daemon.config.Durations;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.daemon.operations.Spelling;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The tree of commands, and the way from words to one of them. Not for two threads at once. */
final class Grammar {
  private static final Pattern UNIT =
      Pattern.compile("(?i)[kmgt]|[kmgt]?(bps|b/s|bits?(/s)?)|[mu]s");

  @Command(
      name = "",
      subcommands = {
        ShowCommands.class,
        DemandCommands.class,
        PauseCommands.Pause.class,
        PauseCommands.Resume.class,
        DrainCommands.Start.class,
        DrainCommands.End.class,
        OptimizeCommand.class,
        WhatIfCommand.class,
        EventCommands.Monitor.class,
        Help.class,
        Help.Exit.class
      })
  private static final class Root {}

  /** A command, and the words that follow its name. */
  record Found(CommandSpec command, List<String> arguments) {
    String name() {
      return command.qualifiedName().strip();
    }
  }

  private final CommandLine root = parser(new Root());

  /** A parser that knows Sheaf's kinds of value, and reads no file. */
  static CommandLine parser(Object command) {
    return new CommandLine(command)
        .setExpandAtFiles(false)
        .setAbbreviatedOptionsAllowed(true)
        .registerConverter(Bandwidth.class, converter(Bandwidth::parse))
        .registerConverter(Duration.class, converter(Durations::parse))
        .registerConverter(Instant.class, converter(Times::parse))
        .registerConverter(Objective.class, choice(Objective.class))
        .registerConverter(Signalling.class, choice(Signalling.class))
        .registerConverter(EventCommands.Kind.class, choice(EventCommands.Kind.class));
  }

  CommandSpec root() {
    return root.getCommandSpec();
  }

  /** Follows the leading words down the tree. Any prefix that is unique will do. */
  Found find(List<String> words) {
    CommandSpec command = root();
    int next = 0;
    for (;
        next < words.size() && !command.subcommands().isEmpty() && !isOption(words.get(next));
        next++) {
      boolean named = next + 1 < words.size() && !isOption(words.get(next + 1));
      command = child(command, words.get(next), named);
    }
    return new Found(command, words.subList(next, words.size()));
  }

  /** Fills in the command's options. */
  Action parse(Found found) {
    CommandSpec command = found.command();
    if (!(command.userObject() instanceof Action action)) {
      String choices = String.join(", ", command.subcommands().keySet());
      throw new UsageException((found.name() + " needs one of: " + choices + ".").strip());
    }
    try {
      List<String> words = new ArrayList<>(Splitter.on(' ').splitToList(found.name()));
      words.addAll(joinUnits(command, found.arguments()));
      root.parseArgs(words.toArray(String[]::new));
      return action;
    } catch (ParameterException e) {
      throw new UsageException(describe(e, command) + "\nSee: help " + found.name());
    }
  }

  /** The one name that a word is, or begins. */
  static String only(String kind, String word, Collection<String> names) {
    List<String> matches = matches(word, names);
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (!matches.isEmpty()) {
      throw new UsageException(
          Printable.quote(word) + " could be " + String.join(" or ", matches) + ".");
    }
    String hint =
        Spelling.nearest(word, names)
            .map(nearest -> "Did you mean " + Printable.quote(nearest) + "?")
            .orElse("The choices are " + String.join(", ", names) + ".");
    throw new UsageException("Unknown " + kind + " " + Printable.quote(word) + ". " + hint);
  }

  static List<String> matches(String word, Collection<String> names) {
    return names.contains(word)
        ? List.of(word)
        : names.stream().filter(name -> name.startsWith(word)).toList();
  }

  static boolean isOption(String word) {
    return word.startsWith("-");
  }

  /** Between {@code demand} and {@code demands}, what follows a prefix decides. */
  private static CommandSpec child(CommandSpec parent, String word, boolean named) {
    var children = parent.subcommands();
    List<String> matches = matches(word, children.keySet());
    String name =
        matches.stream()
            .filter(singular -> matches.size() == 2 && matches.contains(singular + "s"))
            .map(singular -> named ? singular : singular + "s")
            .findFirst()
            .orElseGet(() -> only("command", word, children.keySet()));
    return requireNonNull(children.get(name)).getCommandSpec();
  }

  /** The user's own shell takes the quotes off {@code "2.5 Gbps"} before SSH sends it. */
  private static List<String> joinUnits(CommandSpec command, List<String> arguments) {
    List<String> joined = new ArrayList<>();
    for (String word : arguments) {
      int last = joined.size() - 1;
      if (last >= 0 && UNIT.matcher(word).matches() && endsInBareRate(command, joined, word)) {
        joined.set(last, joined.get(last) + " " + word);
      } else {
        joined.add(word);
      }
    }
    return joined;
  }

  /** A lone letter may be a demand's name, unless it follows an option that takes a rate. */
  private static boolean endsInBareRate(CommandSpec command, List<String> words, String unit) {
    String last = words.get(words.size() - 1);
    if (!last.matches("(--[a-z-]+=)?[0-9.]+")) {
      return false;
    }
    String option =
        isOption(last) ? last.replaceFirst("=.*", "") : words.get(Math.max(0, words.size() - 2));
    return unit.length() > 1
        || matches(option, command.optionsMap().keySet()).stream()
            .map(command::findOption)
            .anyMatch(spec -> spec.longestName().endsWith("bandwidth"));
  }

  private static String describe(ParameterException mistake, CommandSpec command) {
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      List<String> options = command.options().stream().map(OptionSpec::longestName).toList();
      return (isOption(word) ? "Unknown option " : "Unexpected word ")
          + Printable.quote(word)
          + "."
          + Spelling.hint(word, options);
    }
    return Printable.of(String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", ""));
  }

  private static <T> ITypeConverter<T> choice(Class<T> type) {
    return converter(text -> Choices.parse(type, text));
  }

  private static <T> ITypeConverter<T> converter(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }
}

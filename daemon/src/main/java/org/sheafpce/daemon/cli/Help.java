package org.sheafpce.daemon.cli;

import static java.util.Comparator.comparingInt;

import java.util.List;
import java.util.function.Consumer;
import org.jline.utils.AttributedString;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** The {@code help} command, and the wording that {@code ?} and the manual share with it. */
@Command(name = "help", description = "Explain a command.")
final class Help implements Action {
  @Command(name = "exit", aliases = "quit", description = "Leave the shell.")
  static final class Exit implements Action {
    @Override
    public void run(Call call) {
      // The shell acts on this one itself; anywhere else, the session is about to end anyway.
    }
  }

  @Parameters(paramLabel = "COMMAND", description = "The words of a command.")
  List<String> words = List.of();

  @Override
  public void run(Call call) {
    print(new Grammar().find(words).command(), call.out()::line);
  }

  static void print(CommandSpec command, Consumer<AttributedString> out) {
    if (command.parent() != null) {
      out.accept(Cells.plain(synopsis(command)));
      out.accept(Cells.plain(summary(command)));
      out.accept(AttributedString.EMPTY);
    }
    var fields = new Fields();
    children(command).forEach(child -> fields.add("  " + child.name(), summary(child)));
    arguments(command).forEach(argument -> fields.add("  " + label(argument), summary(argument)));
    fields.render(out);
    if (command.parent() == null) {
      out.accept(AttributedString.EMPTY);
      out.accept(
          Cells.plain(
              "Any unique prefix will do. After a command: | match, except, count or no-more."));
    }
  }

  static List<CommandSpec> children(CommandSpec command) {
    return command.subcommands().values().stream()
        .map(child -> child.getCommandSpec())
        .distinct()
        .toList();
  }

  /** Parameters, then options, with those that many commands share last. */
  static List<ArgSpec> arguments(CommandSpec command) {
    return command.args().stream()
        .sorted(comparingInt(arg -> arg instanceof OptionSpec option ? option.order() : -2))
        .toList();
  }

  static String synopsis(CommandSpec command) {
    var text = new StringBuilder(command.qualifiedName().strip());
    if (!(command.userObject() instanceof Action)) {
      return text + " COMMAND";
    }
    for (ArgSpec argument : arguments(command)) {
      if (argument.required()) {
        text.append(' ').append(label(argument));
      } else if (argument.isPositional()) {
        text.append(" [").append(label(argument)).append(']');
      }
    }
    return text + (command.options().stream().allMatch(ArgSpec::required) ? "" : " [OPTIONS]");
  }

  static String label(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option)) {
      return argument.paramLabel();
    }
    String name =
        option.negatable()
            ? option.longestName().replaceFirst("--", "--[no-]")
            : option.longestName();
    return option.arity().max() == 0 ? name : name + " " + option.paramLabel();
  }

  static String summary(CommandSpec command) {
    return String.join(" ", command.usageMessage().description());
  }

  static String summary(ArgSpec argument) {
    return String.join(" ", argument.description());
  }
}

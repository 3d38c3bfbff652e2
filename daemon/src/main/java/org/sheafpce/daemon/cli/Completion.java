package org.sheafpce.daemon.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sheafpce.daemon.config.Choices;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.operations.Operations;
import org.sheafpce.daemon.operations.Refusal;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What may come next in a half-typed line. A value's label says which names it is among. */
final class Completion {
  /**
   * Something that could be typed.
   *
   * @param literal false where the word only stands for a value, as {@code BANDWIDTH} does
   */
  record Choice(String word, String help, boolean literal) {}

  private final Operations operations;
  private final List<Choice> choices = new ArrayList<>();
  private final String begun;

  private Completion(Operations operations, String begun) {
    this.operations = operations;
    this.begun = begun;
  }

  static List<Choice> of(String typed, Operations operations) {
    Line line = Line.of(typed);
    List<String> words = line.lastStage();
    List<String> whole = line.inWord() ? words.subList(0, words.size() - 1) : words;
    var completion = new Completion(operations, line.inWord() ? words.get(words.size() - 1) : "");
    try {
      if (line.filters().isEmpty()) {
        completion.command(whole);
      } else if (whole.isEmpty()) {
        Pipeline.FILTERS.forEach(completion::offer);
      }
    } catch (UsageException | Refusal e) {
      return List.of();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return completion.choices;
  }

  private void command(List<String> words) throws InterruptedException {
    var grammar = new Grammar();
    Grammar.Found found = grammar.find(words);
    boolean helping = found.command().userObject() instanceof Help;
    if (helping) {
      found = grammar.find(found.arguments());
    } else if (found.arguments().isEmpty() && !Grammar.isOption(begun) && !words.isEmpty()) {
      // The word about to be typed settles a prefix of both "demand" and "demands".
      found = withName(grammar, words).orElse(found);
    }
    if (found.arguments().isEmpty()) {
      Help.children(found.command()).forEach(child -> offer(child.name(), Help.summary(child)));
    }
    if (!helping) {
      arguments(found.command(), found.arguments());
    }
  }

  private static Optional<Grammar.Found> withName(Grammar grammar, List<String> words) {
    if (!grammar.find(words).command().subcommands().isEmpty()) {
      return Optional.empty();
    }
    List<String> longer = new ArrayList<>(words);
    longer.add("name");
    return Optional.of(new Grammar.Found(grammar.find(longer).command(), List.of()));
  }

  private void arguments(CommandSpec command, List<String> given) throws InterruptedException {
    List<OptionSpec> unused = new ArrayList<>(command.options());
    int positionals = 0;
    for (int i = 0; i < given.size(); i++) {
      OptionSpec option = option(command, given.get(i)).orElse(null);
      if (option == null) {
        positionals++;
        continue;
      }
      unused.removeIf(other -> other.equals(option) && !option.isMultiValue());
      i += given.get(i).contains("=") ? 0 : option.arity().min();
      if (i >= given.size()) {
        values(option);
        return;
      }
    }
    boolean wantsName = positionals < command.positionalParameters().size();
    if (wantsName && !Grammar.isOption(begun)) {
      values(command.positionalParameters().get(positionals));
      return;
    }
    for (ArgSpec argument : Help.arguments(command)) {
      if (argument instanceof OptionSpec option && unused.contains(option)) {
        offer(option.longestName(), Help.summary(option));
      }
    }
  }

  private static Optional<OptionSpec> option(CommandSpec command, String word) {
    String name = word.replaceFirst("=.*", "");
    return Grammar.matches(name, command.optionsMap().keySet()).stream()
        .filter(match -> Grammar.isOption(word))
        .findFirst()
        .map(command::findOption);
  }

  private void values(ArgSpec argument) throws InterruptedException {
    choices.add(new Choice(argument.paramLabel(), Help.summary(argument), false));
    List<String> names =
        switch (argument.paramLabel()) {
          case "DEMAND" -> operations.storedDemands().stream().map(Demand::name).toList();
          case "ROUTER" -> operations.routerNames();
          case "LINK" -> operations.links().stream().map(LinkView::label).toList();
          case "LSP" -> operations.lsps(null).stream().map(LspView::name).distinct().toList();
          default -> argument.type().isEnum() ? Choices.words(argument.type()) : List.of();
        };
    names.stream().filter(name -> Printable.of(name).equals(name)).forEach(name -> offer(name, ""));
  }

  private void offer(String word, String help) {
    if (word.startsWith(begun)) {
      choices.add(new Choice(word, help, true));
    }
  }
}

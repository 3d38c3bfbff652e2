package org.sheafpce.daemon.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.ted.file.TextFile;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Holds docs/commands.md to the code. */
class CommandsManualTest {
  private static final Path MANUAL =
      Path.of(System.getProperty("sheaf.root"), "docs", "commands.md");
  private static final String REFERENCE = "## Reference\n";

  private final StringBuilder commands = new StringBuilder();
  private final List<String> shows = new ArrayList<>();
  private final Map<List<String>, List<String>> arguments = new LinkedHashMap<>();

  @Test
  void theReferenceIsWhatHelpSays() throws IOException {
    String manual = Files.readString(MANUAL);
    String current = manual.substring(0, manual.indexOf(REFERENCE)) + REFERENCE + reference();
    Path fresh = Files.writeString(Path.of("target", "commands.md"), current);

    assertThat(manual)
        .as("to update the manual, copy %s over it", fresh.toAbsolutePath())
        .isEqualTo(current);
  }

  @Test
  void theExamplesAreUnderstood() throws IOException {
    String manual = Files.readString(MANUAL);
    var examples =
        manual
            .lines()
            .filter(line -> line.matches("ssh .*@\\S+ .+"))
            .map(line -> line.replaceAll("^.*@\\S+ | <.*", ""));
    String csv = manual.replaceFirst("(?s).*```csv\n(.*?)```.*", "$1");

    assertThat(examples.map(CommandsManualTest::parse)).hasSize(3).doesNotContainNull();
    List<Demand> demands = DemandCsv.read(TextFile.of("example", csv));
    assertThat(demands.get(1).constraints().excludeNodes()).containsExactly("lyo1", "zur1");
  }

  private static Action parse(String line) {
    var grammar = new Grammar();
    return grammar.parse(grammar.find(Line.of(line).command()));
  }

  private String reference() {
    collect(new Grammar().root());
    var text = new StringBuilder("\n| Command | Does |\n|---|---|\n" + commands);
    text.append("\n| Argument | Of | Meaning |\n|---|---|---|\n");
    arguments.forEach(
        (argument, users) -> {
          boolean everyShow = users.containsAll(shows);
          var named = users.stream().filter(name -> !everyShow || !shows.contains(name));
          String of = (everyShow ? "every show, " : "") + named.collect(joining(", "));
          text.append("| `%s` | %s | %s |\n".formatted(argument.get(0), of, argument.get(1)));
        });
    return text.toString();
  }

  private void collect(CommandSpec command) {
    String name = command.qualifiedName().strip();
    if (command.userObject() instanceof Action) {
      commands.append("| `%s` | %s |\n".formatted(Help.synopsis(command), Help.summary(command)));
      for (ArgSpec argument : Help.arguments(command)) {
        var key = List.of(Help.label(argument), Help.summary(argument));
        arguments.computeIfAbsent(key, unseen -> new ArrayList<>()).add(name);
      }
    }
    if (name.startsWith("show ")) {
      shows.add(name);
    }
    Help.children(command).forEach(this::collect);
  }
}

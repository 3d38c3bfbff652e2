package org.sheafpce.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.sheafpce.lab.study.Study;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.InputException;
import org.sheafpce.ted.file.Printable;
import org.sheafpce.ted.file.TopologyFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "study",
    description = "Rerun the paper's experiments with Sheaf added; write tables and plots.")
@SuppressWarnings("NullAway.Init")
final class StudyCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default study).")
  private Path directory = Path.of("study");

  @Option(
      names = "--topology",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Maps to study beside the generated networks.")
  private List<Path> maps = new ArrayList<>();

  @Option(
      names = "--networks",
      paramLabel = "N",
      description = "Networks for each panel (default ${DEFAULT-VALUE}; the paper has 100).")
  private int networks = 25;

  @Option(
      names = "--demands",
      paramLabel = "N",
      description =
          "Demands on each network for each point (default ${DEFAULT-VALUE}; the paper has 100).")
  private int demands = 20;

  @Option(
      names = "--fills",
      paramLabel = "N",
      description = "Runs of arrivals and departures on each network (default ${DEFAULT-VALUE}).")
  private int fills = 20;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the networks and demands (default ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = command.commandLine().getErr();
    var study = new Study(size(), seed);
    for (Path map : maps) {
      Topology topology = TopologyFile.read(map, reading.get(err));
      try {
        study.addMap(
            Printable.of(String.valueOf(map.getFileName()).replaceFirst("(?<=.)\\.\\w+$", "")),
            topology);
      } catch (IllegalArgumentException e) {
        throw new InputException(map, String.valueOf(e.getMessage()));
      }
    }
    List<Path> written;
    boolean terminal = onTerminal();
    try (ProgressBar bar = progress(study.steps(), terminal, err)) {
      written = study.run(directory, bar::step);
    } finally {
      err.print(terminal ? "\n" : "");
      err.flush();
    }
    written.forEach(file -> command.commandLine().getOut().println(Printable.of(file.toString())));
    return 0;
  }

  private Study.Size size() {
    try {
      return new Study.Size(networks, demands, fills);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  // Where a later JDK has a console without a terminal, the bar is only redrawn more often.
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    return System.console() != null;
  }

  /** Redrawn in place on a terminal, and elsewhere a line now and then. */
  private static ProgressBar progress(int steps, boolean terminal, PrintWriter err) {
    var consumer =
        new DelegatingProgressBarConsumer(
            line -> {
              err.print(terminal ? "\r" + line : line + "\n");
              err.flush();
            },
            78);
    return ProgressBar.builder()
        .setTaskName("Trials")
        .setInitialMax(steps)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(terminal ? 250 : 10_000)
        .setConsumer(consumer)
        .build();
  }
}

package org.sheafpce.app;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.sheafpce.daemon.config.Durations;
import org.sheafpce.lab.race.RequestRace;
import org.sheafpce.lab.scale.Bench;
import org.sheafpce.lab.scale.Churn;
import org.sheafpce.lab.scale.FailureCost;
import org.sheafpce.lab.scale.Holding;
import org.sheafpce.lab.scale.LinkCost;
import org.sheafpce.lab.scale.Part;
import org.sheafpce.lab.scale.Result;
import org.sheafpce.lab.scale.Storm;
import org.sheafpce.lab.scale.Synchronisation;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "bench",
    description =
        "Measure the real daemon at a carrier's scale, and print each figure with its method.",
    footer =
        "%nA missed target is printed as such. The exit status is 1 only if a part could not finish, or the daemon did something wrong.")
@SuppressWarnings("NullAway.Init")
final class BenchCommand implements Callable<Integer> {
  private static final double LEAST_SCALE = 0.001;
  private static final double MOST_SCALE = 1.5;

  enum Name {
    CARRIER,
    ODL,
    SYNC,
    REQUESTS,
    LINK,
    FAILURE,
    STORM,
    CHURN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES} (all).")
  private List<Name> parts = List.of(Name.values());

  @Option(
      names = "--scale",
      paramLabel = "FACTOR",
      description = "What to multiply the sizes by; 1 is 100,000 LSPs on 50,000 nodes (1).")
  private double scale = 1;

  @Option(
      names = "--jvm-option",
      paramLabel = "OPTION",
      description =
          "One more option for the daemon's JVM and its baselines', as in --jvm-option=-XX:StartFlightRecording=filename=DIR.")
  private List<String> jvmOptions = List.of();

  @Option(
      names = "--churn",
      paramLabel = "DURATION",
      converter = ChurnDuration.class,
      description = "How long the part churn lasts (30m).")
  private Duration churn = Duration.ofMinutes(30);

  @Option(
      names = "--netphony",
      paramLabel = "CLASSPATH",
      description =
          "The jars of Netphony's PCE, the baseline of the part requests. Without them it measures Sheaf alone.")
  private String netphony = "";

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(scale >= LEAST_SCALE && scale <= MOST_SCALE)) {
      throw new ParameterException(
          command.commandLine(), "--scale must be from " + LEAST_SCALE + " to " + MOST_SCALE);
    }
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    var options = new Bench.Options(scale, Sheaf.class.getName(), jvmOptions);
    ObjectNode document =
        JsonNodeFactory.instance.objectNode().put("machine", machine()).put("scale", scale);
    ArrayNode results = document.putArray("parts");
    if (!json) {
      out.println(machine() + "; scale " + scale + ".");
    }
    boolean sound = true;
    for (Name name : parts) {
      Result result =
          Bench.run(name.toString(), part(name), options, text -> Failures.say(err, text));
      sound &= result.sound();
      results.add(result.json());
      if (!json) {
        out.println();
        result.lines().forEach(line -> out.println(Printable.of(line)));
      }
    }
    if (json) {
      out.println(document.toPrettyString());
    }
    return sound ? 0 : Failures.FAILED;
  }

  private Part part(Name name) {
    return switch (name) {
      case CARRIER -> Holding::carrier;
      case ODL -> Holding::openDaylight;
      case SYNC -> Synchronisation::run;
      case REQUESTS -> new RequestRace(netphonyJars());
      case LINK -> LinkCost::run;
      case FAILURE -> FailureCost::run;
      case STORM -> Storm::run;
      case CHURN -> new Churn(churn);
    };
  }

  private List<Path> netphonyJars() {
    return Splitter.on(File.pathSeparator)
        .omitEmptyStrings()
        .splitToStream(netphony)
        .map(Path::of)
        .toList();
  }

  private static String machine() {
    return "%d cores, %s on %s, Java %s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            System.getProperty("java.version"));
  }

  static final class ChurnDuration implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      try {
        Duration duration = Durations.parse(text);
        if (duration.compareTo(Churn.SHORTEST) < 0) {
          throw new TypeConversionException(
              "a churn lasts at least " + Durations.format(Churn.SHORTEST));
        }
        return duration;
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}

package org.sheafpce.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;

/** The {@code sheaf} command. */
@Command(
    name = "sheaf",
    mixinStandardHelpOptions = true,
    versionProvider = Sheaf.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    description = "A stateful PCE that carries each demand on the fewest LSPs.",
    subcommands = {
      DemoCommand.class,
      ServeCommand.class,
      SolveCommand.class,
      DecomposeCommand.class,
      StudyCommand.class,
      EmulateCommand.class,
      SimulateCommand.class
    })
public final class Sheaf {
  private Sheaf() {}

  public static void main(String[] args) {
    // Output is the same bytes in every locale, so that scripts can rely on it.
    Locale.setDefault(Locale.ROOT);
    System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    System.setProperty("java.awt.headless", "true");
    var out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    System.exit(run(out, new PrintWriter(System.err, true, UTF_8), args));
  }

  /** Runs a command, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    int status;
    try {
      status =
          new CommandLine(new Sheaf())
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setParameterExceptionHandler((mistake, typed) -> Failures.usage(mistake, err))
              .setExecutionExceptionHandler((failure, command, parsed) -> Failures.of(failure, err))
              .execute(args);
    } catch (OutOfMemoryError e) {
      status = Failures.of(e, err);
    }
    boolean lost = out.checkError();
    return lost && status == 0 ? Failures.outputLost(err) : status;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Sheaf.class.getPackage().getImplementationVersion();
      return new String[] {"sheaf " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}

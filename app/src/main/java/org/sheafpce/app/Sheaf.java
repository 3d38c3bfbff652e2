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
      CheckConfigCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      SolveCommand.class,
      DecomposeCommand.class,
      AuditCommand.class,
      StudyCommand.class,
      EmulateCommand.class,
      SimulateCommand.class,
      BenchCommand.class
    })
public final class Sheaf {
  private Sheaf() {}

  public static void main(String[] args) {
    // Output is the same bytes in every locale, so that scripts can rely on it.
    Locale.setDefault(Locale.ROOT);
    var stdout = new StandardOutput();
    System.setOut(new PrintStream(stdout, true, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    System.setProperty("java.awt.headless", "true");
    var err = new PrintWriter(System.err, true, UTF_8);
    int status = run(new PrintWriter(stdout, true, UTF_8), err, args);
    stdout.loss().ifPresent(cause -> Failures.say(err, "the output is incomplete: " + cause));
    System.exit(stdout.loss().isPresent() ? Failures.FAILED : status);
  }

  /** Runs a command, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return Converters.withNumbers(new CommandLine(new Sheaf()))
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((mistake, typed) -> Failures.usage(mistake, err))
          .setExecutionExceptionHandler((failure, command, parsed) -> Failures.of(failure, err))
          .execute(args);
    } catch (OutOfMemoryError e) {
      return Failures.of(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Sheaf.class.getPackage().getImplementationVersion();
      return new String[] {"sheaf " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}

package org.sheafpce.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the man page and the shell completion from the commands themselves, for the packages. */
public final class ShellHelp {
  private static final String PAGE =
      """
      .TH SHEAF 1 "" "Sheaf" "User Commands"
      .SH NAME
      sheaf \\- a stateful PCE that carries each demand on the fewest LSPs
      .SH SYNOPSIS
      .B sheaf
      .IR COMMAND " [" OPTION ...]
      .SH COMMANDS
      Each takes \\-\\-help and \\-\\-version.
      %s.SH EXIT STATUS
      0 done, 1 refused or failed, 2 wrong usage or unreadable input.
      .SH ENVIRONMENT
      .TP
      .B JAVA_HOME
      The Java runtime, if not the one on the PATH.
      .TP
      .B SHEAF_JAVA_OPTS
      Options for it, such as \\-Xmx8g.
      .TP
      .B SHEAF_LOG
      The log level: error, warn, info or debug.
      .TP
      .B TMPDIR
      Where native libraries are unpacked. It must not be mounted noexec.
      .SH SEE ALSO
      The manual, in /usr/share/doc/sheaf/docs or the tarball's docs folder.
      """;

  private ShellHelp() {}

  /** Writes {@code sheaf.1.gz} and {@code sheaf.bash} in the folder named. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    var sheaf = new CommandLine(Sheaf.class);
    Files.writeString(folder.resolve("sheaf.bash"), AutoComplete.bash("sheaf", sheaf));
    try (var out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("sheaf.1.gz")))) {
      out.write(PAGE.formatted(subcommands(sheaf.getCommandSpec())).getBytes(UTF_8));
    }
  }

  private static String subcommands(CommandSpec parent) {
    return parent.subcommands().values().stream()
        .distinct()
        .map(command -> section(command.getCommandSpec()))
        .collect(joining());
  }

  private static String section(CommandSpec command) {
    return ".SS "
        + line(command.qualifiedName())
        + line(command.usageMessage().description())
        + command.args().stream()
            .filter(arg -> !arg.hidden() && !isStandard(arg))
            .map(arg -> ".TP\n.B " + line(usage(arg)) + line(arg.description()))
            .collect(joining())
        + subcommands(command);
  }

  private static boolean isStandard(ArgSpec arg) {
    return arg instanceof OptionSpec option && (option.usageHelp() || option.versionHelp());
  }

  private static String usage(ArgSpec arg) {
    if (arg instanceof OptionSpec option) {
      return option.longestName() + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
    }
    return arg.paramLabel();
  }

  /** Text as one line of roff. Picocli's descriptions are format strings. */
  private static String line(String... text) {
    String plain = String.join(" ", text).replace("%n", " ").replace("%%", "%");
    return "\\&" + plain.replace("\\", "\\e").replace("-", "\\-").replace('\n', ' ') + "\n";
  }
}

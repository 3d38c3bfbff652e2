package org.sheafpce.app;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.file.ReadOptions;
import picocli.CommandLine.Option;

/** The options of every command that reads a planner's files, as a picocli mixin. */
final class ReadingOptions {
  @Option(
      names = "--default-capacity",
      paramLabel = "B",
      converter = Converters.Rate.class,
      description = "The capacity of links for which the file gives none.")
  private @Nullable Bandwidth defaultCapacity;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.Encoding.class,
      description = "The code page of files that are not Unicode, such as windows-1250.")
  private @Nullable Charset encoding;

  ReadOptions get(PrintWriter err) {
    return new ReadOptions(
        defaultCapacity, encoding, text -> Failures.say(err, "warning: " + text));
  }
}

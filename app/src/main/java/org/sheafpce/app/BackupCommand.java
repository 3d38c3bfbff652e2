package org.sheafpce.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.backup.BackupFile;
import org.sheafpce.daemon.backup.Backups;
import org.sheafpce.daemon.store.Contents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "backup",
    description =
        "Write all that is stored, in SQLite or in etcd, as text. The daemon may be running.")
final class BackupCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec command;

  @Mixin private final ConfigOption config = new ConfigOption();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Where to write; otherwise standard output.")
  private @Nullable Path output;

  @Option(names = "--local", description = "Read data-dir, even though ha.etcd is set.")
  private boolean local;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Contents contents = Backups.take(config.read(), local);
    if (output == null) {
      BackupFile.write(contents, command.commandLine().getOut());
    } else {
      BackupFile.write(contents, output);
      command
          .commandLine()
          .getOut()
          .println("Backed up " + Backups.describe(contents.stored()) + ".");
    }
    if (contents.events().size() == Contents.MAX_EVENTS) {
      Failures.say(
          command.commandLine().getErr(),
          "a backup holds only the newest " + Contents.MAX_EVENTS + " events");
    }
    return 0;
  }
}

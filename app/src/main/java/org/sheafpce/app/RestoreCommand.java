package org.sheafpce.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.sheafpce.daemon.backup.BackupFile;
import org.sheafpce.daemon.backup.Backups;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.store.Contents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "restore",
    description =
        "Put a backup into the store, all of it or none. No daemon may be using the store.")
final class RestoreCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec command;

  @Mixin private final ConfigOption config = new ConfigOption();

  @Option(
      names = "--replace",
      description = "Discard what the store holds; otherwise it must be empty.")
  private boolean replace;

  @Parameters(paramLabel = "BACKUP", description = "What sheaf backup wrote.")
  private Path file = Path.of("");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Config target = config.read();
    Contents backup = BackupFile.read(file);
    Backups.restore(target, backup, replace);
    command
        .commandLine()
        .getOut()
        .printf(
            "Restored %s to %s, with the tag %s.%n",
            Backups.describe(backup.stored()),
            target.ha() == null ? "data-dir" : "etcd",
            backup.stored().tag());
    return 0;
  }
}

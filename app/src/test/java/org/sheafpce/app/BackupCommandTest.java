package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.store.Store;
import org.sheafpce.ted.Bandwidth;

class BackupCommandTest {
  @TempDir Path folder;

  @Test
  void aBackupMovesTheDemandsToAnotherFolderOnceOrOnRequest() throws IOException {
    try (Store store = Store.open(folder.resolve("old"), 10)) {
      store.commit(
          List.of(new Change.PutDemand(Demand.of("gold", "a", "z", new Bandwidth(8)))), List.of());
    }
    Path file = folder.resolve("backup");
    Path target = config("new");

    assertThat(Invocation.of("backup --config %s --output %s", config("old"), file).status())
        .isZero();
    assertThat(Invocation.of("restore --config %s %s", target, file).out())
        .startsWith("Restored 1 demand to data-dir");

    assertThat(Invocation.of("restore --config %s %s", target, file).status()).isEqualTo(1);
    assertThat(Invocation.of("restore --config %s --replace %s", target, file).status()).isZero();
    assertThat(Invocation.of("backup --config %s", target).out())
        .contains(Files.readAllLines(file).subList(1, 3));
  }

  @Test
  void neitherCommandMakesAStoreOutOfAMistake() throws IOException {
    Path config = config("absent");

    Invocation backup = Invocation.of("backup --config %s", config);
    Invocation restore = Invocation.of("restore --config %s %s", config, config);

    assertThat(backup.status()).isEqualTo(1);
    assertThat(backup.err()).contains("holds no store");
    assertThat(restore.status()).isEqualTo(2);
    assertThat(restore.err()).contains("this is no backup");
    assertThat(folder.resolve("absent")).doesNotExist();
  }

  private Path config(String dataDir) throws IOException {
    return Files.writeString(
        folder.resolve(dataDir + ".yaml"), "data-dir: " + dataDir + "\nted: {file: net.csv}\n");
  }
}

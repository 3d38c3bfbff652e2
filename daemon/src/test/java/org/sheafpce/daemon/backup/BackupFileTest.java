package org.sheafpce.daemon.backup;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.store.Contents;
import org.sheafpce.daemon.store.Samples;
import org.sheafpce.ted.file.InputException;
import org.sheafpce.ted.file.TextFile;

class BackupFileTest {
  private static final Contents CONTENTS =
      new Contents(Samples.everyKind("5eaf01"), List.of(Samples.event(0)));

  /** Never changes: every later release must read it. */
  private static String versionOne;

  @TempDir Path folder;

  @BeforeAll
  static void readTheSample() throws IOException {
    versionOne =
        Resources.toString(Resources.getResource(BackupFileTest.class, "version-1.backup"), UTF_8);
  }

  @Test
  void theFirstVersionIsReadAndIsWhatIsWritten() throws IOException {
    var written = new StringWriter();
    BackupText.write(CONTENTS, Samples.NOON, written);

    assertThat(read(versionOne)).isEqualTo(CONTENTS);
    assertThat(written).hasToString(versionOne);
  }

  @Test
  void aBackupIsReadHoweverItWasSaved() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("saved"), "\n" + versionOne.replace("\n", " \r\n\r\n"), UTF_16);

    assertThat(BackupFile.read(file)).isEqualTo(CONTENTS);
  }

  @Test
  void aCutAnywhereIsNoticed() {
    for (int length = 0; length < versionOne.strip().length(); length++) {
      String cut = versionOne.substring(0, length);
      assertThatThrownBy(() -> read(cut))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(length < versionOne.indexOf('\n') ? "no backup" : "cut short");
    }
  }

  @Test
  void aChangedDigitOrAMissingLineIsNoticed() {
    for (String changed :
        List.of(versionOne.replace("25000", "95000"), versionOne.replaceAll("\\{\"ask.*\n", ""))) {
      assertThatThrownBy(() -> read(changed)).hasMessageContaining("its checksum is wrong");
    }
  }

  @Test
  void aNewerFormatIsNamedWhateverFollows() {
    assertThatThrownBy(() -> read("{\"sheaf_backup\":2}\nanything"))
        .hasMessageContaining("a newer Sheaf made this backup (format 2; this one reads up to 1)");
  }

  @Test
  void aFileIsPrivateAndReplacesOnlyABackup() throws IOException {
    Path earlier = Files.writeString(folder.resolve("earlier"), "{\"sheaf_backup\":1}");
    Path other = Files.writeString(folder.resolve("sheaf.yaml"), "data-dir: data");

    BackupFile.write(CONTENTS, earlier);
    assertThatThrownBy(() -> BackupFile.write(CONTENTS, other))
        .hasMessageContaining("is not a backup");

    assertThat(BackupFile.read(earlier)).isEqualTo(CONTENTS);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(earlier)))
        .isEqualTo("rw-------");
    assertThat(other).hasContent("data-dir: data");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  private static Contents read(String text) {
    return BackupText.read(TextFile.of("backup", text));
  }
}

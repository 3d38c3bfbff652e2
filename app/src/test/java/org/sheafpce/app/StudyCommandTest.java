package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void aTinyStudyWritesEveryTableAndPlot() throws IOException {
    Path map = Files.copy(Invocation.sample("network.yaml"), folder.resolve("=map.yaml"));

    Invocation run =
        Invocation.of(
            "study --networks 1 --demands 1 --fills 1 --out %s --topology %s", folder, map);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("100%");
    for (String name :
        List.of("figure-3", "figure-4", "figure-5", "figure-6", "figure-7", "arrivals")) {
      assertThat(folder.resolve(name + ".csv")).content().contains(",equal-split,", ",sheaf ");
      assertThat(ImageIO.read(folder.resolve(name + ".png").toFile()).getWidth())
          .isGreaterThan(500);
    }
    assertThat(folder.resolve("figure-5.csv")).content().contains("\n'=map,sheaf lsps,0.6,1,");
  }

  @Test
  void whatCannotBeStudiedIsRefusedBeforeAnyWork() throws IOException {
    Path map = Files.writeString(folder.resolve("dark.csv"), "from,to,capacity\na,b,0");

    assertThat(Invocation.of("study --out %s --topology %s", folder, map))
        .isEqualTo(
            new Invocation(2, "", "sheaf: " + map + ": no link with capacity joins two routers\n"));
    assertThat(Invocation.of("study --networks 0").status()).isEqualTo(2);
    assertThat(Invocation.of("study --out %s", map).err())
        .contains("a file of that name is in the way");
  }
}

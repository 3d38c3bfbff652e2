package org.sheafpce.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RestartsTest {
  @Test
  void theManualNamesTheKeysThatNeedARestart() throws IOException {
    String manual =
        Files.readString(Path.of(System.getProperty("sheaf.root"), "docs", "configuration.md"));
    String paragraph =
        manual.replaceFirst("(?s).*These keys need a restart(.*?)(\n\n.*|\\z)", "$1");

    assertThat(Pattern.compile("`([^`]+)`").matcher(paragraph).results().map(key -> key.group(1)))
        .containsExactlyElementsOf(Restarts.KEYS.stream().map(Map.Entry::getKey).toList());
  }
}

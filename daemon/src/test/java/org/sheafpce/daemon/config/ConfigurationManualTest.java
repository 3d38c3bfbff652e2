package org.sheafpce.daemon.config;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.Daemon;

/** Holds docs/configuration.md and conf/sheaf.yaml to the code. */
class ConfigurationManualTest {
  private static final Path ROOT = Path.of(System.getProperty("sheaf.root"));
  private static final Path SAMPLE = ROOT.resolve("conf/sheaf.yaml");

  private final Map<String, String> defaults = new TreeMap<>();

  @Test
  void theManualHasEveryKeyWithItsDefaultAndNoOther() throws IOException {
    String keys = manual().replaceFirst("(?s).*\n## Keys\n(.*?)\n## .*", "$1");
    Map<String, String> documented =
        Pattern.compile("(?m)^\\| `([^`]+)` \\|([^|]*)\\|")
            .matcher(keys)
            .results()
            .collect(toMap(row -> row.group(1), row -> row.group(2).strip()));

    collect(Config.class, "", null);

    assertThat(documented).containsExactlyInAnyOrderEntriesOf(defaults);
  }

  @Test
  void theManualsExamplesAreValid() throws IOException {
    List<String> examples =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(manual())
            .results()
            .map(block -> block.group(1))
            .toList();

    Config config = ConfigFile.parse(String.join("", examples), ROOT);

    assertThat(config.engineSettings(2).policyFor(List.of("fra2")).budget().states()).isNull();
    assertThat(config.ssh().users()).hasSize(1);
  }

  @Test
  void theSampleWorksAsItIsAndWithEverySettingSwitchedOn() throws IOException {
    Daemon.check(ConfigFile.read(SAMPLE));

    Config all =
        ConfigFile.parse(Files.readString(SAMPLE).replaceAll("(?m)^( *)#(?=\\S)", "$1"), ROOT);

    assertThat(all.startPaused()).isTrue();
    assertThat(all.routers().get(0).policy().budget().refreshPerSecond()).isEqualTo(500);
  }

  private void collect(Class<?> section, String prefix, Object inherited) {
    Object base =
        ConfigFile.DEFAULTS.stream()
            .filter(section::isInstance)
            .map(Object.class::cast)
            .findFirst()
            .orElse(inherited);
    for (Field field : Field.of(section)) {
      Object value = base == null ? null : field.valueIn(base);
      if (field.is(Key::inline)) {
        continue;
      }
      if (Scalars.isSection(field.type())) {
        collect(field.type(), prefix + field.key() + ".", value);
      } else {
        String text = field.text(Key::or).orElseGet(() -> value == null ? null : spell(value));
        defaults.put(
            prefix + field.key(),
            text != null ? "`" + text + "`" : field.isNullable() ? "" : "required");
      }
    }
  }

  private static String spell(Object value) {
    if (value instanceof Duration duration) {
      return Durations.format(duration);
    }
    return value instanceof Enum<?> ? Choices.word(value) : value.toString();
  }

  private static String manual() throws IOException {
    return Files.readString(ROOT.resolve("docs/configuration.md"));
  }
}

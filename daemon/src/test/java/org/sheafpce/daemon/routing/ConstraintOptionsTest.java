package org.sheafpce.daemon.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

class ConstraintOptionsTest {
  private static final String ALL =
      "--max-lsps 4 --min-lsp-bandwidth 1G --max-hops 6 --max-te-metric 0 --max-igp-metric 90"
          + " --max-delay 2.5ms --include-any 0,5 --include-all 1 --exclude-any 63"
          + " --exclude-node London,+UK --exclude-link e1 --exclude-srlg 7 --exclude-srlg 8"
          + " --max-share 0.35 --equal-shares";

  static RouteConstraints parse(String line) {
    return change(RouteConstraints.NONE, line);
  }

  private static RouteConstraints change(RouteConstraints old, String line) {
    return CommandLine.populateCommand(new Host(), line.split(" ")).options.applyTo(old);
  }

  private static final class Host {
    @Mixin ConstraintOptions options;
  }

  @Test
  void everyOptionIsShownAsItWasMeant() {
    assertThat(String.join(" ", parse(ALL).asOptions()))
        .isEqualTo(
            "--max-lsps 4 --min-lsp-bandwidth 1 Gbit/s --max-hops 6 --max-te-metric 0"
                + " --max-igp-metric 90 --max-delay 2.5 ms --include-any 0,5 --include-all 1"
                + " --exclude-any 63 --exclude-node London,+UK --exclude-link e1"
                + " --exclude-srlg 7,8 --max-share 35% --equal-shares");
  }

  @Test
  void aChangeTouchesOnlyWhatItNames() {
    RouteConstraints old =
        parse("--max-lsps 4 --max-hops 6 --exclude-node a --exclude-srlg 1 --equal-shares");

    assertThat(
            change(old, "--max-hops none --exclude-node none --max-share 50% --no-equal-shares")
                .asOptions())
        .containsExactly("--max-lsps 4", "--exclude-srlg 1", "--max-share 50%");
  }

  @Test
  void constraintsSurviveJson() throws JsonProcessingException {
    var json = new ObjectMapper();
    for (RouteConstraints constraints :
        new RouteConstraints[] {RouteConstraints.NONE, parse(ALL)}) {
      assertThat(json.readValue(json.writeValueAsString(constraints), RouteConstraints.class))
          .isEqualTo(constraints);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --max-lsps 0       | the most LSPs must be at least 1, not 0
          --max-hops many    | --max-hops: "many" is not a whole number
          --max-delay 20     | --max-delay: "20" needs a unit of us, ms or s
          --max-share 50     | --max-share: "50" is not a part such as 50% or 0.5
          --max-share 0%     | the largest share must be above 0% and at most 100%
          --include-any 64   | a colour must be at most 63, not 64
          """)
  void aWrongValueIsAUsageError(String line, String message) {
    assertThatThrownBy(() -> parse(line))
        .isInstanceOf(ParameterException.class)
        .hasMessage(message);
  }
}

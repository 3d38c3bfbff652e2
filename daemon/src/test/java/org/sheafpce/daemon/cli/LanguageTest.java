package org.sheafpce.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sheafpce.daemon.Rig;

/** How lines are understood: words, prefixes, filters, mistakes, help and completion. */
class LanguageTest {
  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void start() throws IOException {
    rig = new Rig(folder, "");
    assertThat(rig.run("demand add gold --from par --to fra --bandwidth 1G").status()).isZero();
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @ParameterizedTest
  @CsvSource({
    "sh top,show topology",
    "show link 127.1.0.2:PAR,show link bru-par",
    "sh dem,show demands",
    "sh dem gold --j,show demand gold --json",
    "show ?,help show",
    "demand add --help,help dem a"
  })
  void aUniquePrefixWillDo(String brief, String whole) {
    assertThat(rig.run(brief)).isEqualTo(rig.run(whole)).returns(0, Rig.Result::status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {" 2.5G", " '2.5 Gbps'", " 2.5 Gbps", "=2.5 Gbit/s", " 2500 M", " 2500000000"})
  void aBandwidthMayArriveWithoutItsQuotes(String bandwidth) {
    var result =
        rig.run(
            "demand add --max-lsps 3 g --from par --to fra --dry-run --json --bandwidth"
                + bandwidth);

    assertThat(result.json().at("/placements/0/bandwidth_bps").asLong()).isEqualTo(2_500_000_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          shwo status                          ; Unknown command "shwo". Did you mean "show"?
          show l                               ; "l" could be links or link or lsps or lsp or load.
          show                                 ; show needs one of: status,
          show status --jsno                   ; Did you mean "--json"?
          show status now                      ; Unexpected word "now".
          show demand                          ; Missing required parameter: 'DEMAND'
          show 'status                         ; A quote is not closed.
          show status | grep x                 ; Unknown filter "grep".
          show status | match (                ; is not a regular expression
          show events --last 0                 ; Ask for 1 to 100000 events.
          show events --kind alarms            ; is not one of demand,
          demand add x --from par --to fra     ; Missing required option: '--bandwidth
          demand set gold --bandwidth fast     ; 'fast' is not a bandwidth
          demand set gold --bandwidth 0        ; must be above zero
          demand set gold --objective best     ; "best" is not one of lsps, hops, cost, balanced
          demand set gold --max-lsps many      ; --max-lsps: "many" is not a whole number
          demand set gold --priority 8         ; A priority is 0 (highest) to 7
          demand add a/b --from par --to fra --bandwidth 1G ; A demand's name is
          drain link par-bru --at 22:00        ; "22:00" is not a time
          drain link par-bru --at +2h --until +1h ; must end after it begins
          what-if                              ; needs something to fail or to add
          """)
  void aMistakeIsNamedAndExitsWithTwo(String line, String message) {
    var result = rig.run(line);

    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void aMistypedNameIsGuessed() {
    assertThat(rig.run("demand remove glod").err()).endsWith(" Did you mean \"gold\"?\n");
    assertThat(rig.run("demand add x --from par --to fraa --bandwidth 1G").err())
        .endsWith(" Did you mean \"fra\"?\n");
    assertThat(rig.run("drain router nowhere").err()).doesNotContain("Did you mean");
    assertThat(rig.run("show demand glod"))
        .isEqualTo(new Rig.Result(1, "", "There is no demand \"glod\". Did you mean \"gold\"?\n"));
  }

  @Test
  void noArgumentIsReadAsAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("words"), "gold");

    assertThat(rig.run("show demand @" + file).err()).startsWith("There is no demand \"@");
  }

  @Test
  void aLineThatIsTooLongIsRefusedWhole() {
    assertThat(rig.run("show status" + " ".repeat(Cli.MAX_LINE_LENGTH)).err())
        .contains("at most 16384 characters");
  }

  @Test
  void whatAUserTypesStaysText() {
    for (String line :
        List.of(
            "show \033[2J",
            "show demand \033]0;x\007",
            "show status --\u009b2J",
            "demand set gold --max-hops \033c",
            "pause \033c")) {
      assertThat(rig.run(line).err()).isNotEmpty().doesNotContain("\033", "\007", "\u009b");
    }
  }

  @Test
  void filtersChain() {
    assertThat(rig.run("show links | match ^PAR | except str").out().lines())
        .singleElement()
        .asString()
        .startsWith("par-bru ");
    assertThat(rig.run("show links|m '^(par|fra)-'|c").out()).isEqualTo("4\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          'd'                                  ; demand drain
          'show dem'                           ; demands demand
          'show demand '                       ; gold
          'sh dem g'                           ; gold
          'demand add x --from '               ; par bru fra str
          'demand add x --from par --t'        ; --to --timeout
          'demand add x --to fra --t'          ; --timeout
          'demand set gold --objective '       ; lsps hops cost balanced
          'demand set gold --exclude-link par' ; par-bru par-str
          'help demand '                       ; add set remove import export
          'show lsps | m'                      ; match
          'pause b'                            ; bru
          """)
  void completionKnowsCommandsOptionsAndNames(String typed, String words) {
    assertThat(rig.daemon().cli().complete(typed)).containsExactlyInAnyOrder(words.split(" "));
  }
}

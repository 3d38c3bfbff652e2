package org.sheafpce.ted.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static final String TEXT = "from,to\nZürich,Łódź\n";
  private final Texts texts = new Texts();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkNamesTheEncoding(String encoding) {
    assertThat(texts.file(("\ufeff" + TEXT).getBytes(Charset.forName(encoding))).text())
        .isEqualTo(TEXT);
    assertThat(texts.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void unicodeNeedsNoMark(String encoding) {
    assertThat(texts.file(TEXT.getBytes(Charset.forName(encoding))).text()).isEqualTo(TEXT);
  }

  @Test
  void everyLineEndBecomesANewline() {
    assertThat(texts.file("a\r\nb\rc\nd").text()).isEqualTo("a\nb\nc\nd");
  }

  @Test
  void whatPastingAddsIsDroppedAndLinesKeepTheirNumbers() {
    assertThat(texts.file("```csv\n\033[1;32ma\033[0m,b\n```\n").text()).isEqualTo("\na,b\n\n");
  }

  @Test
  void aGuessedCodePageIsAnnounced() {
    assertThat(texts.file("a\nZürich".getBytes(ISO_8859_1)).text()).isEqualTo("a\nZürich");
    assertThat(texts.warnings)
        .singleElement()
        .asString()
        .startsWith("f:2: not UTF-8")
        .contains("--encoding");
  }

  @Test
  void aStatedCodePageIsUsedForFilesThatAreNotUnicode() {
    Charset central = Charset.forName("windows-1250");
    String xml = "<?xml version='1.0' encoding='windows-1250'?><a>Łódź</a>";
    assertThat(texts.file(xml.getBytes(central)).text()).isEqualTo(xml);
    assertThat(texts.file(xml.getBytes(UTF_8)).text()).isEqualTo(xml);

    texts.options = new ReadOptions(null, central, texts.warnings::add);
    assertThat(texts.file(TEXT.getBytes(central)).text()).isEqualTo(TEXT);
    assertThat(texts.warnings).isEmpty();
  }

  @Test
  void aStrayByteInUtf8IsNotTakenForACodePage() {
    byte[] damaged = Bytes.concat(TEXT.getBytes(UTF_8), new byte[] {(byte) 0xe9});
    assertThatThrownBy(() -> texts.file(damaged))
        .hasMessageStartingWith("f:3: bytes that are not UTF-8");
  }

  @Test
  void whatIsNotTextSaysWhatItIs() {
    assertThatThrownBy(() -> texts.file("PK\3\4...")).hasMessageContaining("save the sheet as CSV");
    assertThatThrownBy(() -> texts.file(new byte[] {0x1f, (byte) 0x8b, 8}))
        .hasMessageContaining("gzip");
    assertThatThrownBy(() -> texts.file("one\ntw\0o")).hasMessageStartingWith("f:2: a NUL");
  }

  @Test
  void filesThatCannotBeReadAreNamed(@TempDir Path folder) throws IOException {
    Path huge = folder.resolve("huge");
    assertThatThrownBy(() -> TextFile.read(huge)).hasMessage(huge + ": no such file");
    assertThatThrownBy(() -> TextFile.read(folder)).hasMessageContaining("is a directory");
    try (var sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(TextFile.MAX_BYTES + 1L);
    }
    assertThatThrownBy(() -> TextFile.read(huge)).hasMessageEndingWith("limit of 256 MiB");
  }

  @Test
  void aStreamMayFillItsLimitButNotPassIt() {
    byte[] four = "abcd".getBytes(UTF_8);
    assertThat(TextFile.read("in", new ByteArrayInputStream(four), 4, texts.options).text())
        .isEqualTo("abcd");
    assertThatThrownBy(() -> TextFile.read("in", new ByteArrayInputStream(four), 3, texts.options))
        .hasMessage("in: larger than the limit of 3 bytes");
  }

  @Test
  void anErrorCannotActOnTheTerminal() {
    assertThat(new InputException("a\033]0;x", 1, "b\nc\u202e"))
        .hasMessage("a\\u001b]0;x:1: b\\nc\\u202e");
  }
}

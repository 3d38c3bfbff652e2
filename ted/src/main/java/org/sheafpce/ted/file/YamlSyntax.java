package org.sheafpce.ted.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/**
 * YAML or JSON as {@link Tree}s. The lists at the top are handed over an item at a time, so a large
 * network is never in memory twice. Every value stays text: a router may be called {@code NO}.
 */
final class YamlSyntax {
  private static final Pattern JSON = Pattern.compile("\\s*+(/[/*]|[{\\[]\\s*+[\"{}/\\]])");
  private static final Pattern INDENT = Pattern.compile("(?m)^[ \t]*\t");

  private final TextFile file;
  private final JsonParser parser;

  private YamlSyntax(TextFile file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  /**
   * Passes on each value at the top under its key, and each item of a list there under the list's
   * key. The items of a document that is only a list have no name.
   */
  static void parse(TextFile file, Consumer<Tree> entries) {
    String text = file.text().replace('\u00a0', ' ');
    boolean json = JSON.matcher(text).lookingAt();
    try (JsonParser parser = json ? json(text) : yaml(text)) {
      parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      new YamlSyntax(file, parser).document(entries);
    } catch (JsonProcessingException e) {
      throw invalid(file, json ? "JSON" : "YAML", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonParser json(String text) throws IOException {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
        .build()
        .createParser(text);
  }

  private static JsonParser yaml(String text) throws IOException {
    var options = new LoaderOptions();
    options.setCodePointLimit(TextFile.MAX_BYTES);
    // YAML forbids tabs in an indent, but it is plain what they mean.
    String spaced =
        text.indexOf('\t') < 0
            ? text
            : INDENT.matcher(text).replaceAll(indent -> indent.group().replace("\t", "  "));
    return YAMLFactory.builder().loaderOptions(options).build().createParser(spaced);
  }

  private void document(Consumer<Tree> entries) throws IOException {
    if (parser.nextToken() == JsonToken.START_OBJECT) {
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        parser.nextToken();
        entry(key, entries);
      }
    } else if (parser.hasCurrentToken()) {
      entry("", entries);
    }
    JsonToken more = parser.nextToken();
    if (more != null && more.isStructStart()) {
      throw file.error(line(), "a second document starts here; a file holds one");
    }
  }

  private void entry(String key, Consumer<Tree> entries) throws IOException {
    if (!parser.isExpectedStartArrayToken()) {
      entries.accept(value(key, 1));
      return;
    }
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      entries.accept(value(key, 2));
    }
  }

  private Tree value(String name, int depth) throws IOException {
    int line = line();
    Tree.checkDepth(file, line, depth);
    JsonToken token = parser.currentToken();
    if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
      throw file.error(line, "aliases are not read; write out *" + parser.getText());
    }
    if (token.isScalarValue()) {
      return Tree.leaf(name, line, token == JsonToken.VALUE_NULL ? "" : parser.getText());
    }
    List<Tree> children = new ArrayList<>();
    while (!parser.nextToken().isStructEnd()) {
      String key = "";
      if (parser.hasToken(JsonToken.FIELD_NAME)) {
        key = parser.currentName();
        parser.nextToken();
      }
      children.add(value(key, depth + 1));
    }
    return new Tree(name, line, "", children);
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  private static InputException invalid(TextFile file, String format, JsonProcessingException e) {
    if (e.getCause() instanceof MarkedYAMLException yaml && yaml.getProblemMark() != null) {
      return file.error(
          yaml.getProblemMark().getLine() + 1, "not valid YAML: " + yaml.getProblem());
    }
    String cause =
        e.getOriginalMessage().replaceFirst("(?s)(\n| \\((start marker|for)|: enable).*", "");
    int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
    return file.error(line, "not valid " + format + ": " + cause);
  }
}

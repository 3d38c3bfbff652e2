package org.sheafpce.daemon.config;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.sheafpce.daemon.policy.Limits;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Timers;
import org.sheafpce.ted.file.InputException;
import org.sheafpce.ted.file.TextFile;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.reader.ReaderException;

/** Reads a configuration. Any fault is an {@link InputException} with its line and cause. */
public final class ConfigFile {
  static final List<Record> DEFAULTS =
      List.of(RouterPolicy.DEFAULT, Timers.DEFAULT, Limits.DEFAULT);

  private static final int MAX_CHARACTERS = 16 << 20;
  private static final int MAX_ALIASES = 100_000;

  private ConfigFile() {}

  /** Paths in the file are relative to its folder. The files that they name are not opened. */
  public static Config read(Path path) {
    return read(TextFile.read(path), Objects.requireNonNull(path.toAbsolutePath().getParent()));
  }

  /** Reads a configuration that is in no file, with paths relative to {@code folder}. */
  public static Config parse(String yaml, Path folder) {
    return read(TextFile.of("configuration", yaml), folder);
  }

  private static Config read(TextFile file, Path folder) {
    return new Binder(file, new Scalars(folder), DEFAULTS).bind(compose(file), Config.class);
  }

  private static Node compose(TextFile file) {
    var options = new LoaderOptions();
    options.setCodePointLimit(MAX_CHARACTERS);
    options.setMaxAliasesForCollections(MAX_ALIASES);
    options.setMergeOnCompose(true);
    try {
      Node root = new Yaml(options).compose(new StringReader(file.text()));
      if (root == null) {
        throw file.error(0, "the configuration is empty");
      }
      return root;
    } catch (MarkedYAMLException e) {
      throw file.error(e.getProblemMark().getLine() + 1, "not valid YAML: " + describe(e));
    } catch (ReaderException e) {
      String before = file.text().substring(0, file.text().indexOf(e.getCodePoint()) + 1);
      throw file.error(
          (int) before.lines().count(),
          "the character U+%04X is not allowed".formatted(e.getCodePoint()));
    } catch (YAMLException e) {
      throw file.error(0, "not valid YAML: " + e.getMessage());
    }
  }

  /** The parser's own message quotes the file, and so might show a secret. */
  private static String describe(MarkedYAMLException e) {
    String problem = String.valueOf(e.getProblem());
    if (problem.contains("(TAB)")) {
      return "a tab; indent with spaces";
    }
    if (problem.matches("(?s).*\\b(alias|tag)\\b.*")) {
      return "a value that starts with * or ! needs quotes";
    }
    if (e.getContext() == null || e.getContextMark() == null) {
      return problem;
    }
    return "%s, %s from line %d"
        .formatted(problem, e.getContext(), e.getContextMark().getLine() + 1);
  }
}

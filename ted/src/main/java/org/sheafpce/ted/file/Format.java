package org.sheafpce.ted.file;

import java.util.Locale;
import java.util.regex.Pattern;

/** The kinds of file, told apart by what they hold. A file's name counts only where that fails. */
enum Format {
  XML,
  SNDLIB,
  REPETITA,
  GML,
  SHEAF,
  TABLE;

  private static final int HEAD = 1 << 16;
  private static final Pattern XML_START = Pattern.compile("\\s*<[?!\\w]");
  private static final Pattern SNDLIB_SECTION = line("\\?SNDlib|(NODES|DEMANDS)\\h*+\\(\\h*+$");
  private static final Pattern REPETITA_SECTION = line("(NODES|DEMANDS)\\h++\\d++\\h*+(#.*)?$");
  private static final Pattern GML_GRAPH = line("graph\\s*+\\[");
  private static final Pattern SHEAF_KEY = line("\\{|\\[\\s*+\\{|(nodes|links|demands)\\h*+:");

  private static Pattern line(String start) {
    return Pattern.compile("(?im)^\\h*+(?:" + start + ")");
  }

  static Format of(TextFile file) {
    String head = file.text().substring(0, Math.min(HEAD, file.text().length()));
    String name = file.name().toLowerCase(Locale.ROOT);
    if (file.text().isBlank()) {
      throw file.error(0, "the file is empty");
    }
    if (XML_START.matcher(head).lookingAt()) {
      return XML;
    }
    if (name.endsWith(".csv") || name.endsWith(".tsv")) {
      return TABLE;
    }
    if (SNDLIB_SECTION.matcher(head).find()) {
      return SNDLIB;
    }
    if (REPETITA_SECTION.matcher(head).find()) {
      return REPETITA;
    }
    if (GML_GRAPH.matcher(head).find() || name.endsWith(".gml")) {
      return GML;
    }
    return SHEAF_KEY.matcher(head).find() || name.matches(".*\\.(json|ya?ml)") ? SHEAF : TABLE;
  }

  /** Reads a file. A table holds links or demands and does not say which, so the caller does. */
  static void read(TextFile file, Contents contents, Keys demandKeys, Runnable table) {
    switch (of(file)) {
      case XML -> readXml(file, contents);
      case SNDLIB -> Sndlib.readText(file, contents);
      case REPETITA -> Repetita.read(file, contents);
      case GML -> Zoo.readGml(file, contents);
      case SHEAF -> SheafFormat.read(file, contents, demandKeys);
      case TABLE -> table.run();
    }
  }

  private static void readXml(TextFile file, Contents contents) {
    Tree root = XmlSyntax.parse(file);
    switch (root.name().toLowerCase(Locale.ROOT)) {
      case "graphml" -> Zoo.readGraphml(file, root, contents);
      case "network" -> Sndlib.readXml(file, root, contents);
      default ->
          throw file.error(root.line(), "<" + root.name() + "> starts neither GraphML nor SNDlib");
    }
  }
}

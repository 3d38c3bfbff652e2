package org.sheafpce.ted.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GML as a {@link Tree}: keys, each with a value or with more keys in square brackets. */
final class GmlSyntax {
  private static final Pattern KEY = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\w.-]*");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6})|#x(\\p{XDigit}{1,5})|(\\w{2,4}));");
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "quot", "\"", "apos", "'", "lt", "<", "gt", ">");

  private GmlSyntax() {}

  static Tree parse(TextFile file) {
    var tokens = new Tokens(file, "[]");
    List<Tree> pairs = new ArrayList<>();
    while (tokens.hasNext()) {
      pairs.add(pair(file, tokens, 1));
    }
    return new Tree("", 1, "", pairs);
  }

  private static Tree pair(TextFile file, Tokens tokens, int depth) {
    int line = tokens.line();
    Tree.checkDepth(file, line, depth);
    String key = tokens.word(depth == 1 ? "a key" : "a key or ']'");
    if (!KEY.matcher(key).matches()) {
      throw file.error(
          line, Printable.quote(key) + " is not a key; put text with spaces in quotes");
    }
    if (!tokens.take('[')) {
      String value = tokens.word("a value for " + key);
      return Tree.leaf(key, line, ENTITY.matcher(value).replaceAll(GmlSyntax::character));
    }
    List<Tree> pairs = new ArrayList<>();
    while (!tokens.take(']')) {
      pairs.add(pair(file, tokens, depth + 1));
    }
    return new Tree(key, line, "", List.copyOf(pairs));
  }

  private static String character(MatchResult entity) {
    if (entity.group(3) != null) {
      return Matcher.quoteReplacement(NAMED.getOrDefault(entity.group(3), entity.group()));
    }
    boolean decimal = entity.group(1) != null;
    int code = Integer.parseInt(entity.group(decimal ? 1 : 2), decimal ? 10 : 16);
    return Matcher.quoteReplacement(Character.toString(code));
  }
}

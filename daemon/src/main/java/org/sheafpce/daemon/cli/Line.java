package org.sheafpce.daemon.cli;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;

/**
 * A command line cut into words. Quotes keep spaces and bars in a word; no other character is
 * special, and nothing is expanded.
 *
 * @param stages the command's words, then those after each {@code |}
 * @param inWord whether the text ends in a word, and not in a space or a bar
 * @param inQuotes whether a quote is left open
 */
record Line(List<List<String>> stages, boolean inWord, boolean inQuotes) {
  static Line of(String text) {
    List<List<String>> stages = new ArrayList<>();
    List<String> words = new ArrayList<>();
    var word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quote != 0 && c == quote) {
        quote = 0;
      } else if (quote == 0 && (c == '"' || c == '\'')) {
        quote = c;
        inWord = true;
      } else if (quote != 0 || !(c == '|' || CharMatcher.whitespace().matches(c))) {
        word.append(c);
        inWord = true;
      } else {
        if (inWord) {
          words.add(word.toString());
        }
        word.setLength(0);
        inWord = false;
        if (c == '|') {
          stages.add(words);
          words = new ArrayList<>();
        }
      }
    }
    if (inWord) {
      words.add(word.toString());
    }
    stages.add(words);
    return new Line(stages, inWord, quote != 0);
  }

  List<String> command() {
    return stages.get(0);
  }

  List<List<String>> filters() {
    return stages.subList(1, stages.size());
  }

  List<String> lastStage() {
    return stages.get(stages.size() - 1);
  }
}

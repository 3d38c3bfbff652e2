package org.sheafpce.daemon.cli;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jline.utils.AttributedString;
import org.jline.utils.RegexTimeoutException;
import org.jline.utils.SafeRegex;
import org.sheafpce.ted.file.Printable;

/** The filters after a command, through which each line of its data passes to the console. */
final class Pipeline {
  static final Map<String, String> FILTERS =
      ImmutableMap.of(
          "match", "Keep the lines that match a regular expression, in any letter case.",
          "except", "Leave out the lines that match a regular expression.",
          "count", "Count the lines.",
          "no-more", "Do not stop after each screen.");

  private final Console console;
  private final List<Predicate<String>> tests = new ArrayList<>();
  private boolean counting;
  private long count;

  Pipeline(List<List<String>> filters, Console console) {
    this.console = console;
    filters.forEach(this::add);
  }

  void print(AttributedString line) {
    if (tests.stream().allMatch(test -> test.test(line.toString()))) {
      count++;
      if (!counting) {
        console.print(line);
      }
    }
  }

  void finish() {
    if (counting) {
      console.print(new AttributedString(Long.toString(count)));
    }
  }

  private void add(List<String> words) {
    if (words.isEmpty()) {
      throw new UsageException("After | comes one of " + String.join(", ", FILTERS.keySet()) + ".");
    }
    String name = Grammar.only("filter", words.get(0), FILTERS.keySet());
    String argument = String.join(" ", words.subList(1, words.size()));
    boolean takesPattern = name.equals("match") || name.equals("except");
    if (takesPattern == argument.isEmpty()) {
      throw new UsageException(name + (takesPattern ? " needs a pattern." : " takes no argument."));
    }
    switch (name) {
      case "match" -> tests.add(matcher(argument));
      case "except" -> tests.add(matcher(argument).negate());
      case "count" -> counting = true;
      default -> console.follow();
    }
  }

  private static Predicate<String> matcher(String expression) {
    try {
      Pattern pattern = Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
      return line -> find(pattern, line);
    } catch (PatternSyntaxException e) {
      throw new UsageException(
          Printable.quote(expression)
              + " is not a regular expression: "
              + e.getDescription()
              + ".");
    }
  }

  private static boolean find(Pattern pattern, String line) {
    try {
      return SafeRegex.matcher(pattern, line).find();
    } catch (RegexTimeoutException | StackOverflowError e) {
      throw new UsageException("That pattern takes too long to match; write a simpler one.");
    }
  }
}

package org.sheafpce.daemon.operations;

import static java.util.Comparator.comparingInt;

import com.google.common.base.Ascii;
import java.util.Collection;
import java.util.Optional;
import org.jline.utils.Levenshtein;
import org.sheafpce.ted.file.Printable;

/** Finds what a mistyped word was meant to be. */
public final class Spelling {
  private static final int MAX_SLIPS = 2;

  private Spelling() {}

  /** The closest of {@code known}, if a slip or two explains the difference. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    int allowed = Math.min(MAX_SLIPS, word.length() / 2);
    return known.stream()
        .filter(candidate -> Math.abs(candidate.length() - word.length()) <= allowed)
        .filter(candidate -> slips(word, candidate) <= allowed)
        .min(comparingInt(candidate -> slips(word, candidate)));
  }

  /** The guess as a sentence to follow another, or nothing. */
  public static String hint(String word, Collection<String> known) {
    return nearest(word, known)
        .map(near -> " Did you mean " + Printable.quote(near) + "?")
        .orElse("");
  }

  private static int slips(String word, String candidate) {
    return Levenshtein.distance(Ascii.toLowerCase(word), Ascii.toLowerCase(candidate));
  }
}

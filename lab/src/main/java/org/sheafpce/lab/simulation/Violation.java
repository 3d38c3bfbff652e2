package org.sheafpce.lab.simulation;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import org.jspecify.annotations.Nullable;

/** The engine has broken a promise. */
public final class Violation extends RuntimeException {
  private final String rule;

  /** {@code rule} is the same for all violations of one kind. */
  @FormatMethod
  Violation(String rule, @FormatString String format, @Nullable Object... arguments) {
    super(rule + ": " + format.formatted(arguments));
    this.rule = rule;
  }

  @FormatMethod
  static void require(
      boolean kept, String rule, @FormatString String format, @Nullable Object... arguments) {
    if (!kept) {
      throw new Violation(rule, format, arguments);
    }
  }

  public String rule() {
    return rule;
  }
}

package org.sheafpce.daemon.cli;

import java.util.function.Supplier;

/** A command that cannot be understood. The message is for the user. */
final class UsageException extends RuntimeException {
  UsageException(String message) {
    super(message);
  }

  /** Makes a value whose constructor checks what the user typed. */
  static <T> T ifInvalid(Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}

package org.sheafpce.daemon.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** A token or password, which no log or message shows. */
public record Secret(String reveal) {
  static @Nullable String textOf(@Nullable Secret secret) {
    return secret == null ? null : secret.reveal();
  }

  /** Compares in a time that does not depend on how much of the guess is right. */
  public boolean matches(String guess) {
    return MessageDigest.isEqual(guess.getBytes(UTF_8), reveal.getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "(secret)";
  }
}

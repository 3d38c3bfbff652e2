package org.sheafpce.lab.simulation;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Draws, in the words that the steps use. */
final class Dice {
  private final RandomGenerator random;

  Dice(RandomGenerator random) {
    this.random = random;
  }

  boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }

  /** From {@code least} to {@code most}, both included. */
  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  /** Up to {@code most} milliseconds, with every order of magnitude as likely as any other. */
  long millis(long most) {
    return (long) Math.pow((double) most, random.nextDouble());
  }

  /** Mostly whole gigabits, which fill links exactly; sometimes a rate that no float holds. */
  long bandwidth(int mostGigabits) {
    long whole = between(1, mostGigabits) * 1_000_000_000L;
    return oneIn(4) ? whole - random.nextLong(999_000_000) : whole;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  <T> Optional<T> pickAny(List<T> choices) {
    return choices.isEmpty() ? Optional.empty() : Optional.of(pick(choices));
  }
}

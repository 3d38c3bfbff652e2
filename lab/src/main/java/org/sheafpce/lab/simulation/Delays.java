package org.sheafpce.lab.simulation;

import java.util.random.RandomGenerator;

/**
 * The longest that the PCE's own work takes, in milliseconds. Each delay is drawn below its bound.
 *
 * @param messageMillis a PCEP message, either way
 * @param jobMillis a solver job
 * @param writeMillis a write to become durable, and again for the engine to hear so
 */
public record Delays(long messageMillis, long jobMillis, long writeMillis) {
  public static final Delays DEFAULT = new Delays(5, 5, 5);

  long message(RandomGenerator random) {
    return 1 + random.nextLong(messageMillis);
  }

  long job(RandomGenerator random) {
    return 1 + random.nextLong(jobMillis);
  }

  long write(RandomGenerator random) {
    return 1 + random.nextLong(writeMillis);
  }
}

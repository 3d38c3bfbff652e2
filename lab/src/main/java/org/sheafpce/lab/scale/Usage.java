package org.sheafpce.lab.scale;

/**
 * What a JVM has used, since its start or between two readings.
 *
 * @param threadSeconds the CPU time of its Java threads, which leaves out the JIT compiler and the
 *     garbage collector
 * @param processSeconds the CPU time of the whole process, to the system's clock tick
 * @param allocated bytes, on the heap
 */
public record Usage(double threadSeconds, double processSeconds, long allocated) {
  public Usage since(Usage earlier) {
    return new Usage(
        threadSeconds - earlier.threadSeconds,
        processSeconds - earlier.processSeconds,
        allocated - earlier.allocated);
  }
}

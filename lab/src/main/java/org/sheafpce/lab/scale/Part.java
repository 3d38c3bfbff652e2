package org.sheafpce.lab.scale;

import java.io.IOException;

/** One measurement. Whatever it starts through the bench ends when it returns. */
public interface Part {
  /**
   * Measures, and reports each figure to the bench.
   *
   * @throws IOException if it cannot finish; the figures so far are kept
   */
  void run(Bench bench) throws IOException, InterruptedException;
}

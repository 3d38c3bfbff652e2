package org.sheafpce.lab.demo;

import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Topology;

/** A made-up European backbone, in which links of three generations stand side by side. */
public final class Backbone {
  // A metric is about a tenth of the distance in kilometres.
  private static final String LINKS =
      """
      london-amsterdam 100G metric 36, london-paris 100G metric 34, london-brussels 40G metric 32
      london-dublin 40G metric 46, dublin-paris 10G metric 78, dublin-amsterdam 40G metric 76
      amsterdam-brussels 40G metric 17, amsterdam-frankfurt 100G metric 36
      amsterdam-hamburg 40G metric 37, brussels-frankfurt 40G metric 32, brussels-paris 10G metric 26
      paris-frankfurt 40G metric 48, paris-zurich 40G metric 49, paris-marseille 40G metric 66
      paris-madrid 10G metric 105, madrid-marseille 10G metric 81
      hamburg-frankfurt 100G metric 39, hamburg-berlin 40G metric 26, berlin-frankfurt 10G metric 42
      berlin-prague 40G metric 28, prague-vienna 40G metric 25, frankfurt-prague 10G metric 41
      frankfurt-vienna 100G metric 60, frankfurt-zurich 100G metric 31
      zurich-vienna 10G metric 59, zurich-milan 100G metric 22, marseille-milan 40G metric 39
      milan-vienna 40G metric 63
      """;

  private Backbone() {}

  public static Topology topology() {
    return Sketch.parse(LINKS).topology();
  }
}

package org.sheafpce.pcep;

/** An object that constrains or describes a path. */
public sealed interface Attribute
    permits Lspa, BandwidthObject, Metric, ObjectiveFunction, Iro, Xro, LoadBalancing, RawObject {
  /** The P and I flags. The factories make optional objects. */
  Processing processing();

  /** A copy with other P and I flags. */
  Attribute with(Processing processing);

  /** Whether the P flag is set. */
  default boolean mandatory() {
    return processing() == Processing.MANDATORY;
  }
}

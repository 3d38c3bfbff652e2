package org.sheafpce.daemon.engine;

import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.pcep.Lspa;

/** The bundle of an operator's demand. Sheaf creates every member. */
final class DemandBundle extends Bundle {
  Demand demand;

  DemandBundle(Demand demand) {
    super(demand.name());
    this.demand = demand;
  }

  @Override
  long bps() {
    return demand.bandwidth().bps();
  }

  @Override
  Lspa lspa() {
    return lspa(demand);
  }

  static Lspa lspa(Demand demand) {
    return Lspa.of(demand.setupPriority(), demand.holdPriority())
        .withLocalProtection(demand.localProtection());
  }

  @Override
  @Nullable Router router(Routers routers) {
    return routers.at(from);
  }

  @Override
  public String label() {
    return key;
  }
}

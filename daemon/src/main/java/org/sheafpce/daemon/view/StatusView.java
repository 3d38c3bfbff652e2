package org.sheafpce.daemon.view;

import java.util.List;
import java.util.stream.Stream;

/**
 * The daemon at a glance.
 *
 * @param links usable directed links
 * @param sessions those that are up and synchronised
 * @param lsps those that routers report, ours or not
 * @param demands operators' demands; {@code demandsUp} and the next three count them by state
 * @param delegated LSPs that routers configured and have delegated
 * @param paused whether routers are paused as a rule
 * @param alarms what needs an operator, in words
 */
public record StatusView(
    int nodes,
    int links,
    int sessions,
    int lsps,
    int demands,
    int demandsUp,
    int demandsPending,
    int demandsDegraded,
    int demandsDown,
    int delegated,
    int ordersInFlight,
    int ordersWaiting,
    boolean topologyComplete,
    boolean topologyStale,
    boolean paused,
    List<String> alarms) {

  /** The same, with these alarms before its own. */
  public StatusView withAlarms(List<String> first) {
    return new StatusView(
        nodes,
        links,
        sessions,
        lsps,
        demands,
        demandsUp,
        demandsPending,
        demandsDegraded,
        demandsDown,
        delegated,
        ordersInFlight,
        ordersWaiting,
        topologyComplete,
        topologyStale,
        paused,
        Stream.concat(first.stream(), alarms.stream()).toList());
  }
}

package org.sheafpce.daemon.view;

import java.util.List;

/**
 * Where a demand was, or would be, placed.
 *
 * @param lowerBound no bundle is smaller, by what the objective minimises first; zero where members
 *     were kept as they are
 * @param orders how many orders the change takes
 * @param preempts the LSPs that must give way
 */
public record PlacementView(
    String name,
    String from,
    String to,
    long bandwidthBps,
    int routerStates,
    long lowerBound,
    List<MemberView> members,
    int orders,
    List<String> preempts,
    List<String> warnings) {}

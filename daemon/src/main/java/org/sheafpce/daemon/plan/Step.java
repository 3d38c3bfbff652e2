package org.sheafpce.daemon.plan;

import java.util.List;
import org.sheafpce.solver.Path;

/**
 * One order of a plan.
 *
 * @param paths what the LSP in the slot is to become; none to delete it
 * @param lowers it takes bandwidth from the bundle, so it waits until the steps that add some are
 *     confirmed
 */
public record Step(int slot, List<Path> paths, boolean lowers) {}

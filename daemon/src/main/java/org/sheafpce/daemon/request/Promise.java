package org.sheafpce.daemon.request;

import java.util.List;
import org.sheafpce.pcep.Request;
import org.sheafpce.solver.Path;

/**
 * The paths given for one request, which the router is now expected to signal.
 *
 * @param replaces the paths of the LSP that is re-optimised, whose room these paths may reuse
 * @param preempts whether room that is held at a lower priority was needed
 */
public record Promise(
    Request request,
    int from,
    int to,
    List<Path> paths,
    List<Path> replaces,
    int setupPriority,
    int holdPriority,
    boolean rsvp,
    boolean preempts) {
  public Promise {
    paths = List.copyOf(paths);
    replaces = List.copyOf(replaces);
  }
}

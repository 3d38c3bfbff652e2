package org.sheafpce.app;

import static java.util.stream.Collectors.toMap;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.app.Audit.Group;
import org.sheafpce.daemon.load.LoadModel;
import org.sheafpce.daemon.load.LoadSheet;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.TopologyFile;

/**
 * What an audit found, as plain values.
 *
 * @param routers those with state before or after, today's busiest first
 * @param changes the groups that would change, the most states saved first
 * @param estimatedPaths LSPs for which the file gave no path
 * @param unsizedLsps LSPs of no bandwidth, which stay
 */
record AuditReport(
    Sum before,
    Sum after,
    List<Router> routers,
    List<Change> changes,
    int estimatedPaths,
    int unsizedLsps,
    List<String> overbookedLinks) {

  /**
   * The whole network's load.
   *
   * @param bookedGbps bandwidth × hops, summed over the LSPs
   */
  record Sum(long lsps, long routerStates, double refreshMsgsPerS, double bookedGbps) {}

  record Router(String name, Load before, Load after) {}

  record Load(int states, double refreshMsgsPerS) {
    static Load of(LoadView.Router router) {
      return new Load(router.states(), router.refreshMsgsPerS());
    }
  }

  record Change(
      String from,
      String to,
      long bandwidthBps,
      List<String> replaces,
      int statesBefore,
      int statesAfter,
      List<Member> paths) {}

  record Member(List<String> nodes, List<String> links, long bandwidthBps) {}

  static AuditReport of(Audit audit, TopologyFile network, LoadModel model) {
    List<Path> oldPaths = paths(audit, Group::before);
    List<Path> newPaths = paths(audit, Group::after);
    LoadView oldLoad = load(oldPaths, model);
    LoadView newLoad = load(newPaths, model);
    return new AuditReport(
        sum(oldPaths, oldLoad, model),
        sum(newPaths, newLoad, model),
        routers(oldLoad, newLoad),
        audit.groups().stream()
            .filter(Group::changed)
            .map(group -> change(group, network, model))
            .sorted(Comparator.comparingInt(change -> change.statesAfter - change.statesBefore))
            .toList(),
        audit.estimated(),
        audit.unsized().size(),
        audit.overbooked().stream().map(link -> network.topology().link(link).label()).toList());
  }

  private static List<Path> paths(Audit audit, Function<Group, List<Path>> when) {
    return Stream.concat(
            audit.groups().stream().map(when).flatMap(List::stream), audit.unsized().stream())
        .toList();
  }

  private static LoadView load(List<Path> paths, LoadModel model) {
    var sheet = new LoadSheet(model);
    paths.forEach(path -> sheet.add(path, false));
    return sheet.view(router -> 0);
  }

  private static Sum sum(List<Path> paths, LoadView load, LoadModel model) {
    double booked =
        paths.stream()
            .mapToDouble(path -> path.bandwidth() * (model.routers(path).length - 1.0))
            .sum();
    return new Sum(paths.size(), load.states(), load.refreshMsgsPerS(), booked / 1e9);
  }

  private static List<Router> routers(LoadView before, LoadView after) {
    Map<List<String>, LoadView.Router> later =
        after.routers().stream().collect(toMap(AuditReport::identity, router -> router));
    return before.routers().stream()
        .map(
            old ->
                new Router(
                    old.name(),
                    Load.of(old),
                    Load.of(Objects.requireNonNull(later.get(identity(old))))))
        .filter(router -> router.before.states + router.after.states > 0)
        .toList();
  }

  private static List<String> identity(LoadView.Router router) {
    return List.of(router.name(), router.routerId());
  }

  private static Change change(Group group, TopologyFile network, LoadModel model) {
    Topology topology = network.topology();
    return new Change(
        topology.node(group.from()).name(),
        topology.node(group.to()).name(),
        group.bps(),
        group.names(),
        LoadSheet.cost(model, group.before(), true).routerStates(),
        LoadSheet.cost(model, group.after(), true).routerStates(),
        group.after().stream()
            .map(
                path ->
                    new Member(
                        IntStream.of(model.routers(path))
                            .mapToObj(router -> topology.node(router).name())
                            .toList(),
                        IntStream.of(path.links()).mapToObj(network::label).toList(),
                        path.bandwidth()))
            .toList());
  }
}

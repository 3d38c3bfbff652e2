package org.sheafpce.daemon.request;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.placement.Hops;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.LoadBalancing;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.ObjectiveFunction;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Svec;
import org.sheafpce.pcep.Xro;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/**
 * A valid request, tied to the topology.
 *
 * @param headend present for an SR request
 * @param replaces the paths that the LSP holds now, whose room it may reuse
 */
record Query(
    Request request,
    int from,
    int to,
    Terms terms,
    RouterPolicy policy,
    Optional<SrHeadend> headend,
    List<Path> replaces) {

  /** Empty unless the end points are two different routers of the topology. */
  static Optional<Query> of(
      Network network,
      Function<Attributes, Terms> reader,
      Open open,
      Request request,
      List<Svec> svecs) {
    Topology topology = network.topology();
    Optional<Node> ingress = router(topology, request.endPoints().source());
    Optional<Node> egress = router(topology, request.endPoints().destination());
    if (ingress.isEmpty() || egress.isEmpty() || ingress.equals(egress)) {
      return Optional.empty();
    }
    int from = ingress.get().index();
    Optional<SrHeadend> headend =
        request.rp().setupType() == SetupType.SR
            ? Optional.of(SrHeadend.of(open, request.lsp(), ingress.get()))
            : Optional.empty();
    return Optional.of(
        new Query(
            request,
            from,
            egress.get().index(),
            reader.apply(inherit(request, svecs)),
            network.load().policy(from),
            headend,
            replaces(request) ? existing(topology, from, request) : List.of()));
  }

  /** The live router that has this router id or interface address. */
  static Optional<Node> router(Topology topology, InetAddress address) {
    return topology
        .router(address)
        .or(() -> topology.linkByLocalAddress(address).map(link -> topology.node(link.from())))
        .filter(Node::usable);
  }

  /** RFC 5440 §7.11: with no LSPA, both priorities are the highest. */
  static Lspa lspa(Request request) {
    return request.attributes().lspa().orElse(Lspa.of(0, 0));
  }

  /** Whether the request is for an LSP that exists, to re-optimise it or because it failed. */
  static boolean replaces(Request request) {
    return request.rp().has(Rp.REOPTIMIZE)
        || request.attributes().xro().filter(Xro::failed).isPresent();
  }

  long id() {
    return request.rp().id();
  }

  boolean rsvp() {
    return headend.isEmpty();
  }

  OptionalInt depth() {
    return headend.map(sr -> OptionalInt.of(sr.depth())).orElse(OptionalInt.empty());
  }

  /** Whether several paths would be one LSP's, shared by weight, and not an LSP each. */
  boolean multipath() {
    return headend.isPresent() && request.attributes().loadBalancing().isEmpty();
  }

  Footprint credit(Network network) {
    return network.load().footprint(replaces, rsvp());
  }

  Problem problem(Network network, boolean preempt) {
    Network released =
        replaces.isEmpty() ? network : network.after(credit(network), Footprint.NONE);
    long[] capacity = capacity(released, preempt);
    // The router's word for what it holds must not make a link larger than it is.
    Elements.linksOf(replaces)
        .forEach(
            link ->
                capacity[link] =
                    Math.min(capacity[link], network.topology().link(link).reservable()));
    return problem(released, capacity);
  }

  Problem problem(Network network, long[] capacity) {
    return network
        .problem(capacity, from, to, request.bps(), constraints(), rsvp())
        .withObjective(objective());
  }

  long[] capacity(Network network, boolean preempt) {
    return preempt ? network.capacity(lspa(request).setupPriority()) : network.capacity();
  }

  /** The objective function that is used, as a reply names it. */
  int functionCode() {
    return terms
        .function()
        .orElse(
            maxPaths() == 1 && objective() == Objective.LSPS
                ? ObjectiveFunction.MIN_COST
                : ObjectiveCodes.of(objective()));
  }

  Promise promise(List<Path> paths, boolean preempts) {
    Lspa lspa = lspa(request);
    return new Promise(
        request,
        from,
        to,
        paths,
        replaces,
        lspa.setupPriority(),
        lspa.holdPriority(),
        rsvp(),
        preempts);
  }

  private Objective objective() {
    Objective wanted = terms.objective(policy.objective());
    // For one path these two agree, and the solver has less to do for the second.
    return wanted == Objective.COST && maxPaths() == 1 ? Objective.LSPS : wanted;
  }

  private Constraints constraints() {
    boolean weightless = multipath() && !headend.orElseThrow().weights();
    return terms.constraints().toBuilder()
        .maxPaths(maxPaths())
        .minPathBandwidth(
            request.attributes().loadBalancing().map(LoadBalancing::minBps).orElse(0L))
        .equalShares(maxPaths() > 1 && (policy.equalShares() || weightless))
        .build();
  }

  /** Max-LSP 0 is not defined, and is taken to set no limit. */
  private int maxPaths() {
    int asked =
        request
            .attributes()
            .loadBalancing()
            .map(split -> split.maxLsps() == 0 ? Integer.MAX_VALUE : split.maxLsps())
            .or(() -> headend.map(SrHeadend::maxPaths))
            .orElse(1);
    return Math.min(asked, policy.maxLsps());
  }

  /**
   * The request's attributes but its bandwidths, with the objective function and cost of the sets
   * that it is in.
   */
  private static Attributes inherit(Request request, List<Svec> svecs) {
    List<Attribute> all = new ArrayList<>(request.attributes().all());
    all.removeIf(
        a ->
            a instanceof BandwidthObject
                || (a instanceof ObjectiveFunction && Support.objection(a).isPresent()));
    for (Svec svec : svecs) {
      if (svec.requestIds().contains(request.rp().id())) {
        svec.attributes().objectiveFunction().ifPresent(all::add);
        svec.attributes()
            .metrics()
            .forEach(
                sum ->
                    Gauge.ofSum(sum.type())
                        .ifPresent(gauge -> all.add(Metric.minimize(gauge.metricType()))));
      }
    }
    return new Attributes(all);
  }

  /** RFC 5440 §7.7: the bandwidth that is held is given only where it differs from that wanted. */
  private static List<Path> existing(Topology topology, int from, Request request) {
    long total =
        request.attributes().existingBandwidth().map(BandwidthObject::bps).orElse(request.bps());
    List<Request.Existing> forward =
        request.existing().stream().filter(path -> !path.rro().reverse()).toList();
    List<Long> shares =
        SrHeadend.shares(forward.stream().map(Request.Existing::rro).toList(), total);
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < forward.size(); i++) {
      Route rro = forward.get(i).rro();
      long bps = forward.get(i).bandwidth().map(BandwidthObject::bps).orElse(shares.get(i));
      paths.addAll(
          (request.rp().setupType() == SetupType.SR
                  ? SrHeadend.paths(topology, from, List.of(Route.of(rro.hops())), bps)
                  : Hops.links(topology, from, rro.hops())
                      .map(links -> List.of(new Path(links, bps))))
              .orElse(List.of()));
    }
    return paths;
  }
}

package org.sheafpce.daemon.load;

import com.google.common.net.InetAddresses;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.view.DemandCostView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;

/** Adds up what a set of RSVP LSPs costs each router and link. */
public final class LoadSheet {
  // Message sizes with their IP header, a 16-byte name, and no ADSPEC, RRO or authentication.
  private static final int PATH_BYTES = 152;
  private static final int BYTES_PER_ERO_HOP = 8;
  private static final int RESV_BYTES = 128;
  private static final int SUMMARY_BYTES = 36;
  private static final int BYTES_PER_ID = 4;

  /** Messages and bytes per second. */
  public record Rate(double messages, double bytes) {
    static final Rate ZERO = new Rate(0, 0);

    Rate plus(Rate other) {
      return new Rate(messages + other.messages, bytes + other.bytes);
    }
  }

  /** The states that one router keeps alive at a neighbour. */
  private static final class SoftStates {
    int states;
    long fullBytes;
  }

  /**
   * RSVP has a neighbour per interface: {@code link} is the one that the sender's messages leave
   * by.
   */
  private record Neighbours(int sender, int receiver, int link) {}

  private static final class Roles {
    int ingress;
    int transit;
    int egress;
    int unconfirmed;
  }

  private final LoadModel model;
  private final Map<Integer, Roles> roles = new HashMap<>();
  private final Map<Neighbours, SoftStates> streams = new LinkedHashMap<>();
  private final Map<Integer, Rate> links = new HashMap<>();

  public LoadSheet(LoadModel model) {
    this.model = model;
  }

  /** What a bundle on these paths costs, counting a summarised state as its share of a message. */
  public static DemandCostView.Cost cost(LoadModel model, List<Path> paths, boolean rsvp) {
    if (!rsvp) {
      return new DemandCostView.Cost(paths.size(), 0, 0);
    }
    int states = 0;
    double messages = 0;
    for (Path path : paths) {
      int[] routers = model.routers(path);
      states += routers.length;
      for (int i = 1; i < routers.length; i++) {
        messages += 2 * model.hopRate(routers[i - 1], routers[i]);
      }
    }
    return new DemandCostView.Cost(paths.size(), states, messages);
  }

  /** Counts one LSP. */
  public void add(Path path, boolean unconfirmed) {
    int[] routers = model.routers(path);
    int link = 0;
    for (int i = 0; i < routers.length; i++) {
      Roles router = roles.computeIfAbsent(routers[i], unused -> new Roles());
      router.unconfirmed += unconfirmed ? 1 : 0;
      if (i == routers.length - 1) {
        router.egress++;
        return;
      }
      router.ingress += i == 0 ? 1 : 0;
      router.transit += i == 0 ? 0 : 1;
      int first = path.links()[link++];
      Link last =
          model
              .topology()
              .link(
                  model.topology().link(first).to() == routers[i + 1]
                      ? first
                      : path.links()[link++]);
      Rate down =
          refresh(
              new Neighbours(routers[i], routers[i + 1], first),
              PATH_BYTES + BYTES_PER_ERO_HOP * (routers.length - 1 - i));
      Rate up =
          refresh(
              new Neighbours(routers[i + 1], routers[i], last.reverse().orElse(last.index())),
              RESV_BYTES);
      IntStream.of(first, last.index())
          .distinct()
          .forEach(crossed -> links.merge(crossed, down.plus(up), Rate::plus));
    }
  }

  /** The refreshes, both ways, of the LSPs that cross a link. */
  public Rate onLink(int link) {
    return links.getOrDefault(link, Rate.ZERO);
  }

  /**
   * The load of every router, the busiest first.
   *
   * @param recentSetups per router, the messages that recent changes caused
   */
  public LoadView view(IntToLongFunction recentSetups) {
    List<LoadView.Router> routers =
        rows(model.topology().nodes(), recentSetups)
            .sorted(
                Comparator.comparingInt(LoadView.Router::states)
                    .thenComparingDouble(LoadView.Router::refreshMsgsPerS)
                    .reversed()
                    .thenComparing(LoadView.Router::name))
            .toList();
    return new LoadView(
        routers.stream().mapToLong(LoadView.Router::states).sum(),
        routers.stream().mapToDouble(LoadView.Router::refreshMsgsPerS).sum(),
        routers.stream().mapToDouble(LoadView.Router::refreshBytesPerS).sum(),
        routers);
  }

  /** The load of some routers. */
  public Stream<LoadView.Router> rows(Stream<Node> nodes, IntToLongFunction recentSetups) {
    Map<Integer, Rate> rates = new HashMap<>();
    streams.forEach(
        (pair, stream) -> {
          Rate rate = rate(pair, stream);
          rates.merge(pair.sender, rate, Rate::plus);
          rates.merge(pair.receiver, rate, Rate::plus);
        });
    return nodes
        .filter(node -> !node.lan() && (node.usable() || roles.containsKey(node.index())))
        .map(
            node ->
                row(
                    node,
                    rates.getOrDefault(node.index(), Rate.ZERO),
                    recentSetups.applyAsLong(node.index())));
  }

  /** Counts one state, and returns its share of the refreshes. */
  private Rate refresh(Neighbours pair, int bytes) {
    SoftStates stream = streams.computeIfAbsent(pair, unused -> new SoftStates());
    stream.states++;
    stream.fullBytes += bytes;
    double period = model.period(pair.sender, pair.receiver);
    double share = 1.0 / LoadModel.IDS_PER_SUMMARY;
    return model.mode(pair.sender, pair.receiver) == Refresh.Mode.PLAIN
        ? new Rate(1 / period, bytes / period)
        : new Rate(share / period, (BYTES_PER_ID + share * SUMMARY_BYTES) / period);
  }

  private Rate rate(Neighbours pair, SoftStates stream) {
    double period = model.period(pair.sender, pair.receiver);
    if (model.mode(pair.sender, pair.receiver) == Refresh.Mode.PLAIN) {
      return new Rate(stream.states / period, stream.fullBytes / period);
    }
    double messages = Math.ceil(stream.states / (double) LoadModel.IDS_PER_SUMMARY);
    return new Rate(
        messages / period, (messages * SUMMARY_BYTES + BYTES_PER_ID * stream.states) / period);
  }

  private LoadView.Router row(Node node, Rate rate, long recentSetups) {
    Roles role = roles.getOrDefault(node.index(), new Roles());
    int states = role.ingress + role.transit + role.egress;
    Budget budget = model.policy(node.index()).budget();
    boolean over =
        (budget.states() != null && states > budget.states())
            || (budget.refreshPerSecond() != null
                && rate.messages > budget.refreshPerSecond() * (1 + 1e-6));
    return new LoadView.Router(
        node.routerId().map(InetAddresses::toAddrString).orElse(node.name()),
        node.name(),
        states,
        role.ingress,
        role.transit,
        role.egress,
        role.unconfirmed,
        states,
        role.ingress + role.transit,
        rate.messages,
        rate.bytes,
        recentSetups,
        budget.states(),
        budget.refreshPerSecond(),
        over);
  }
}

package org.sheafpce.daemon.load;

import com.google.common.net.InetAddresses;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/** The policy that the settings give each node of a topology. Immutable. */
final class Policies {
  private final Settings settings;
  private final RouterPolicy[] ofNode;
  private final BitSet budgeted;

  /** Of a topology with no nodes. */
  Policies(Settings settings) {
    this(settings, new RouterPolicy[0], new BitSet());
  }

  private Policies(Settings settings, RouterPolicy[] ofNode, BitSet budgeted) {
    this.settings = settings;
    this.ofNode = ofNode;
    this.budgeted = budgeted;
  }

  /** This same object, unless one of the changed nodes is new or comes under another rule. */
  Policies update(Topology later, int[] changed) {
    if (IntStream.of(changed)
        .allMatch(node -> node < ofNode.length && ofNode[node].equals(of(later.node(node))))) {
      return this;
    }
    RouterPolicy[] policies = Arrays.copyOf(ofNode, later.nodeCount());
    BitSet withBudget = (BitSet) budgeted.clone();
    for (int node : changed) {
      policies[node] = of(later.node(node));
      withBudget.set(node, !later.node(node).lan() && !policies[node].budget().equals(Budget.NONE));
    }
    return new Policies(settings, policies, withBudget);
  }

  RouterPolicy get(int node) {
    return ofNode[node];
  }

  IntStream budgeted() {
    return budgeted.stream();
  }

  boolean hasBudget(int node) {
    return budgeted.get(node);
  }

  boolean anyBudget() {
    return !budgeted.isEmpty();
  }

  /** The shortest refresh interval that any router may have. */
  long shortestIntervalMillis() {
    long shortest = settings.defaults().refresh().interval().toMillis();
    for (var rule : settings.rules()) {
      shortest = Math.min(shortest, rule.policy().refresh().interval().toMillis());
    }
    return shortest;
  }

  /** Whether every node of an older version has the same policy still. */
  boolean extend(Policies older) {
    int known = older.ofNode.length;
    return equals(older) || Arrays.equals(ofNode, 0, known, older.ofNode, 0, known);
  }

  private RouterPolicy of(Node node) {
    if (settings.rules().isEmpty()) {
      return settings.defaults();
    }
    Stream<String> ids = node.routerIds().stream().map(InetAddresses::toAddrString);
    return settings.policyFor(Stream.concat(Stream.of(node.name()), ids).toList());
  }
}

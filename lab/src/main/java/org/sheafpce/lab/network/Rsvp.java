package org.sheafpce.lab.network;

import java.util.random.RandomGenerator;
import org.sheafpce.lab.network.Instance.State;
import org.sheafpce.lab.network.PathError.Cause;

/**
 * Signalling, hop by hop. A Path message travels down the route and checks each link; a Resv comes
 * back and reserves (RFC 3209 §2.2), so two LSPs can race for the same bandwidth. A teardown frees
 * every link at once, but its news takes time to reach the ingress.
 */
final class Rsvp {
  private final Layout layout;
  private final Links links;
  private final Refreshes refreshes;
  private final Timeline timeline;
  private final RandomGenerator random;
  private final long hopMillis;

  Rsvp(
      Layout layout,
      Links links,
      Refreshes refreshes,
      Timeline timeline,
      RandomGenerator random,
      long hopMillis) {
    this.layout = layout;
    this.links = links;
    this.refreshes = refreshes;
    this.timeline = timeline;
    this.random = random;
    this.hopMillis = hopMillis;
  }

  /** Starts to signal. The instance's tunnel hears the outcome. */
  void signal(Instance instance) {
    int last = instance.links.length - 1;
    int reached = last < 0 ? instance.tunnel.ingress : layout.link(instance.links[last]).to();
    if (reached == instance.tunnel.egress) {
      travel(1, () -> path(instance, 0));
    } else {
      instance.state = State.GONE;
      var error = new PathError(reached, Cause.BAD_STRICT_NODE);
      travel(2 * last + 3, () -> instance.tunnel.failed(instance, error));
    }
  }

  /** Frees whatever the instance holds. */
  void tearDown(Instance instance) {
    if (instance.state == State.UP) {
      refreshes.stop(instance);
    }
    instance.state = State.GONE;
    for (int link : instance.links) {
      links.release(link, instance);
    }
  }

  /** Tears down everything that crosses a link that has just failed. */
  void linkFailed(int link) {
    for (Instance instance : links.books(link).instances()) {
      fail(instance, link, Cause.NO_ROUTE);
    }
  }

  private void path(Instance instance, int hop) {
    if (hop == instance.links.length) {
      resv(instance, hop - 1);
    } else if (passes(instance, instance.links[hop])) {
      travel(1, () -> path(instance, hop + 1));
    }
  }

  private void resv(Instance instance, int hop) {
    int link = instance.links[hop];
    if (!passes(instance, link)) {
      return;
    }
    links.reserve(link, instance);
    Books books = links.books(link);
    for (Instance victim; (victim = books.victimOf(instance)) != null; ) {
      fail(victim, link, Cause.PREEMPTED);
    }
    if (hop > 0) {
      travel(1, () -> resv(instance, hop - 1));
    } else {
      instance.state = State.UP;
      refreshes.start(instance);
      instance.tunnel.cameUp(instance);
    }
  }

  private boolean passes(Instance instance, int link) {
    if (instance.state == State.GONE) {
      return false;
    }
    if (!links.isUp(link)) {
      fail(instance, link, Cause.NO_ROUTE);
    } else if (!links.books(link).admits(instance.tunnel, instance.reservation)) {
      fail(instance, link, Cause.NO_BANDWIDTH);
    }
    return instance.state != State.GONE;
  }

  private void fail(Instance instance, int link, Cause cause) {
    tearDown(instance);
    int hop = 0;
    while (instance.links[hop] != link) {
      hop++;
    }
    // A LAN has no voice: the router before it speaks.
    boolean fromLan = layout.node(layout.link(link).from()).lan();
    var error = new PathError(layout.link(instance.links[fromLan ? hop - 1 : hop]).from(), cause);
    travel(hop + 1, () -> instance.tunnel.failed(instance, error));
  }

  private void travel(int hops, Runnable arrival) {
    timeline.after(hops * (hopMillis / 2 + random.nextLong(hopMillis + 1)), arrival);
  }
}

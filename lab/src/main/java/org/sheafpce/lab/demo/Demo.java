package org.sheafpce.lab.demo;

import static org.sheafpce.lab.demo.Screen.count;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sheafpce.daemon.Daemon;
import org.sheafpce.daemon.config.ConfigFile;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.operations.Operations;
import org.sheafpce.daemon.operations.Role;
import org.sheafpce.daemon.operations.User;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.MemberView;
import org.sheafpce.daemon.view.PlacementView;
import org.sheafpce.daemon.view.StatusView;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/** The real daemon and an emulated network on free loopback ports, and a short tour of the two. */
public final class Demo implements AutoCloseable {
  private static final String DEMAND = "gold";
  private static final User OPERATOR = new User(Sandbox.USER, Role.ADMIN);
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final long POLL_MILLIS = 5;

  private final java.nio.file.Path folder;
  private final Layout layout;
  private final Sandbox sandbox;
  private final Daemon daemon;
  private final Emulator emulator;
  private final Operations sheaf;
  private final Screen screen;

  private interface Condition {
    boolean holds() throws InterruptedException;
  }

  /** Starts the daemon, with its files in a temporary folder that closing removes. */
  public Demo(Topology network, PrintWriter out) throws IOException {
    layout = Layout.of(network);
    if (layout.links().isEmpty()) {
      throw new IOException(
          "the demo needs two routers with a link in each direction between them");
    }
    screen = new Screen(out);
    folder = Files.createTempDirectory("sheaf-demo-");
    try {
      sandbox = new Sandbox(folder);
      daemon = Daemon.start(ConfigFile.read(sandbox.configure(0, 0, 0)));
    } catch (IOException | RuntimeException e) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      throw e;
    }
    sheaf = daemon.operations();
    emulator = new Emulator(layout, Timing.DEFAULT, 1);
  }

  public Emulator emulator() {
    return emulator;
  }

  /** Adds a demand, shows what it costs, fails a link under it, and shows the repair. */
  public void tour() throws IOException, InterruptedException {
    connect();
    Topology topology = sheaf.topology();
    var showcase = new Showcase(topology);
    Showcase.Choice choice =
        showcase
            .demand()
            .orElseThrow(() -> new IOException("no link of this network has any bandwidth"));
    List<MemberView> members = add(choice);

    screen.heading("2. What it costs the routers, beside today's practice");
    screen.costs(sheaf.demandCosts(OPERATOR, DEMAND, 1).get(0));
    screen.busiest(sheaf.load());

    List<Path> paths = members.stream().map(member -> path(topology, member)).toList();
    fail(topology, showcase.failure(choice, paths), members, choice.widest());
  }

  /** Tells how to log in to the daemon. */
  public void invite() throws IOException {
    screen.heading("Sheaf and the network keep running until you type quit or press Ctrl-C");
    screen.line(
        "  Log in:  %s",
        sandbox.sshCommand(
            daemon.sshAddress().orElseThrow().getPort(), daemon.sshHostKey().orElseThrow()));
    screen.line(
        "  Browse:  %s&demand=%s",
        sandbox.mapAddress(daemon.httpAddress().orElseThrow().getPort()), DEMAND);
    screen.line(
        "  Once logged in, try show demand %s. Here, help lists what you can do to the network.",
        DEMAND);
  }

  @Override
  public synchronized void close() throws IOException {
    daemon.close();
    emulator.close();
    if (Files.exists(folder)) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private void connect() throws IOException, InterruptedException {
    emulator.connectFeed(daemon.bgpLsAddress().orElseThrow(), Sandbox.FEED_SOURCE, Sandbox.AS);
    emulator.connectRouters(daemon.pcepAddress());
    long routers = layout.nodes().stream().filter(node -> !node.lan()).count();
    await(
        "the routers to connect",
        () -> {
          StatusView status = sheaf.status();
          return status.topologyComplete() && status.sessions() == routers;
        });
    screen.line(
        "Sheaf is the PCE of an emulated network: %s and %s, over PCEP and BGP-LS.",
        count(routers, "router"), count(layout.links().size() / 2, "link"));
  }

  private List<MemberView> add(Showcase.Choice choice) throws IOException, InterruptedException {
    var bandwidth = new Bandwidth(choice.bandwidth());
    boolean tooBig = choice.bandwidth() > choice.widest();
    screen.heading(
        "1. A demand %s", tooBig ? "too big for any one path" : "as big as this network can carry");
    screen.line(
        "  %s from %s to %s. The widest path holds %s.",
        bandwidth, choice.from().name(), choice.to().name(), new Bandwidth(choice.widest()));
    Demand demand = Demand.of(DEMAND, id(choice.from()), id(choice.to()), bandwidth);
    PlacementView placed = sheaf.putDemands(OPERATOR, List.of(demand), false, false).get(0);
    await("the LSPs to come up", () -> sheaf.demand(DEMAND).state().equals("up"));
    List<MemberView> members = sheaf.demand(DEMAND).members();
    screen.line(
        "  Sheaf sets up %s, and proves that %s:",
        count(members.size(), "LSP"),
        placed.lowerBound() == members.size()
            ? "no fewer will do"
            : "it takes at least " + placed.lowerBound());
    screen.members(members, choice.widest(), member -> " ");
    return members;
  }

  private void fail(Topology topology, Link link, List<MemberView> before, long scale)
      throws IOException, InterruptedException {
    screen.heading(
        "3. The link from %s to %s fails",
        topology.node(link.from()).name(), topology.node(link.to()).name());
    long hit = before.stream().filter(member -> member.links().contains(link.label())).count();
    long start = System.nanoTime();
    emulator.act(network -> network.setUp(cable(link), false));
    await("the repair", () -> !sheaf.topology().link(link.index()).usable() && isSettled());
    long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();

    DemandView after = sheaf.demand(DEMAND);
    long carried =
        emulator.ask(network -> network.lsps().stream().mapToLong(LspState::bandwidth).sum());
    screen.line(
        "  It takes down %s. %,d ms later the routers carry %s:",
        count(hit, "LSP"),
        millis,
        after.state().equals("up")
            ? "all " + new Bandwidth(carried) + " again"
            : new Bandwidth(carried) + ", which is what still fits");
    Set<List<String>> routes = before.stream().map(MemberView::links).collect(Collectors.toSet());
    screen.members(
        after.members().stream().filter(member -> member.state().equals("up")).toList(),
        scale,
        member ->
            before.contains(member)
                ? " untouched  "
                : routes.contains(member.links()) ? " resized    " : " new path   ");
  }

  /** Whether the demand is whole again, or Sheaf has said why it cannot be. */
  private boolean isSettled() throws InterruptedException {
    DemandView demand = sheaf.demand(DEMAND);
    return sheaf.orders().isEmpty() && (demand.state().equals("up") || demand.reason() != null);
  }

  /** The emulated cable behind a link that BGP-LS told of. */
  private Layout.Link cable(Link link) {
    return layout.links().stream()
        .filter(
            cable ->
                cable.address() == null
                    ? cable.interfaceId() == link.localId()
                    : cable.address().equals(link.localAddress())
                        || cable.address().equals(link.remoteAddress()))
        .findFirst()
        .orElseThrow();
  }

  private static Path path(Topology topology, MemberView member) {
    int[] links =
        member.links().stream()
            .mapToInt(label -> topology.link(label).orElseThrow().index())
            .toArray();
    return new Path(links, member.bandwidthBps());
  }

  private static String id(Node router) {
    return router.routerId().orElseThrow().getHostAddress();
  }

  private void await(String what, Condition condition) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.holds()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IOException(
            "gave up waiting for " + what + "; SHEAF_LOG=info shows what the daemon does");
      }
      Thread.sleep(POLL_MILLIS);
    }
  }
}

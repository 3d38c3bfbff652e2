package org.sheafpce.lab.network;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Update;
import org.sheafpce.ted.Sketch;

/** A network whose router {@code a} has the test for its PCE. */
final class Bench {
  static final long G = 1_000_000_000;

  final Timeline timeline = new Timeline(0);
  final Network network;
  final Router a;
  final List<Message> heard = new ArrayList<>();
  final List<Flood> floods = new ArrayList<>();
  private long srpId;

  Bench(String sketch) {
    this(sketch, Profile.DEFAULT.withHabits());
  }

  Bench(String sketch, Profile profile) {
    var layout = Layout.of(Sketch.parse(sketch).topology());
    network = new Network(layout, Timing.DEFAULT, timeline, new SplittableRandom(1));
    network.listen(floods::add);
    a = network.router("a");
    a.setProfile(profile);
    connect();
    answers();
  }

  void connect() {
    connect(0, heard);
  }

  /** Opens a session with a PCE, whose messages gather in {@code inbox}. */
  void connect(int pce, List<Message> inbox) {
    a.sessionUp(
        pce,
        new Router.Peer() {
          @Override
          public void receive(Message message) {
            inbox.add(message);
          }

          @Override
          public void hangUp() {}
        });
  }

  /** {@code path} is link labels, as in {@code "a-b b-z"}; the egress is always {@code z}. */
  void create(String name, String path, long bandwidth, int priority) {
    var ends = new EndPoints(a.node().id(), network.router("z").node().id());
    initiate(
        Initiate.create(srp(), name, ends, List.of(route(path)), attributes(bandwidth, priority)));
  }

  void update(int plspId, String path, long bandwidth) {
    a.receive(PcUpd.of(Update.of(srp(), plspId, List.of(route(path)), attributes(bandwidth, 7))));
  }

  void initiate(Initiate order) {
    a.receive(PcInitiate.of(order));
  }

  Srp srp() {
    return Srp.of(++srpId);
  }

  Route route(String path) {
    int[] links = Arrays.stream(path.split(" ")).mapToInt(label -> link(label).index()).toArray();
    return Route.of(Routes.hops(network.layout(), links));
  }

  Layout.Link link(String label) {
    return network.layout().link(label);
  }

  long reserved(String label) {
    return network.reserved(link(label));
  }

  void pass(long millis) {
    timeline.runUntil(timeline.now() + millis);
  }

  /** Waits half a second, and gives what was heard since the last call, in words. */
  List<String> answers() {
    pass(500);
    return drain(heard);
  }

  List<String> drain(List<Message> inbox) {
    List<String> words = inbox.stream().map(this::words).toList();
    inbox.clear();
    return words;
  }

  private String words(Message message) {
    if (message instanceof PcErr error) {
      var entry = error.entries().get(0);
      return "srp %d: error %d/%d"
              .formatted(entry.orders().get(0).id(), error.code().type(), error.code().value())
          + entry
              .rsvpError()
              .map(rsvp -> ", " + rsvp.words() + " at " + name(rsvp.node()))
              .orElse("");
    }
    if (!(message instanceof PcRpt reports)) {
      return message.getClass().getSimpleName();
    }
    Report report = reports.reports().get(0);
    if (report.endsSync()) {
      return "end of sync";
    }
    var lsp = report.lsp();
    return (report.srpId() == 0 ? "" : "srp " + report.srpId() + ": ")
        + lsp.name().orElse("#" + lsp.plspId())
        + "/"
        + lsp.identifiers().orElseThrow().lspId()
        + " "
        + (lsp.removed() ? "REMOVED" : lsp.status())
        + (lsp.delegated() ? "" : ", not delegated")
        + (report.intendedBps() == report.actualBps()
            ? ""
            : ", wants " + report.intendedBps() / G + "G")
        + lsp.rsvpError().map(rsvp -> ", " + rsvp.words() + " at " + name(rsvp.node())).orElse("");
  }

  private String name(InetAddress id) {
    return network.layout().nodeWithId(id).orElseThrow().name();
  }

  private static Attributes attributes(long bandwidth, int priority) {
    return Attributes.of(Lspa.of(priority, priority), BandwidthObject.ofBps(bandwidth));
  }
}

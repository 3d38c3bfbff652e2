package org.sheafpce.daemon.request;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.placement.Hops;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Decoder;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Processing;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Response;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.Svec;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Topology;

/** A sketched network, and a router that asks it for paths. Answers come back through the codec. */
final class Asking {
  static final Open RSVP = Open.of(30, 120, 1, Tlv.StatefulCapability.of(true, true));

  private final Sketch sketch;
  private final Topology topology;
  private Network network;
  private Open open = RSVP;
  private long lastId;

  private Asking(String sketch, Settings settings) {
    this.sketch = Sketch.parse(sketch);
    this.topology = this.sketch.topology();
    this.network = Network.empty(topology, settings);
  }

  static Asking on(String sketch) {
    return new Asking(sketch, Settings.DEFAULT);
  }

  static Asking on(String sketch, RouterPolicy policy, Settings.Rule... rules) {
    return new Asking(sketch, Settings.DEFAULT.withRouters(policy, List.of(rules)));
  }

  static BandwidthObject bandwidth(String text) {
    return BandwidthObject.ofBps(Bandwidth.parse(text).bps());
  }

  static Attribute must(Attribute attribute) {
    return attribute.with(Processing.MANDATORY);
  }

  Asking opened(Open open) {
    this.open = open;
    return this;
  }

  /** Books bandwidth on a link at priority 7, the lowest. */
  Asking holding(String label, String bandwidth) {
    int link = link(label).index();
    long bps = Bandwidth.parse(bandwidth).bps();
    long[] below = network.below().getOrDefault(0, new long[topology.linkCount()]).clone();
    below[link] += bps;
    Network left = network.after(Footprint.NONE, Footprint.of(out -> out.accept(link, bps)));
    network =
        new Network(
            left.graph(),
            left.load(),
            left.free(),
            left.closed(),
            left.drainedRouters(),
            Map.of(0, below, 3, below),
            left.costSlack());
    return this;
  }

  Network network() {
    return network;
  }

  Link link(String label) {
    return topology.link(label).orElseThrow();
  }

  InetAddress id(String router) {
    return sketch.routerId(router);
  }

  Hop via(String router) {
    return Hop.strict(id(router));
  }

  /** The hops of a route over these links. */
  List<Hop> over(String... labels) {
    return Hops.of(topology, Stream.of(labels).mapToInt(label -> link(label).index()).toArray());
  }

  /** Requests are numbered from 1. */
  Request request(String from, String to, Attribute... attributes) {
    return Request.of(Rp.of(++lastId), new EndPoints(id(from), id(to)), attributes);
  }

  static Request with(Request request, Rp rp) {
    return new Request(
        rp, request.endPoints(), request.lsp(), request.attributes(), request.existing());
  }

  Answer answer(PcReq group) {
    Answer answer = PathRequests.answer(new Solver(), network, open, group);
    for (Message message : answer.messages()) {
      try {
        assertThat(Decoder.decode(ByteBuffer.wrap(Encoder.encode(message))).whole())
            .isEqualTo(message);
      } catch (DecodeException e) {
        throw new AssertionError(e);
      }
    }
    return answer;
  }

  Answer answer(Request request) {
    return answer(PcReq.of(request));
  }

  Answer together(int diversity, Request... requests) {
    return answer(
        new PcReq(
            List.of(
                Svec.of(
                    diversity,
                    Stream.of(requests).mapToLong(request -> request.rp().id()).toArray())),
            List.of(requests)));
  }

  Response response(Request request) {
    return responses(answer(request)).get(0);
  }

  ErrorCode error(Request request) {
    PcErr error = (PcErr) answer(request).messages().get(0);
    assertThat(error.entries().get(0).requests())
        .extracting(Rp::id)
        .containsExactly(request.rp().id());
    return error.code();
  }

  static List<Response> responses(Answer answer) {
    return answer.messages().stream()
        .flatMap(message -> ((PcRep) message).responses().stream())
        .toList();
  }

  /** The answer to a request from a to z. */
  List<String> paths(Attribute... attributes) {
    return paths(answer(request("a", "z", attributes)));
  }

  /**
   * Each path of the replies, as in "a b z 10G", once it is seen to be the one that is promised.
   */
  List<String> paths(Answer answer) {
    List<String> described = new ArrayList<>();
    List<Response> granted =
        responses(answer).stream().filter(response -> response.noPath().isEmpty()).toList();
    assertThat(answer.promises()).hasSameSizeAs(granted);
    for (int i = 0; i < granted.size(); i++) {
      Promise promise = answer.promises().get(i);
      List<Path> read = granted.get(i).paths().stream().map(path -> read(promise, path)).toList();
      assertThat(read).isEqualTo(promise.paths());
      read.forEach(
          path ->
              described.add(
                  String.join(" ", network.graph().routers(path))
                      + (path.bandwidth() == 0
                          ? ""
                          : " " + Math.round(path.bandwidth() / 1e9) + "G")));
    }
    return described;
  }

  /** The routers of an LSP that was on these links, once it is placed again. */
  List<String> repaired(Attribute attribute, String... labels) {
    Terms terms = Terms.of(network.graph(), Attributes.of(attribute));
    Path old = new Path(Stream.of(labels).mapToInt(label -> link(label).index()).toArray(), 1024);
    Problem problem =
        network.problem(
            network.capacity(),
            link(labels[0]).from(),
            link(labels[labels.length - 1]).to(),
            old.bandwidth(),
            terms.constraints(),
            true);
    return network
        .graph()
        .routers(
            new PathSearch(new Solver(), network.graph())
                .place(problem.withKeep(List.of(old)), terms, OptionalInt.empty())
                .paths()
                .get(0));
  }

  private Path read(Promise promise, Response.Path path) {
    return promise.rsvp()
        ? new Path(
            Hops.links(topology, promise.from(), path.ero().hops()).orElseThrow(), path.bps())
        : SrHeadend.paths(
                topology, promise.from(), List.of(Route.of(path.ero().hops())), path.bps())
            .orElseThrow()
            .get(0);
  }
}

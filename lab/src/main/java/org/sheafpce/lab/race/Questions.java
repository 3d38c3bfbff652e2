package org.sheafpce.lab.race;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.lab.scale.Hierarchy;
import org.sheafpce.lab.scale.Links;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Decoder;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Rp;

/**
 * Requests for the path of fewest hops between random routers, and the judge of their replies. It
 * shares no code with either PCE's search. A question's number is its request id, less one.
 */
final class Questions {
  static final int COUNT = 16_384;

  /**
   * So little that the paths which a PCE holds fill no link, and the best answer stays the same.
   */
  static final long BPS = 8_000;

  /** Each costs the judge a search of the whole network. */
  private static final int INGRESSES = 256;

  private static final int RP_FLAGS_AT = Decoder.HEADER_LENGTH + 1;
  private static final byte P_FLAG = 0x2;

  private record Question(int from, int to, int hops, byte[] request) {}

  private final Links links;
  private final Hierarchy network;
  private final Map<InetAddress, Integer> routersById = new HashMap<>();
  private final int[][] neighbours;
  private final Question[] all = new Question[COUNT];

  Questions(Hierarchy network) {
    this.network = network;
    links = new Links(network);
    int routers = network.nodeCount();
    List<IntStream.Builder> far = Stream.generate(IntStream::builder).limit(routers).toList();
    IntStream.range(0, network.linkCount())
        .forEach(link -> far.get(network.from(link)).add(network.to(link)));
    neighbours = far.stream().map(ends -> ends.build().toArray()).toArray(int[][]::new);
    IntStream.range(0, routers).forEach(router -> routersById.put(network.id(router), router));
    SplittableRandom random = new SplittableRandom(1);
    for (int ingress = 0; ingress < INGRESSES; ingress++) {
      int from = random.nextInt(routers);
      int[] hops = hopsFrom(from);
      for (int number = ingress; number < COUNT; number += INGRESSES) {
        int to = (from + 1 + random.nextInt(routers - 1)) % routers;
        Request request =
            Request.of(
                Rp.of(number + 1L),
                new EndPoints(network.id(from), network.id(to)),
                BandwidthObject.ofBps(BPS),
                Metric.minimize(Metric.HOPS));
        all[number] = new Question(from, to, hops[to], Encoder.encode(PcReq.of(request)));
      }
    }
  }

  byte[] request(int number) {
    return all[number].request;
  }

  double meanHops() {
    return Arrays.stream(all).mapToInt(Question::hops).average().orElseThrow();
  }

  /** What is wrong with the reply to a question, if anything is. */
  Optional<String> fault(int number, byte[] reply) {
    // Netphony leaves out the P flag that RFC 5440 §7.4 wants on the RP.
    byte[] mended = reply.clone();
    mended[RP_FLAGS_AT] |= P_FLAG;
    Message message;
    try {
      message = Decoder.decode(ByteBuffer.wrap(mended)).whole();
    } catch (DecodeException e) {
      return Optional.of("cannot be decoded: " + e.getMessage());
    }
    if (!(message instanceof PcRep rep)
        || rep.responses().size() != 1
        || rep.responses().get(0).paths().size() != 1) {
      return Optional.of("is not one path: " + message);
    }
    Question question = all[number];
    List<Integer> route = route(question.from, rep.responses().get(0).paths().get(0).ero().hops());
    for (int i = 1; i < route.size(); i++) {
      int next = route.get(i);
      if (IntStream.of(neighbours[route.get(i - 1)]).noneMatch(router -> router == next)) {
        return Optional.of("has a hop that follows no link: " + message);
      }
    }
    if (route.get(route.size() - 1) != question.to) {
      return Optional.of("does not end at the egress: " + message);
    }
    return route.size() - 1 == question.hops
        ? Optional.empty()
        : Optional.of("has " + (route.size() - 1) + " hops where " + question.hops + " would do");
  }

  /** The routers of an ERO, from the ingress, which Netphony names and Sheaf does not. */
  private List<Integer> route(int ingress, List<Hop> ero) {
    List<Integer> routers = new ArrayList<>(ero.stream().map(this::router).toList());
    if (routers.isEmpty() || routers.get(0) != ingress) {
      routers.add(0, ingress);
    }
    return routers;
  }

  /** The router that has a hop's address, as its id or on an interface; -1 if none has. */
  private int router(Hop hop) {
    if (hop instanceof Hop.Prefix prefix) {
      int link = links.arrivingAt(prefix.address());
      return link < 0 ? routersById.getOrDefault(prefix.address(), -1) : network.to(link);
    }
    return hop instanceof Hop.Unnumbered unnumbered
        ? routersById.getOrDefault(unnumbered.routerId(), -1)
        : -1;
  }

  private int[] hopsFrom(int from) {
    int[] hops = new int[neighbours.length];
    int[] queue = new int[neighbours.length];
    queue[0] = from;
    for (int next = 0, end = 1; next < end; next++) {
      for (int far : neighbours[queue[next]]) {
        if (far != from && hops[far] == 0) {
          hops[far] = hops[queue[next]] + 1;
          queue[end++] = far;
        }
      }
    }
    return hops;
  }
}

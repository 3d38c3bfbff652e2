package org.sheafpce.ted;

import com.google.common.base.Splitter;
import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A small network in one line, for tests and examples: {@code "a-b 10G, b-z 10G metric 5"}.
 *
 * <p>Each item is a link in both directions ({@code a>b} for one), its bandwidth, and any of {@code
 * metric N} (TE and IGP; 10 by default), {@code te N}, {@code igp N}, {@code delay MICROS}, {@code
 * colours MASK}, {@code srlg N} and {@code unnumbered}. A name in brackets, as in {@code a-[x]}, is
 * a LAN. Links are labelled {@code a-b} and {@code b-a}; a parallel one is {@code a-b#2}.
 *
 * <p>The n-th node, from 1, has router id 127.1.0.0 + n, so that it can connect over loopback. It
 * has node SID n in the block from 16000. The k-th item, from 0, has the addresses 10.0.0.0 + 4k +
 * 1 and + 2, or the interface ids 2k + 1 and + 2, and the adjacency SIDs 100000 + 2k and + 1.
 */
public final class Sketch {
  private static final Domain DOMAIN = Domain.isis(2);
  private static final Pattern ENDS = Pattern.compile("(\\w+|\\[\\w+])([->])(\\w+|\\[\\w+])");
  private static final List<LabelRange> SRGB = List.of(new LabelRange(16_000, 80_000));

  private final Map<String, NodeAdvert> nodes = new LinkedHashMap<>();
  private final List<NodeSidAdvert> sids = new ArrayList<>();
  private final Map<String, LinkAdvert> links = new LinkedHashMap<>();
  private final Map<String, String> reverses = new LinkedHashMap<>();
  private int items;

  private Sketch() {}

  public static Sketch parse(String text) {
    Sketch sketch = new Sketch();
    for (String item : Splitter.onPattern("[,\n]").trimResults().omitEmptyStrings().split(text)) {
      try {
        sketch.add(Splitter.onPattern("\\s+").split(item).iterator());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("in '" + item + "': " + e.getMessage(), e);
      }
    }
    return sketch;
  }

  /** The nodes, their SIDs, then the links, each in the order written. */
  public List<Advert> adverts() {
    return Stream.of(nodes.values(), sids, links.values())
        .<Advert>flatMap(part -> part.stream())
        .toList();
  }

  public Topology topology() {
    return Topology.of(adverts());
  }

  /** Gives a TED this network as a complete feed, which the caller can go on to change. */
  public Feed feed(Ted ted) {
    Feed feed = ted.feed("sketch");
    feed.replaceAll(adverts());
    feed.complete();
    ted.snapshot(); // Gives each link its index, even one that is withdrawn at once.
    return feed;
  }

  public NodeAdvert node(String name) {
    return find(nodes, name);
  }

  public InetAddress routerId(String name) {
    return node(name).routerIds().get(0);
  }

  /** One direction, by its label. */
  public LinkAdvert link(String label) {
    return find(links, label);
  }

  /** The link with this label, and its reverse if it has one. */
  public List<LinkAdvert> bothWays(String label) {
    return Stream.concat(Stream.of(label), Stream.ofNullable(reverses.get(label)))
        .map(this::link)
        .toList();
  }

  private static <T> T find(Map<String, T> map, String name) {
    T found = map.get(name);
    if (found == null) {
      throw new IllegalArgumentException("no '" + name + "' among " + map.keySet());
    }
    return found;
  }

  private void add(Iterator<String> words) {
    Matcher ends = ENDS.matcher(words.next());
    if (!ends.matches()) {
      throw new IllegalArgumentException("a link is written a-b or a>b");
    }
    long bps = Bandwidth.parse(value(words)).bps();
    long[] unreserved = new long[LinkAttributes.PRIORITIES];
    Arrays.fill(unreserved, bps);
    LinkAttributes.Builder attributes =
        LinkAttributes.builder().maximum(bps).reservable(bps).unreserved(unreserved);
    attributes.teMetric(10).igpMetric(10);
    int item = items++;
    LinkEnds interfaces =
        LinkEnds.numbered(address(10 << 24, 4 * item + 1), address(10 << 24, 4 * item + 2));
    List<Long> srlgs = new ArrayList<>();
    while (words.hasNext()) {
      String word = words.next();
      switch (word) {
        case "metric" -> {
          long metric = Long.decode(value(words));
          attributes.teMetric(metric).igpMetric(metric);
        }
        case "te" -> attributes.teMetric(Long.decode(value(words)));
        case "igp" -> attributes.igpMetric(Long.decode(value(words)));
        case "delay" -> attributes.delayMicros(Long.decode(value(words)));
        case "colours" -> attributes.colours(Long.decode(value(words)));
        case "srlg" -> srlgs.add(Long.decode(value(words)));
        case "unnumbered" -> interfaces = LinkEnds.unnumbered(2 * item + 1, 2 * item + 2);
        default -> throw new IllegalArgumentException("unknown word '" + word + "'");
      }
    }
    attributes.srlgs(srlgs);
    NodeKey from = declare(ends.group(1));
    NodeKey to = declare(ends.group(3));
    String forward = addLink(from, to, interfaces, attributes, 100_000 + 2 * item);
    if (ends.group(2).equals("-")) {
      String backward = addLink(to, from, interfaces.reversed(), attributes, 100_001 + 2 * item);
      reverses.put(forward, backward);
      reverses.put(backward, forward);
    }
  }

  private static String value(Iterator<String> words) {
    if (!words.hasNext()) {
      throw new IllegalArgumentException("a value is missing at the end");
    }
    return words.next();
  }

  private NodeKey declare(String word) {
    boolean lan = word.startsWith("[");
    String name = lan ? word.substring(1, word.length() - 1) : word;
    if (!nodes.containsKey(name)) {
      NodeKey key = new NodeKey(DOMAIN, name, lan);
      int number = nodes.size() + 1;
      InetAddress id = address(0x7f010000, number);
      if (lan) {
        nodes.put(name, NodeAdvert.of(key, name, List.of()));
      } else {
        nodes.put(name, new NodeAdvert(key, name, List.of(id), false, SRGB, 10));
        sids.add(new NodeSidAdvert(key, id, number));
      }
    }
    return node(name).key();
  }

  private String addLink(
      NodeKey from, NodeKey to, LinkEnds ends, LinkAttributes.Builder attributes, int sid) {
    String plain = from.id() + "-" + to.id();
    String label = plain;
    for (int copy = 2; links.containsKey(label); copy++) {
      label = plain + "#" + copy;
    }
    if (from.lan()) {
      links.put(label, new LinkAdvert(from, to, LinkEnds.UNKNOWN, LinkAttributes.NONE, label));
    } else {
      LinkEnds own = to.lan() ? new LinkEnds(ends.localAddress(), null, ends.localId(), 0) : ends;
      attributes.adjacencySids(to.lan() ? List.of() : List.of(AdjacencySid.of(sid)));
      links.put(label, new LinkAdvert(from, to, own, attributes.build(), label));
    }
    return label;
  }

  private static InetAddress address(int base, int offset) {
    return InetAddresses.fromInteger(base + offset);
  }
}

package org.sheafpce.ted;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;

/** Short ways to write advertisements, and to read a topology with no regard to its indexes. */
public final class Adverts {
  static final LinkAttributes TE =
      LinkAttributes.builder().reservable(10_000_000_000L).igpMetric(10).build();

  private Adverts() {}

  public static InetAddress ip(String address) {
    return address == null ? null : InetAddresses.forString(address);
  }

  static NodeAdvert router(Domain domain, String id, String name, String... routerIds) {
    return NodeAdvert.of(
        NodeKey.router(domain, id), name, Stream.of(routerIds).map(Adverts::ip).toList());
  }

  static LinkAdvert half(NodeKey from, NodeKey to, String local, String remote) {
    return LinkAdvert.of(from, to, LinkEnds.numbered(ip(local), ip(remote)), TE);
  }

  static List<LinkAdvert> link(NodeAdvert one, NodeAdvert other, String near, String far) {
    return List.of(
        half(one.key(), other.key(), near, far), half(other.key(), one.key(), far, near));
  }

  static List<LinkAdvert> onLan(NodeAdvert router, String lanId, String address) {
    NodeKey lan = NodeKey.lan(router.key().domain(), lanId);
    return List.of(
        half(router.key(), lan, address, null),
        LinkAdvert.of(lan, router.key(), LinkEnds.UNKNOWN, LinkAttributes.NONE));
  }

  /** Takes advertisements, and lists of them. */
  static List<Advert> all(Object... parts) {
    return Stream.of(parts)
        .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
        .map(Advert.class::cast)
        .toList();
  }

  /** The usable links, as {@code a>b}. */
  public static List<String> usable(Topology net) {
    return net.links()
        .filter(Link::usable)
        .map(link -> net.node(link.from()).name() + ">" + net.node(link.to()).name())
        .sorted()
        .toList();
  }

  /** All that is known of the nodes and links that work, a line for each. */
  public static List<String> picture(Topology net) {
    Stream<Object> nodes =
        net.nodes()
            .filter(Node::usable)
            .map(
                n ->
                    List.of(
                        n.keys(),
                        n.name(),
                        n.routerIds(),
                        n.overloaded(),
                        n.srgb(),
                        n.sidAdverts(),
                        n.maxSidDepth()));
    Stream<Object> links =
        net.links()
            .filter(Link::alive)
            .map(
                link ->
                    List.of(
                        net.node(link.from()).keys(),
                        net.node(link.to()).keys(),
                        link.ends(),
                        link.attributes(),
                        link.igpMetrics().entrySet().stream()
                            .map(Object::toString)
                            .sorted()
                            .toList(),
                        link.state(),
                        link.reverse().stream().mapToObj(back -> net.link(back).ends()).toList()));
    return Stream.concat(nodes, links).map(Object::toString).sorted().toList();
  }
}

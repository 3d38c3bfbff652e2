package org.sheafpce.ted.ospf;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.AdjacencySid;
import org.sheafpce.ted.Advert;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.LabelRange;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.LinkAttributes;
import org.sheafpce.ted.LinkEnds;
import org.sheafpce.ted.NodeAdvert;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.NodeSidAdvert;

/**
 * Puts one router's LSAs into the TED's terms. Its Router LSA alone says which links exist; the
 * other LSAs, which come later and outlive the links, only add to them.
 */
final class RouterAdverts {
  private final Domain domain;
  private final Ipv4 id;
  private final RouterLsa router;
  private final Area area;
  private final Database database;
  private final List<TeLsa> te;
  private final List<TeLsa.Link> teLinks;
  private final List<ExtendedLinkLsa> extendedLinks;

  RouterAdverts(Domain domain, Ipv4 id, RouterLsa router, Area area, Database database) {
    this.domain = domain;
    this.id = id;
    this.router = router;
    this.area = area;
    this.database = database;
    te = database.bodies(id, TeLsa.class);
    teLinks = te.stream().flatMap(lsa -> lsa.links().stream()).toList();
    extendedLinks = database.bodies(id, ExtendedLinkLsa.class);
  }

  /** Everything but what exists only because of the listener with the given router id. */
  List<Advert> without(Ipv4 listener) {
    var adverts = new ArrayList<Advert>(List.of(node()));
    for (ExtendedPrefixLsa prefixes : database.bodies(id, ExtendedPrefixLsa.class)) {
      for (ExtendedPrefixLsa.NodeSid sid : prefixes.nodeSids()) {
        if (sid.index() >= 0) {
          adverts.add(new NodeSidAdvert(key(id), sid.address().toInetAddress(), sid.index()));
        }
      }
    }
    for (RouterLsa.Link link : router.links()) {
      if (link.type() == RouterLsa.POINT_TO_POINT && !link.id().equals(listener)) {
        adverts.add(link(link, key(link.id()), null));
      } else if (link.type() == RouterLsa.TRANSIT) {
        adverts.addAll(lanLinks(link));
      }
    }
    return adverts;
  }

  private NodeAdvert node() {
    List<RouterInfoLsa> infos = database.bodies(id, RouterInfoLsa.class);
    List<InetAddress> ids =
        Stream.concat(first(te, TeLsa::routerAddress).stream(), Stream.of(id))
            .<InetAddress>map(Ipv4::toInetAddress)
            .toList();
    return NodeAdvert.of(key(id), first(infos, RouterInfoLsa::hostname).orElse(""), ids)
        .withOverloaded(router.host())
        .withSegmentRouting(globalBlock(infos), first(infos, RouterInfoLsa::maxDepth).orElse(0));
  }

  private static List<LabelRange> globalBlock(List<RouterInfoLsa> infos) {
    List<RouterInfoLsa.Range> ranges =
        first(infos, info -> Optional.of(info.globalBlock()).filter(block -> !block.isEmpty()))
            .orElse(List.of());
    // Leaving out one bad range would shift the indexes of those after it.
    if (infos.stream().noneMatch(RouterInfoLsa::shortestPathSr)
        || !ranges.stream().allMatch(range -> LabelRange.isValid(range.first(), range.size()))) {
      return List.of();
    }
    return ranges.stream().map(range -> new LabelRange(range.first(), range.size())).toList();
  }

  private List<LinkAdvert> lanLinks(RouterLsa.Link link) {
    NodeKey lanKey = NodeKey.ospfLan(domain, link.id().toInetAddress());
    Area.Lan lan = area.lans().get(link.id());
    if (lan == null || !lan.members().contains(id)) {
      return List.of(link(link, lanKey, null));
    }
    if (lan.members().size() == 1) {
      return List.of(); // Only listeners share the LAN, so it leads nowhere.
    }
    return List.of(
        link(link, lanKey, lan),
        LinkAdvert.of(lanKey, key(id), LinkEnds.UNKNOWN, LinkAttributes.NONE));
  }

  private LinkAdvert link(RouterLsa.Link link, NodeKey to, Area.@Nullable Lan lan) {
    Optional<TeLsa.Link> teLink = teLinkFor(link);
    LinkAttributes.Builder attributes =
        LinkAttributes.builder().igpMetric(link.metric()).adjacencySids(sids(link, lan));
    teLink.ifPresent(found -> copy(found, attributes));
    return LinkAdvert.of(key(id), to, ends(link, teLink), attributes.build());
  }

  /** The TE link on the same interface. A LAN's link id lags behind a change of its DR. */
  private Optional<TeLsa.Link> teLinkFor(RouterLsa.Link link) {
    List<TeLsa.Link> onInterface = teLinks.stream().filter(t -> isOn(t, link.data())).toList();
    Optional<TeLsa.Link> exact =
        onInterface.stream().filter(t -> t.id().equals(link.id())).findFirst();
    if (exact.isPresent() || link.type() == RouterLsa.TRANSIT) {
      return exact.or(() -> onInterface.stream().findFirst());
    }
    // A TE link may name no interface, or an unnumbered one otherwise than the Router LSA does.
    // Then it counts only if nothing else could be meant.
    List<TeLsa.Link> toNeighbour =
        teLinks.stream()
            .filter(t -> t.id().equals(link.id()) && (t.local().isEmpty() || isUnnumbered(link)))
            .toList();
    long parallel =
        router.links().stream().filter(l -> l.leadsToRouter() && l.id().equals(link.id())).count();
    return toNeighbour.size() == 1 && parallel == 1
        ? Optional.of(toNeighbour.get(0))
        : Optional.empty();
  }

  private static boolean isOn(TeLsa.Link link, Ipv4 addressOrIndex) {
    return link.local().contains(addressOrIndex)
        || (link.localId() != 0 && link.localId() == addressOrIndex.bits());
  }

  /** An interface index stands where the address would, and no address begins with 0. */
  private static boolean isUnnumbered(RouterLsa.Link link) {
    return link.data().bits() >>> 24 == 0;
  }

  private static LinkEnds ends(RouterLsa.Link link, Optional<TeLsa.Link> te) {
    int localId = te.map(TeLsa.Link::localId).orElse(0);
    int remoteId = te.map(TeLsa.Link::remoteId).orElse(0);
    if (isUnnumbered(link) || localId == link.data().bits()) {
      return LinkEnds.unnumbered(localId != 0 ? localId : link.data().bits(), remoteId);
    }
    InetAddress remote =
        te.filter(t -> link.type() == RouterLsa.POINT_TO_POINT)
            .flatMap(t -> t.remote().stream().findFirst())
            .map(Ipv4::toInetAddress)
            .orElse(null);
    return new LinkEnds(link.data().toInetAddress(), remote, localId, remoteId);
  }

  private static void copy(TeLsa.Link link, LinkAttributes.Builder to) {
    link.maximum().flatMap(RouterAdverts::bps).ifPresent(to::maximum);
    link.reservable().flatMap(RouterAdverts::bps).ifPresent(to::reservable);
    long[] unreserved =
        link.unreserved().stream().flatMap(b -> bps(b).stream()).mapToLong(b -> b).toArray();
    if (unreserved.length == LinkAttributes.PRIORITIES) {
      to.unreserved(unreserved);
    }
    link.metric().ifPresent(to::teMetric);
    link.delayMicros().ifPresent(to::delayMicros);
    to.colours(Integer.toUnsignedLong(link.colours()));
    to.srlgs(link.srlgs().stream().map(Integer::toUnsignedLong).toList());
  }

  private static Optional<Long> bps(float bytesPerSecond) {
    return Bandwidth.isBytesPerSecond(bytesPerSecond)
        ? Optional.of(Bandwidth.ofBytesPerSecond(bytesPerSecond).bps())
        : Optional.empty();
  }

  private List<AdjacencySid> sids(RouterLsa.Link link, Area.@Nullable Lan lan) {
    var sids = new ArrayList<AdjacencySid>();
    for (ExtendedLinkLsa lsa : extendedLinks) {
      for (ExtendedLinkLsa.Sid sid : lsa.sids()) {
        if (!sid.linkId().equals(link.id()) || !sid.linkData().equals(link.data())) {
          continue;
        }
        if (link.type() == RouterLsa.POINT_TO_POINT) {
          sids.add(new AdjacencySid(sid.label(), null, sid.backup()));
        } else if (lan != null) {
          Ipv4 neighbour = sid.lanNeighbour().orElse(lan.designated());
          if (lan.members().contains(neighbour) && !neighbour.equals(id)) {
            sids.add(new AdjacencySid(sid.label(), key(neighbour), sid.backup()));
          }
        }
      }
    }
    return sids;
  }

  private NodeKey key(Ipv4 routerId) {
    return NodeKey.ospfRouter(domain, routerId.toInetAddress());
  }

  private static <L, T> Optional<T> first(List<L> lsas, Function<L, Optional<T>> field) {
    return lsas.stream().flatMap(lsa -> field.apply(lsa).stream()).findFirst();
  }
}

package org.sheafpce.daemon;

import com.google.common.net.InetAddresses;
import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sheafpce.daemon.config.TedConfig;
import org.sheafpce.daemon.operations.FeedView;
import org.sheafpce.ted.Advert;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.bgpls.BgpLsFeed;
import org.sheafpce.ted.bgpls.PeerStatus;
import org.sheafpce.ted.ospf.NeighbourState;
import org.sheafpce.ted.ospf.OspfFeed;

/** The configured sources of the topology, as one. */
final class Feeds implements AutoCloseable {
  private final Optional<BgpLsFeed> bgpLs;
  private final Optional<OspfFeed> ospf;
  private final Optional<TedConfig.File> file;
  private final Optional<Feed> fileFeed;

  Feeds(TedConfig config, Ted ted, EventLoopGroup network) {
    bgpLs =
        Optional.ofNullable(config.bgpLs())
            .map(section -> new BgpLsFeed(section.settings(), ted, network));
    ospf = Optional.ofNullable(config.ospf()).map(section -> new OspfFeed(section.settings(), ted));
    file = Optional.ofNullable(config.file());
    fileFeed = file.map(section -> ted.feed("file"));
  }

  void start() throws IOException {
    if (bgpLs.isPresent()) {
      bgpLs.get().start();
    }
    if (ospf.isPresent()) {
      ospf.get().start();
    }
  }

  void replaceFile(List<Advert> adverts) {
    fileFeed.ifPresent(
        feed -> {
          feed.replaceAll(adverts);
          feed.complete();
        });
  }

  Optional<InetSocketAddress> bgpLsAddress() {
    return bgpLs.flatMap(BgpLsFeed::boundAddress);
  }

  List<FeedView> status() {
    List<FeedView> views = new ArrayList<>();
    bgpLs.ifPresent(feed -> feed.status().forEach(peer -> views.add(view(peer))));
    ospf.ifPresent(feed -> feed.status().forEach(port -> views.add(view(port))));
    file.ifPresent(
        section -> views.add(new FeedView("file", section.path().toString(), "up", null)));
    return views;
  }

  @Override
  public void close() {
    bgpLs.ifPresent(BgpLsFeed::close);
    ospf.ifPresent(OspfFeed::close);
  }

  private static FeedView view(PeerStatus peer) {
    boolean up = peer.state() == PeerStatus.State.ESTABLISHED;
    String detail =
        "%s%s; %d updates, %d faults, %d flaps"
            .formatted(
                peer.state(),
                up && !peer.complete() ? ", loading" : "",
                peer.updates(),
                peer.faults(),
                peer.flaps());
    return view("bgp-ls", InetAddresses.toAddrString(peer.address()), up, detail, peer.problem());
  }

  private static FeedView view(OspfFeed.Status port) {
    boolean up =
        port.neighbours().stream().anyMatch(neighbour -> neighbour.state() == NeighbourState.FULL);
    return view(
        "ospf",
        port.name(),
        up,
        "neighbours " + port.neighbours() + "; " + port.lsas() + " LSAs",
        port.problem());
  }

  private static FeedView view(
      String kind, String source, boolean up, String detail, Optional<String> problem) {
    return new FeedView(
        kind,
        source,
        up ? "up" : "down",
        detail + problem.map(text -> "; last problem: " + text).orElse(""));
  }
}

package org.sheafpce.daemon.config;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.bgpls.BgpLsSettings;
import org.sheafpce.ted.ospf.OspfKey;
import org.sheafpce.ted.ospf.OspfSettings;

/** The {@code ted} section: where the topology comes from. */
public record TedConfig(@Nullable BgpLs bgpLs, @Nullable Ospf ospf, @Nullable File file) {
  public TedConfig {
    checkArgument(
        bgpLs != null || ospf != null || file != null,
        "give at least one of bgp-ls, ospf and file");
  }

  /** The {@code ted.bgp-ls} section. */
  public record BgpLs(
      @Key(max = "4294967295") long localAs,
      Inet4Address routerId,
      @Nullable InetSocketAddress listen,
      List<BgpPeer> peers)
      implements Section<BgpLsSettings> {
    @Override
    public BgpLsSettings settings() {
      return new BgpLsSettings(
          localAs, routerId, listen, peers.stream().map(BgpPeer::settings).toList());
    }
  }

  /** One of {@code ted.bgp-ls.peers}. */
  public record BgpPeer(
      @Key(unique = true) InetAddress address,
      @Key(max = "4294967295") long remoteAs,
      @Key(or = "false") boolean passive,
      @Key(or = "179", max = "65535") int port,
      @Nullable InetAddress localAddress,
      @Key(or = "90s", min = "0") Duration holdTime,
      @Key(or = "5s") Duration connectRetry,
      @Nullable Secret md5Secret)
      implements Section<BgpLsSettings.Peer> {
    @Override
    public BgpLsSettings.Peer settings() {
      return new BgpLsSettings.Peer(
          address,
          remoteAs,
          passive,
          port,
          localAddress,
          holdTime,
          connectRetry,
          Secret.textOf(md5Secret));
    }
  }

  /** The {@code ted.ospf} section. */
  public record Ospf(Inet4Address routerId, List<OspfInterface> interfaces)
      implements Section<OspfSettings> {
    @Override
    public OspfSettings settings() {
      return new OspfSettings(routerId, interfaces.stream().map(OspfInterface::settings).toList());
    }
  }

  /** One of {@code ted.ospf.interfaces}. */
  public record OspfInterface(
      @Key(unique = true) String name,
      @Key(or = "0") Area area,
      @Key(or = "normal") OspfSettings.AreaType areaType,
      @Key(or = "broadcast") OspfSettings.Network network,
      @Key(or = "10s") Duration helloInterval,
      @Nullable Duration deadInterval,
      @Key(or = "[]") List<OspfSecret> keys)
      implements Section<OspfSettings.Interface> {
    @Override
    public OspfSettings.Interface settings() {
      return new OspfSettings.Interface(
          name,
          area.id(),
          areaType,
          network,
          helloInterval,
          requireNonNullElse(deadInterval, helloInterval.multipliedBy(4)),
          keys.stream().map(OspfSecret::settings).toList());
    }
  }

  /** An OSPF area's 32 bits, written as a number or with dots. */
  public record Area(int id) {}

  /** One of an OSPF interface's {@code keys}. */
  public record OspfSecret(
      @Key(or = "1", min = "0", max = "255") int id, OspfKey.Algorithm algorithm, Secret secret)
      implements Section<OspfKey> {
    @Override
    public OspfKey settings() {
      return new OspfKey(id, algorithm, secret.reveal());
    }
  }

  /** The {@code ted.file} section, for which a path alone may stand. */
  public record File(Path path, @Nullable Bandwidth defaultCapacity) {}
}

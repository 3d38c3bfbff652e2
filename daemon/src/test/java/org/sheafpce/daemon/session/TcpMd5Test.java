package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.PcReq;

class TcpMd5Test {
  @RegisterExtension final Bench bench = new Bench();

  private static AccessPolicy signedWith(String secret) {
    return new AccessPolicy(
        Bench.ROUTERS, Map.of(Peer.router(1), secret), Optional.empty(), List.of());
  }

  /** The kernel drops a wrongly signed segment in silence, so a refusal shows only as a timeout. */
  private ChannelFuture connect(Optional<String> secret, Duration timeout) {
    InetSocketAddress server = bench.server.boundAddress();
    Bootstrap client =
        new Bootstrap()
            .group(bench.group)
            .channel(EpollSocketChannel.class)
            .handler(new ChannelInboundHandlerAdapter())
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeout.toMillis());
    secret.ifPresent(
        text ->
            client.option(
                EpollChannelOption.TCP_MD5SIG,
                Map.of(server.getAddress(), text.getBytes(StandardCharsets.UTF_8))));
    return client.connect(server, new InetSocketAddress(Peer.router(1), 0)).awaitUninterruptibly();
  }

  private void assertRefused(Optional<String> secret) {
    assertThat(connect(secret, Duration.ofMillis(300)).cause())
        .isInstanceOf(ConnectTimeoutException.class);
  }

  @Test
  void onlyTheRoutersCurrentSecretConnects() throws IOException {
    assumeTrue(Epoll.isAvailable(), "TCP-MD5 needs Linux");
    bench.start(signedWith("old"));
    assertRefused(Optional.of("wrong"));
    assertRefused(Optional.empty());
    var channel = connect(Optional.of("old"), Peer.PATIENCE).syncUninterruptibly().channel();
    Stream.of(Peer.OPEN, Peer.KEEPALIVE)
        .map(Encoder::encode)
        .map(Unpooled::wrappedBuffer)
        .forEach(channel::writeAndFlush);
    assertThat(bench.server.status(bench.session(1)).orElseThrow().md5()).isTrue();
    bench.assertServes(bench.connect(2).open(), 2);

    bench.server.replaceAccess(signedWith("new"));

    assertRefused(Optional.of("old"));
    assertThat(connect(Optional.of("new"), Peer.PATIENCE).isSuccess()).isTrue();
    channel.writeAndFlush(Unpooled.wrappedBuffer(Encoder.encode(PcReq.of(Peer.request(1)))));
    Bench.until(() -> bench.heard.messages(bench.session(1)).size() == 1);
  }

  @Test
  void withoutEpollASecretStopsTheStartRatherThanGoUnused() {
    assertThatThrownBy(
            () ->
                bench.start(
                    PcepSettings.of(Bench.ANY_PORT, signedWith("secret")),
                    NioIoHandler.newFactory()))
        .hasMessageContaining("TCP-MD5 needs Linux");
  }

  @Test
  void aSecretIsNeverShown() {
    assertThat(PcepSettings.of(Bench.ANY_PORT, signedWith("hunter2")).toString())
        .doesNotContain("hunter2");
    assertThatThrownBy(() -> signedWith("hunter2".repeat(12)))
        .hasMessage("the TCP-MD5 secret of 127.1.0.1 must have from 1 to 80 bytes");
  }
}

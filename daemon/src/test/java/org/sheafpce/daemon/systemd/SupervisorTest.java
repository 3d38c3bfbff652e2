package org.sheafpce.daemon.systemd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollDomainDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.unix.DomainDatagramPacket;
import io.netty.channel.unix.DomainSocketAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.operations.Refusal;

@EnabledOnOs(OS.LINUX)
@Timeout(60)
class SupervisorTest {
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
  private final EventLoopGroup group =
      new MultiThreadIoEventLoopGroup(1, EpollIoHandler.newFactory());
  private String socket;

  @BeforeEach
  void listen(@TempDir Path folder) {
    socket = folder.resolve("notify").toString();
    new Bootstrap()
        .group(group)
        .channel(EpollDomainDatagramChannel.class)
        .handler(
            new SimpleChannelInboundHandler<DomainDatagramPacket>() {
              @Override
              protected void channelRead0(
                  ChannelHandlerContext context, DomainDatagramPacket packet) {
                heard.add(packet.content().toString(UTF_8));
              }
            })
        .bind(new DomainSocketAddress(socket))
        .syncUninterruptibly();
  }

  @AfterEach
  void stop() {
    group.shutdownGracefully(0, 1, SECONDS).syncUninterruptibly();
  }

  @Test
  void theWatchdogIsFedOnlyWhileTheEngineAnswers() throws InterruptedException {
    var answers = new SynchronousQueue<Boolean>();
    Supervisor.Probe probe =
        () -> {
          if (!answers.take()) {
            throw new Refusal(Refusal.Reason.UNAVAILABLE, "silent");
          }
        };

    try (var supervisor =
        Supervisor.ready(Map.of("NOTIFY_SOCKET", socket, "WATCHDOG_USEC", "4000"), probe)) {
      assertThat(heard.take()).isEqualTo("READY=1");
      answers.put(false);
      answers.put(false);
      supervisor.reloading(() -> {});
      assertThat(heard.take()).isEqualTo("RELOADING=1");
      assertThat(heard.take()).isEqualTo("READY=1");
      answers.put(true);
      assertThat(heard.take()).isEqualTo("WATCHDOG=1");
    }
    assertThat(heard.take()).isEqualTo("STOPPING=1");
  }

  @Test
  void aSocketThatIsNotThereIsAnError() {
    assertThatThrownBy(() -> NotifySocket.send(socket + ".gone", "READY=1"))
        .isInstanceOf(IOException.class);
  }
}

package org.sheafpce.lab.scale;

import com.google.common.net.InetAddresses;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.Keepalive;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.Report;

/**
 * The baseline of {@link Synchronisation}: a program that accepts PCEP sessions and only decodes
 * what comes. It prints its port, and a line whenever every router has ended a synchronisation.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends its connection.
public final class Sink {
  static final String LISTENING = "listening on ";
  static final String DECODED = "decoded ";

  private final int routers;
  private final AtomicLong reports = new AtomicLong();
  private final AtomicLong ends = new AtomicLong();

  private Sink(int routers) {
    this.routers = routers;
  }

  /** Takes the number of routers. */
  public static void main(String[] args) throws InterruptedException {
    var sink = new Sink(Integer.parseInt(args[0]));
    boolean epoll = Epoll.isAvailable();
    Channel server =
        new ServerBootstrap()
            .group(
                new MultiThreadIoEventLoopGroup(
                    Runtime.getRuntime().availableProcessors(),
                    epoll ? EpollIoHandler.newFactory() : NioIoHandler.newFactory()))
            .channel(epoll ? EpollServerSocketChannel.class : NioServerSocketChannel.class)
            .childHandler(PcepHandler.initializer(() -> sink.new Session()))
            .bind(InetAddresses.forString("127.0.0.1"), 0)
            .sync()
            .channel();
    System.out.println(LISTENING + ((InetSocketAddress) server.localAddress()).getPort());
  }

  private final class Session extends PcepHandler {
    private long count;

    @Override
    void received(ChannelHandlerContext context, Message message) {
      if (message instanceof Open) {
        // With no keepalives, and so no dead timer.
        context.writeAndFlush(Unpooled.wrappedBuffer(open(0), Encoder.encode(new Keepalive())));
      } else if (message instanceof PcRpt report) {
        report.reports().forEach(this::count);
      }
    }

    private void count(Report report) {
      if (!report.endsSync()) {
        count++;
        return;
      }
      reports.addAndGet(count);
      if (ends.incrementAndGet() % routers == 0) {
        System.out.println(DECODED + reports.getAndSet(0));
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      context.close();
    }
  }
}

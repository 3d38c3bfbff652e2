package org.sheafpce.daemon.session;

import com.google.common.base.Throwables;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.sheafpce.pcep.Close;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Keepalive;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.ted.SafeText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One TCP connection from a router, from its admission to its end. What its messages mean is up to
 * its {@link Phase}. Except where noted, it is used on its channel's thread alone.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends in channelInactive.
final class Connection extends ChannelInboundHandlerAdapter {
  /** How long the last messages may take to leave. */
  static final Duration FAREWELL_WAIT = Duration.ofSeconds(2);

  /** How long a router's old session has to prove dead before its new one is refused. */
  static final Duration PROBE_WAIT = Duration.ofMillis(500);

  /** Messages that are sent together leave in one system call, up to so many. */
  private static final int MOST_UNFLUSHED = 256;

  private static final Logger log = LoggerFactory.getLogger(PcepServer.class);

  private final Channel channel;
  private final InetAddress router;
  private final Roster roster;
  private final long id;
  private final boolean md5;
  private final Backlog backlog = new Backlog();
  private final Inbox inbox = new Inbox(this::handOver);
  private final AtomicLong received = new AtomicLong();
  private final AtomicLong sent = new AtomicLong();
  private volatile Optional<String> certificate = Optional.empty();
  private @Nullable Phase phase;
  private @Nullable ScheduledFuture<?> timer;
  private boolean hasPlace;
  private boolean up;
  private boolean ended;

  private Connection(Channel channel, InetAddress router, Roster roster) {
    this.channel = channel;
    this.router = router;
    this.roster = roster;
    this.id = roster.nextId();
    this.md5 = roster.access().md5Secrets().containsKey(router);
  }

  /** Takes charge of a new channel, which must not be reading yet. */
  static void accept(Channel channel, InetAddress router, Roster roster) {
    channel
        .pipeline()
        .addLast(new Framer())
        .addLast("connection", new Connection(channel, router, roster));
  }

  long id() {
    return id;
  }

  InetAddress router() {
    return router;
  }

  Channel channel() {
    return channel;
  }

  Roster roster() {
    return roster;
  }

  boolean isOpen() {
    return !ended;
  }

  /** For any thread. */
  SessionStatus status() {
    return new SessionStatus(md5, certificate, received.get(), sent.get());
  }

  /** Runs a task on the channel's thread, after those given before. For any thread. */
  void execute(Runnable task) {
    try {
      channel.eventLoop().execute(task);
    } catch (RejectedExecutionException e) {
      log.debug("the network threads have stopped, and closed their connections", e);
    }
  }

  /** Ends the connection by Sheaf's own choice. For any thread. */
  void dismiss(String reason) {
    execute(() -> end(reason, up ? List.of(Close.of(Close.NO_EXPLANATION)) : List.of()));
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    seekAdmission();
  }

  private void seekAdmission() {
    switch (roster.admit(this)) {
      case ADMITTED -> {
        hasPlace = true;
        AccessPolicy access = roster.access();
        enter(
            access.tls().isPresent()
                ? TlsStart.begin(this, access.tls().get(), access.requiresTls(router))
                : Opening.begin(this));
      }
      case WAIT -> after(PROBE_WAIT, this::seekAdmission);
      case UNLISTED -> refuse(Counter.REFUSED_UNLISTED, "it is not in the allow list", List.of());
      case SECOND_SESSION ->
          refuse(
              Counter.REFUSED_SECOND_SESSION,
              "it has a session already",
              List.of(PcErr.of(ErrorCode.SECOND_SESSION)));
      case FULL ->
          refuse(
              Counter.REFUSED_SESSION_LIMIT,
              "the limit of " + roster.settings().maxSessions() + " sessions is reached",
              List.of(PcErr.of(ErrorCode.UNACCEPTABLE_OPEN)));
      case SHUT -> end("Sheaf is shutting down", List.of());
    }
  }

  private void refuse(Counter counter, String reason, List<Message> farewell) {
    roster.add(counter, 1);
    end(reason, farewell);
  }

  void enter(Phase next) {
    phase = next;
    adjustReading();
  }

  void certifiedAs(String subject) {
    certificate = Optional.of(subject);
  }

  /** Starts the connection's one timer, in place of any that is running. */
  void after(Duration delay, Runnable task) {
    cancelTimer();
    timer = channel.eventLoop().schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel(false);
    }
  }

  long nanoTime() {
    return channel.eventLoop().ticker().nanoTime();
  }

  /** Makes this a session, once each side has accepted the other's Open. */
  void establish(Open ours, Open theirs) {
    if (!roster.open(this)) {
      return;
    }
    cancelTimer();
    up = true;
    int deadTimer = theirs.keepalive() == 0 ? 0 : theirs.deadTimer();
    // Behind the framer, so that only a whole message is a sign of life.
    channel
        .pipeline()
        .addBefore("connection", null, new IdleStateHandler(deadTimer, ours.keepalive(), 0))
        .addBefore("connection", null, new FlushConsolidationHandler(MOST_UNFLUSHED, true));
    enter(new Established(this, theirs));
    roster.add(Counter.SESSIONS_OPENED, 1);
    int weight = hold(0);
    roster.listener().up(id, router, theirs, () -> execute(() -> handled(weight)));
  }

  /** Hands a message of this size to the listener, by the end of the read that brought it. */
  void deliver(Message message, int length) {
    inbox.add(message, hold(length));
  }

  private void handOver(Message message, int weight) {
    roster.listener().message(id, message, () -> execute(() -> handled(weight)));
  }

  private int hold(int length) {
    int weight = Backlog.weight(length);
    backlog.delivered(weight, roster.places());
    adjustReading();
    return weight;
  }

  private void handled(int weight) {
    excuseSilence();
    backlog.handled(weight);
    adjustReading();
    vacateIfDone();
  }

  /** While Sheaf does not read, the router's dead timer starts again whenever a backlog moves. */
  private void excuseSilence() {
    IdleStateHandler timers =
        backlog.mayRead() ? null : channel.pipeline().get(IdleStateHandler.class);
    if (timers != null) {
      timers.resetReadTimeout();
    }
  }

  private void adjustReading() {
    if (!ended) {
      channel.config().setAutoRead(backlog.mayRead());
    }
  }

  void send(Message message) {
    if (ended) {
      return;
    }
    if (backlog.routerIsStuck()) {
      end("the router does not read what is sent to it", List.of());
    } else {
      write(message);
    }
  }

  private ChannelFuture write(Message message) {
    byte[] bytes;
    try {
      bytes = Encoder.encode(message);
    } catch (IllegalArgumentException e) {
      roster.warn(router, "a message to it was dropped: " + e.getMessage());
      return channel.newSucceededFuture();
    }
    int weight = Backlog.weight(bytes.length);
    sent.incrementAndGet();
    roster.add(Counter.MESSAGES_SENT, 1);
    roster.add(Counter.ERRORS_SENT, message instanceof PcErr ? 1 : 0);
    backlog.queued(weight);
    adjustReading();
    return channel
        .writeAndFlush(Unpooled.wrappedBuffer(bytes))
        .addListener(
            done -> {
              excuseSilence();
              backlog.written(weight);
              adjustReading();
            });
  }

  /** Ends the connection with an error, which an open session follows with a Close. */
  void fail(PcErr error) {
    end(
        error.code().toString(),
        up ? List.of(error, Close.of(Close.NO_EXPLANATION)) : List.of(error));
  }

  /** Sends the farewell and closes. Nothing is received or sent afterwards. */
  void end(String reason, List<Message> farewell) {
    if (ended) {
      return;
    }
    ended = true;
    if (up) {
      inbox.flush();
      roster.listener().down(id, SafeText.of(reason));
    } else {
      roster.add(Counter.OPENINGS_FAILED, hasPlace ? 1 : 0);
      roster.warn(router, "no session: " + reason);
    }
    roster.leave(this);
    after(FAREWELL_WAIT, channel::close);
    ChannelFuture last = channel.newSucceededFuture();
    for (Message message : farewell) {
      last = write(message);
    }
    last.addListener(done -> channel.close());
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object frame) {
    if (!ended && phase != null) {
      received.incrementAndGet();
      roster.add(Counter.MESSAGES_RECEIVED, 1);
      phase.receive((Framer.Frame) frame);
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    inbox.flush();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof IdleStateEvent idle) {
      if (idle.state() == IdleState.WRITER_IDLE) {
        send(new Keepalive());
      } else if (!backlog.listenerIsBehind()) {
        end(
            "the router was silent until its dead timer expired",
            List.of(Close.of(Close.DEAD_TIMER)));
      }
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable thrown) {
    Throwable cause = thrown.getCause() == null ? thrown : thrown.getCause();
    if (cause instanceof DecodeException fault && phase != null) {
      roster.add(Counter.MALFORMED_MESSAGES, 1);
      end("malformed message: " + fault.getMessage(), phase.farewell(fault));
    } else if (cause instanceof SSLException) {
      end("TLS failed: " + Throwables.getRootCause(cause).getMessage(), List.of());
    } else if (thrown instanceof IOException) {
      end("the connection failed: " + thrown.getMessage(), List.of());
    } else {
      log.error("a PCEP connection met a bug", thrown);
      end("internal error: " + thrown, List.of());
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    end("the router closed the connection", List.of());
    cancelTimer();
    vacateIfDone();
  }

  /** A place is kept until the listener has caught up, so that reconnecting piles nothing up. */
  private void vacateIfDone() {
    if (hasPlace && !channel.isActive() && backlog.allHandled()) {
      hasPlace = false;
      roster.vacate();
    }
  }
}

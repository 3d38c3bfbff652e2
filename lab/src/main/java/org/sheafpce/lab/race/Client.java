package org.sheafpce.lab.race;

import com.google.common.primitives.ImmutableLongArray;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Puts {@link Questions} to a PCE over several sessions, from one thread. It does little while the
 * clock runs, since it shares the cores with the PCE: replies are judged afterwards, and one that
 * repeats its question's last reply, byte for byte, shares that verdict.
 */
final class Client implements Closeable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private record Reply(int question, byte[] bytes) {}

  private final Questions questions;
  private final Selector selector = Selector.open();
  private final List<Line> lines = new ArrayList<>();

  /** Per question, when it was asked; 0 unless it waits for its reply. */
  private final long[] askedAt = new long[Questions.COUNT];

  private final byte[][] lastReply = new byte[Questions.COUNT][];
  private final List<Reply> unjudged = new ArrayList<>();
  private int nextQuestion;
  private int outstanding;

  Client(Questions questions) throws IOException {
    this.questions = questions;
  }

  /** Opens a session from this router's address. */
  void connect(InetAddress router, InetSocketAddress pce) throws IOException {
    lines.add(Line.open(router, pce, PATIENCE, selector));
  }

  /**
   * Keeps so many requests outstanding, shared among the sessions, for so long; then waits for the
   * rest, and judges all replies.
   *
   * @throws IOException if a reply is wrong, or does not come
   */
  Lap run(int window, Duration time) throws IOException {
    ImmutableLongArray.Builder waits = ImmutableLongArray.builder();
    long began = System.nanoTime();
    for (int i = 0; i < window; i++) {
      ask(lines.get(i % lines.size()), began);
    }
    for (Line line : lines) {
      line.keepAlive();
      line.flush();
    }
    while (outstanding > 0) {
      if (selector.select(PATIENCE.toMillis()) == 0) {
        throw new IOException(
            outstanding + " requests had no reply within " + PATIENCE.toSeconds() + " s");
      }
      for (SelectionKey key : selector.selectedKeys()) {
        Line line = (Line) key.attachment();
        List<byte[]> replies = line.read();
        long now = System.nanoTime();
        for (byte[] reply : replies) {
          waits.add(now - answered(reply));
          if (now - began < time.toNanos()) {
            ask(line, now);
          }
        }
        line.flush();
      }
      selector.selectedKeys().clear();
    }
    Duration took = Duration.ofNanos(System.nanoTime() - began);
    judge();
    return new Lap(waits.build().toArray(), took);
  }

  private void ask(Line line, long now) {
    do {
      nextQuestion = (nextQuestion + 1) % Questions.COUNT;
    } while (askedAt[nextQuestion] != 0);
    askedAt[nextQuestion] = now;
    outstanding++;
    line.queue(questions.request(nextQuestion));
  }

  /** Notes a reply, and returns when its question was asked. */
  private long answered(byte[] reply) throws IOException {
    long number = Line.requestId(reply) - 1;
    if (number < 0 || number >= Questions.COUNT || askedAt[(int) number] == 0) {
      throw new IOException("a reply came to request " + (number + 1) + ", which awaited none");
    }
    int question = (int) number;
    if (!Arrays.equals(reply, lastReply[question])) {
      lastReply[question] = reply;
      unjudged.add(new Reply(question, reply));
    }
    long asked = askedAt[question];
    askedAt[question] = 0;
    outstanding--;
    return asked;
  }

  private void judge() throws IOException {
    for (Reply reply : unjudged) {
      Optional<String> fault = questions.fault(reply.question, reply.bytes);
      if (fault.isPresent()) {
        throw new IOException("the reply to request " + (reply.question + 1) + " " + fault.get());
      }
    }
    unjudged.clear();
  }

  @Override
  public void close() throws IOException {
    for (Line line : lines) {
      line.close();
    }
    selector.close();
  }
}

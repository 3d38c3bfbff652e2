package org.sheafpce.lab.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A Java program in a process of its own, under a {@link Probe}. */
public final class Jvm implements Closeable {
  /** The heap, and the options of the systemd unit other than its heap. */
  public static final List<String> OPTIONS = List.of("-Xmx2g", "-XX:+ExitOnOutOfMemoryError");

  private static final int MOST_UNREAD_LINES = 1_000;
  private static final int STOP_SECONDS = 20;
  private static final int LAST_WORDS = 3;
  private static final long QUIET_MILLIS = 60;

  private final String name;
  private final Process process;
  private final Path log;
  private final BlockingQueue<String> answers = new LinkedBlockingQueue<>(1);
  private final BlockingQueue<String> output = new LinkedBlockingQueue<>(MOST_UNREAD_LINES);

  /**
   * The collections that the JVM made by itself.
   *
   * @param peakBytes the most heap that one left in use, old garbage included
   */
  record Pauses(long peakBytes, double longestSeconds) {}

  /** {@code program} is a main class and its arguments. Its temporary files go in the folder. */
  Jvm(
      String name,
      Path folder,
      List<String> options,
      List<Path> jars,
      List<String> program,
      String logLevel)
      throws IOException {
    this.name = name;
    log = folder.resolve("stderr");
    List<String> classPath = new ArrayList<>(List.of(System.getProperty("java.class.path")));
    jars.forEach(jar -> classPath.add(jar.toString()));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(OPTIONS);
    command.addAll(List.of("-Djava.io.tmpdir=" + folder, "-Djna.tmpdir=" + folder));
    command.addAll(options);
    command.addAll(
        List.of("-cp", String.join(File.pathSeparator, classPath), Probe.class.getName()));
    command.addAll(program);
    var builder = new ProcessBuilder(command).redirectError(log.toFile());
    builder.environment().put("SHEAF_LOG", logLevel);
    builder.environment().remove("NOTIFY_SOCKET");
    process = builder.start();
    var reader = new Thread(this::read, name + " output");
    reader.setDaemon(true);
    reader.start();
  }

  /** Where its standard error goes. */
  public Path log() {
    return log;
  }

  public Usage usage() throws IOException, InterruptedException {
    long[] answer = ask(Probe.Question.USAGE);
    return new Usage(answer[0] / 1e9, answer[1] / 1e9, answer[2]);
  }

  /** The bytes of heap that a full collection leaves in use. */
  public long liveHeap() throws IOException, InterruptedException {
    return ask(Probe.Question.LIVE_HEAP)[0];
  }

  /** Those since this was last asked. */
  Pauses pauses() throws IOException, InterruptedException {
    long[] answer = ask(Probe.Question.PAUSES);
    return new Pauses(answer[0], answer[1] / 1e3);
  }

  /** Waits until its Java threads use under 2 % of a core for 60 ms, and returns the usage then. */
  public Usage awaitQuiet() throws IOException, InterruptedException {
    var patience = new Patience(name + " to fall quiet");
    for (Usage before = usage(); ; ) {
      patience.pause(QUIET_MILLIS);
      Usage now = usage();
      if (now.since(before).threadSeconds() < 0.02 * QUIET_MILLIS / 1e3) {
        return now;
      }
      before = now;
    }
  }

  /** Waits until it accepts a connection there. */
  public void awaitListener(InetSocketAddress address) throws IOException, InterruptedException {
    var patience = new Patience(name + " to listen");
    while (true) {
      requireAlive();
      try (var knock = new Socket()) {
        knock.connect(address);
        return;
      } catch (ConnectException e) {
        patience.pause(QUIET_MILLIS);
      }
    }
  }

  /** Waits for a line of standard output that starts so, and returns the rest of it. */
  String awaitLine(String start) throws IOException, InterruptedException {
    while (true) {
      String line = take(output);
      if (line.startsWith(start)) {
        return line.substring(start.length());
      }
    }
  }

  /**
   * Returns only if it still runs.
   *
   * @throws IOException with its last words
   */
  public void requireAlive() throws IOException {
    if (!process.isAlive()) {
      List<String> words =
          new ArrayList<>(last(new String(Files.readAllBytes(log), UTF_8).lines().toList()));
      words.addAll(last(List.copyOf(output)));
      throw new IOException(
          "%s ended with status %d: %s"
              .formatted(name, process.exitValue(), String.join(" | ", words)));
    }
  }

  /** Sends SIGTERM first, so that a flight recording is written. */
  @Override
  public void close() {
    // Process.destroy would close the probe's input too.
    process.toHandle().destroy();
    process.onExit().completeOnTimeout(process, STOP_SECONDS, TimeUnit.SECONDS).join();
    process.destroyForcibly().onExit().join();
  }

  private static List<String> last(List<String> lines) {
    return lines.subList(Math.max(0, lines.size() - LAST_WORDS), lines.size());
  }

  private synchronized long[] ask(Probe.Question question)
      throws IOException, InterruptedException {
    requireAlive();
    process.getOutputStream().write((question + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
    return Splitter.on(' ').splitToStream(take(answers)).mapToLong(Long::parseLong).toArray();
  }

  private String take(BlockingQueue<String> lines) throws IOException, InterruptedException {
    var patience = new Patience(name + " to answer");
    while (true) {
      requireAlive();
      String line = lines.poll(100, TimeUnit.MILLISECONDS);
      if (line != null) {
        return line;
      }
      patience.pause(0);
    }
  }

  private void read() {
    try (BufferedReader in = process.inputReader(UTF_8)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.startsWith(Probe.ANSWER)) {
          answers.offer(line.substring(Probe.ANSWER.length()));
        } else {
          output.offer(line);
        }
      }
    } catch (IOException e) {
      output.offer(e.toString());
    }
  }
}

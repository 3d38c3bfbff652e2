package org.sheafpce.lab.scale;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import com.google.common.io.Closer;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.sun.management.UnixOperatingSystemMXBean;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * What a {@link Part} works with: it starts processes, takes down figures, and clears up after the
 * part, also when the JVM is told to stop.
 */
public final class Bench {
  /** Open files beside the sessions: jars, the store, selectors. */
  private static final int SPARE_FILES = 400;

  private final Options options;
  private final Consumer<String> progress;
  private final List<String> setup = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final Closer closer = Closer.create();
  private volatile boolean closed;

  /**
   * How to run.
   *
   * @param scale what sizes are multiplied by; 1 is the full size
   * @param mainClass the class that takes {@code serve --config FILE}
   * @param jvmOptions for the daemon and its baselines, after {@link Jvm#OPTIONS}
   */
  public record Options(double scale, String mainClass, List<String> jvmOptions) {}

  private Bench(Options options, Consumer<String> progress) {
    this.options = options;
    this.progress = progress;
  }

  /** Runs a part, and clears up. {@code progress} hears what it is doing. */
  public static Result run(String name, Part part, Options options, Consumer<String> progress)
      throws IOException, InterruptedException {
    var bench = new Bench(options, text -> progress.accept(name + ": " + text));
    Runtime.getRuntime().addShutdownHook(new Thread(bench::closeOnExit, "bench clean-up"));
    String failure = null;
    try {
      part.run(bench);
    } catch (IOException | RuntimeException e) {
      // A part whose processes were ended under it fails in any way at all.
      bench.requireOpen();
      Throwables.throwIfUnchecked(e);
      failure = Objects.requireNonNullElse(e.getMessage(), e.toString());
    } finally {
      bench.close();
    }
    return new Result(name, List.copyOf(bench.setup), List.copyOf(bench.figures), failure);
  }

  /** A full size at this run's scale, and at least 1. */
  public int scaled(int full) {
    return (int) Math.max(1, Math.round(full * options.scale()));
  }

  /** Adds a paragraph to what all the part's figures have in common. */
  public void describe(String paragraph) {
    setup.add(oneLine(paragraph));
  }

  public void report(Figure figure) {
    figures.add(
        new Figure(
            figure.name(),
            figure.value(),
            figure.unit(),
            oneLine(figure.method()),
            figure.baseline(),
            figure.target()));
    progress(figure.name() + ": " + figure.unit().format(figure.value()));
  }

  public void progress(String text) {
    progress.accept(text);
  }

  /** A new folder, which goes when the part ends. */
  public synchronized Path folder() throws IOException {
    requireOpen();
    Path folder = Files.createTempDirectory("sheaf-bench");
    closer.register(
        () -> MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE));
    return folder;
  }

  /** Work that writes to a folder. */
  interface Writing<T> {
    T call() throws IOException;
  }

  /** Holds the clearing up off meanwhile, so that it leaves no file behind. */
  synchronized <T> T undisturbed(Writing<T> work) throws IOException {
    requireOpen();
    return work.call();
  }

  /** The daemon's JVM options, as words. */
  public String jvmOptions() {
    return String.join(" ", Iterables.concat(Jvm.OPTIONS, options.jvmOptions()));
  }

  /** Closes this when the part ends. It may be closed earlier too. */
  public synchronized <T extends Closeable> T own(T resource) throws IOException {
    if (closed) {
      resource.close();
    }
    requireOpen();
    return closer.register(resource);
  }

  /**
   * Starts a program with the daemon's JVM options.
   *
   * @param jars what it needs beside Sheaf's own class path
   * @param program its main class and arguments
   */
  public Jvm startJvm(String name, List<Path> jars, List<String> program) throws IOException {
    return own(new Jvm(name, folder(), options.jvmOptions(), jars, program, "off"));
  }

  /**
   * Starts a daemon with an empty store, and logs in to it.
   *
   * @param settings configuration keys, as in {@code pcep.keepalive}, and their values
   * @param logLevel as {@code SHEAF_LOG} takes it
   */
  public DaemonProcess startDaemon(Map<String, ?> settings, String logLevel)
      throws IOException, InterruptedException {
    return startDaemon(folder(), settings, logLevel);
  }

  DaemonProcess startDaemon(Path folder, Map<String, ?> settings, String logLevel)
      throws IOException, InterruptedException {
    DaemonProcess.Launcher launcher =
        config -> {
          var program = List.of(options.mainClass(), "serve", "--config", config.toString());
          return own(
              new Jvm("the daemon", folder, options.jvmOptions(), List.of(), program, logLevel));
        };
    return own(new DaemonProcess(folder, settings, launcher));
  }

  /** Refuses to go on unless this process, and so each that it starts, may open these sockets. */
  public void requireSockets(int sockets) throws IOException {
    if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system
        && system.getMaxFileDescriptorCount() < sockets + SPARE_FILES) {
      throw new IOException(
          "%,d sessions need about %,d open files, and the limit is %,d; raise it, as with 'ulimit -n %d' in a shell that may, or lower --scale"
              .formatted(
                  sockets,
                  sockets + SPARE_FILES,
                  system.getMaxFileDescriptorCount(),
                  sockets + SPARE_FILES));
    }
  }

  private static String oneLine(String text) {
    return text.strip().replace('\n', ' ');
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new InterruptedIOException("the bench was stopped");
    }
  }

  private synchronized void close() throws IOException {
    closed = true;
    closer.close();
  }

  private void closeOnExit() {
    try {
      close();
    } catch (IOException e) {
      progress("could not clear up: " + e.getMessage());
    }
  }
}

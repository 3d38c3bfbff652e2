package org.sheafpce.app.interop;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/**
 * Hosts in network namespaces of their own, which nothing connects to the machine's network.
 * Closing it removes them, and leaves only their programs' logs, under {@code target/interop}.
 */
final class Testbed implements AutoCloseable {
  private static final Path ROOT = Path.of(System.getProperty("sheaf.root"));

  private final Path scratch;
  private final Path logs;
  private final List<Host> hosts = new CopyOnWriteArrayList<>();

  Testbed(String name) throws IOException {
    scratch = Files.createTempDirectory("sheaf-");
    // Routing daemons give up root, and must still reach their folders.
    Files.setPosixFilePermissions(scratch, PosixFilePermissions.fromString("rwxr-xr-x"));
    logs = Files.createDirectories(ROOT.resolve("app/target/interop").resolve(name));
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** Waits for long enough that only a real failure runs out of time. */
  static ConditionFactory await(String what) {
    return Awaitility.await(what)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(400))
        .atMost(Duration.ofSeconds(90));
  }

  /** A file under {@code interop/}, with each <code>${name}</code> filled in. */
  static String template(String file, Map<String, ?> values) throws IOException {
    return Pattern.compile("\\$\\{(\\w+)}")
        .matcher(Files.readString(ROOT.resolve("interop").resolve(file)))
        .replaceAll(name -> Matcher.quoteReplacement(values.get(name.group(1)).toString()));
  }

  Host host(String name) throws IOException {
    Path home = Files.createDirectory(scratch.resolve(name));
    var host = new Host(name, scratch.getFileName() + "-" + name, home, logs);
    hosts.add(host);
    host.ip("link set lo up");
    return host;
  }

  @Override
  public synchronized void close() {
    Lists.reverse(hosts).forEach(Host::close);
    hosts.clear();
    try {
      if (Files.exists(scratch)) {
        MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

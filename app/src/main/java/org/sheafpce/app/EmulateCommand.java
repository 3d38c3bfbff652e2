package org.sheafpce.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.emulator.Shell;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.ted.file.Printable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "emulate",
    description = {
      "Run an emulated network against a PCE.",
      "Commands come from standard input; help lists them. It runs until quit or a signal."
    })
@SuppressWarnings("NullAway.Init")
final class EmulateCommand implements Callable<Integer> {
  private static final int MAX_LINE = 4096;

  @Spec private CommandSpec command;
  @Mixin private NetworkOption network;

  @Option(
      names = "--pce",
      paramLabel = "ADDRESS:PORT",
      defaultValue = "127.0.0.1:4189",
      converter = Endpoint.class,
      description = "Where the routers open PCEP sessions (${DEFAULT-VALUE}).")
  private InetSocketAddress pce;

  @Option(
      names = "--bgp-ls",
      paramLabel = "ADDRESS:PORT",
      defaultValue = "127.0.0.1:1790",
      converter = Endpoint.class,
      description = "Where the topology is sent (${DEFAULT-VALUE}).")
  private InetSocketAddress bgpLs;

  @Option(
      names = "--bgp-source",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.2",
      converter = Address.class,
      description = "The address that it is sent from (${DEFAULT-VALUE}).")
  private Inet4Address bgpSource;

  @Option(
      names = "--as",
      paramLabel = "N",
      description = "The AS of both BGP peers (${DEFAULT-VALUE}).")
  private long as = 65_000;

  @Option(
      names = "--first-router-id",
      paramLabel = "ADDRESS",
      defaultValue = "127.1.0.1",
      converter = Address.class,
      description =
          "The routers' addresses run on from this one, and must be this host's (${DEFAULT-VALUE}).")
  private Inet4Address firstRouterId;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (as < 1 || as > 0xFFFF_FFFFL) {
      throw new ParameterException(command.commandLine(), "--as must be from 1 to 4294967295");
    }
    PrintWriter err = command.commandLine().getErr();
    var layout = Layout.of(network.read(err), firstRouterId);
    try (var emulator = new Emulator(layout, Timing.DEFAULT, System.nanoTime())) {
      emulator.connectFeed(bgpLs, bgpSource, as);
      emulator.connectRouters(pce);
      Failures.say(
          err,
          "emulating %d nodes and %d links; type help for the commands"
              .formatted(layout.nodes().size(), layout.links().size() / 2));
      if (!obey(new Shell(emulator), new InputStreamReader(System.in, UTF_8))) {
        Thread.currentThread().join();
      }
    }
    return 0;
  }

  /** Runs commands, and says whether they ended with quit. */
  private boolean obey(Shell shell, Reader in) throws IOException {
    for (String line = readLine(in); line != null; line = readLine(in)) {
      if (line.strip().equals("quit")) {
        return true;
      }
      try {
        if (line.length() > MAX_LINE) {
          throw new IllegalArgumentException("a command has at most " + MAX_LINE + " characters");
        }
        shell
            .execute(line)
            .forEach(output -> command.commandLine().getOut().println(Printable.of(output)));
      } catch (IllegalArgumentException e) {
        Failures.say(command.commandLine().getErr(), String.valueOf(e.getMessage()));
      }
    }
    return false;
  }

  /** A line, cut off just past the limit; null at the end of the input. */
  private static @Nullable String readLine(Reader in) throws IOException {
    var line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        return line.isEmpty() ? null : line.toString();
      }
      if (line.length() <= MAX_LINE) {
        line.append((char) next);
      }
    }
    return line.toString();
  }

  static final class Address implements ITypeConverter<Inet4Address> {
    @Override
    public Inet4Address convert(String text) {
      InetAddress address =
          InetAddresses.isInetAddress(text) ? InetAddresses.forString(text) : null;
      if (address instanceof Inet4Address ipv4) {
        return ipv4;
      }
      throw new TypeConversionException(Printable.quote(text) + " is not an IPv4 address");
    }
  }

  static final class Endpoint implements ITypeConverter<InetSocketAddress> {
    @Override
    public InetSocketAddress convert(String text) {
      try {
        HostAndPort parts = HostAndPort.fromString(text);
        return new InetSocketAddress(
            new Address().convert(parts.getHost()), parts.getPortOrDefault(-1));
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            Printable.quote(text) + " is not an IPv4 address and a port");
      }
    }
  }
}

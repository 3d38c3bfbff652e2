package org.sheafpce.app;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Profile;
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
      "Run an emulated network against one PCE or several.",
      "Commands come from standard input; help lists them. It runs until quit or a signal."
    })
@SuppressWarnings("NullAway.Init")
final class EmulateCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private NetworkOption network;

  @Option(
      names = "--pce",
      paramLabel = "ADDRESS:PORT",
      defaultValue = "127.0.0.1:4189",
      converter = Endpoint.class,
      description =
          "Where the routers open PCEP sessions (${DEFAULT-VALUE}). Repeat it for each PCE, the preferred first.")
  private List<InetSocketAddress> pces;

  @Option(
      names = "--bgp-ls",
      paramLabel = "ADDRESS:PORT",
      defaultValue = "127.0.0.1:1790",
      converter = Endpoint.class,
      description = "Where the topology is sent (${DEFAULT-VALUE}). Repeat it for each PCE.")
  private List<InetSocketAddress> bgpLs;

  @Option(
      names = "--bgp-source",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.2",
      converter = Address.class,
      description = "The address that it is sent from (${DEFAULT-VALUE}).")
  private Inet4Address bgpSource;

  @Option(
      names = "--redelegation-timeout",
      paramLabel = "SECONDS",
      description = "How long a delegation outlasts its session (${DEFAULT-VALUE}).")
  private int redelegationSeconds = (int) (Profile.DEFAULT.redelegationMillis() / 1000);

  @Option(
      names = "--state-timeout",
      paramLabel = "SECONDS",
      description = "How long what a PCE has set up outlasts its control (${DEFAULT-VALUE}).")
  private int stateSeconds = (int) (Profile.DEFAULT.stateTimeoutMillis() / 1000);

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
    if (redelegationSeconds < 0 || stateSeconds < redelegationSeconds) {
      throw new ParameterException(
          command.commandLine(), "--redelegation-timeout must be from 0 to --state-timeout");
    }
    requireDistinct("--pce", pces);
    requireDistinct("--bgp-ls", bgpLs);
    PrintWriter err = command.commandLine().getErr();
    var layout = Layout.of(network.read(err), firstRouterId);
    try (var emulator = new Emulator(layout, Timing.DEFAULT, System.nanoTime())) {
      Profile profile =
          Profile.DEFAULT.withTimeouts(1000L * redelegationSeconds, 1000L * stateSeconds);
      emulator.act(net -> net.routers().forEach(router -> router.setProfile(profile)));
      for (int pce = 0; pce < bgpLs.size(); pce++) {
        emulator.connectFeed(pce, bgpLs.get(pce), bgpSource, as);
      }
      for (int pce = 0; pce < pces.size(); pce++) {
        emulator.connectRouters(pce, pces.get(pce));
      }
      Failures.say(
          err,
          "emulating %d nodes and %d links; type help for the commands"
              .formatted(layout.nodes().size(), layout.links().size() / 2));
      new NetworkConsole(emulator, command.commandLine().getOut(), err).run();
    }
    return 0;
  }

  private void requireDistinct(String option, List<InetSocketAddress> addresses) {
    if (Set.copyOf(addresses).size() < addresses.size()) {
      throw new ParameterException(command.commandLine(), option + " names one address twice");
    }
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

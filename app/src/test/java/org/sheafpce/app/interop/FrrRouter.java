package org.sheafpce.app.interop;

import static org.sheafpce.app.interop.Testbed.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** FRR on a host of its own. Router n has the id 192.0.2.n, and the node SID n. */
final class FrrRouter {
  /** FRR has no option for some of its files. These mounts are seen by the one program only. */
  private static final String WITH_OWN_FOLDERS =
      "mount -t tmpfs none /run && mount -t tmpfs none /var/tmp && exec \"$@\"";

  final int number;
  final String id;
  final Host host;

  FrrRouter(Testbed testbed, int number) throws IOException {
    this.number = number;
    id = "192.0.2." + number;
    host = testbed.host("r" + number);
    host.ip("address add " + id + "/32 dev lo");
    // pathd puts off connecting to a PCE until the router has an IPv6 id as well.
    host.ip("address add 2001:db8::" + number + "/128 dev lo");
    Files.createFile(host.home.resolve("vtysh.conf"));
    host.run("chown", "frr:frr", host.home.toString());
  }

  Process start(String daemon, String... options) throws IOException {
    Path vty = host.home.resolve(daemon + ".vty");
    Files.deleteIfExists(vty);
    var command = new ArrayList<>(List.of("sh", "-c", WITH_OWN_FOLDERS, "sh"));
    command.addAll(List.of("/usr/lib/frr/" + daemon, "--vty_port=0", "--log=stdout"));
    command.add("--config_file=/dev/null");
    command.add("--pid_file=" + host.home.resolve(daemon + ".pid"));
    command.add("--socket=" + host.home.resolve("zebra.api"));
    command.add("--vty_socket=" + host.home);
    command.addAll(List.of(options));
    Process process = host.start(daemon, command);
    await(host.name + " runs " + daemon)
        .failFast("it ended; see " + host.log(daemon), () -> !process.isAlive())
        .until(() -> Files.exists(vty));
    return process;
  }

  void configure(String lines) throws IOException {
    Path file = Files.writeString(host.home.resolve("change.conf"), lines);
    vtysh("--inputfile", file.toString());
  }

  String show(String what) {
    return vtysh("--command", "show " + what);
  }

  JsonNode showJson(String what) throws IOException {
    return new ObjectMapper().readTree(show(what + " json"));
  }

  private String vtysh(String option, String value) {
    String home = host.home.toString();
    return host.run(
        "vtysh", "--vty_socket", home, "--config_dir", home, "--histfile=/dev/null", option, value);
  }
}

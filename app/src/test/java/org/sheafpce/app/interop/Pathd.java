package org.sheafpce.app.interop;

import static org.sheafpce.app.interop.Testbed.template;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** FRR's PCC, and what it says that it holds. */
final class Pathd {
  private final FrrRouter router;

  Pathd(FrrRouter router, String pce) throws IOException {
    this.router = router;
    router.start("pathd", "-M", "pathd_pcep");
    // No show command prints the labels of a path that came from a PCE, but this log does.
    router.configure("debug pathd pcep path\n");
    router.configure(template("frr/pcc.conf", Map.of("id", router.id, "pce", pce)));
  }

  /** Configures a policy whose path the router asks the PCE for. */
  void request(String name, int colour, String endpoint, long bps) throws IOException {
    router.configure(
        template(
            "frr/policy.conf",
            Map.of("name", name, "colour", colour, "endpoint", endpoint, "bandwidth", bps / 8)));
  }

  String policies() {
    return router.show("sr-te policy detail");
  }

  /** The label stack of a candidate path, as the router last reported it. */
  List<Integer> labels(String name) throws IOException {
    String log = Files.readString(router.host.log("pathd"));
    String last =
        Pattern.compile("(?s)Sending path " + Pattern.quote(name) + ":.*?metrics:")
            .matcher(log)
            .results()
            .reduce((earlier, later) -> later)
            .map(report -> report.group())
            .orElse("");
    return Pattern.compile("label: (\\d+)")
        .matcher(last)
        .results()
        .map(label -> Integer.valueOf(label.group(1)))
        .toList();
  }

  int sent(String message) {
    return count(message, 1);
  }

  int received(String message) {
    return count(message, 2);
  }

  private int count(String message, int column) {
    return Pattern.compile("Message " + message + ": +(\\d+) +(\\d+)")
        .matcher(router.show("sr-te pcep session"))
        .results()
        .mapToInt(row -> Integer.parseInt(row.group(column)))
        .findFirst()
        .orElseThrow();
  }
}

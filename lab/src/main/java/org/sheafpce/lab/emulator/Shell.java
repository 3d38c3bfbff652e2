package org.sheafpce.lab.emulator;

import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Network;
import org.sheafpce.pcep.LoadBalancing;
import org.sheafpce.ted.Bandwidth;

/** The commands with which a person plays the network's operator, and its bad luck. */
public final class Shell {
  private static final int MOST_LSPS_IN_A_REPLY = 16;

  private final Emulator emulator;
  private final List<Form> forms;

  /** A command. In its syntax a word in capitals stands for an argument. */
  private record Form(String syntax, String purpose, Function<List<String>, List<String>> action) {}

  private interface Change {
    void apply(Network network, List<String> arguments);
  }

  public Shell(Emulator emulator) {
    this.emulator = emulator;
    forms =
        List.of(
            change(
                "fail link LINK",
                "by its label, or as A:B",
                (net, a) -> net.setUp(net.layout().link(a.get(0)), false)),
            change(
                "restore link LINK", "", (net, a) -> net.setUp(net.layout().link(a.get(0)), true)),
            change(
                "fail router ROUTER",
                "by its name or id",
                (net, a) -> net.setUp(net.router(a.get(0)), false)),
            change("restore router ROUTER", "", (net, a) -> net.setUp(net.router(a.get(0)), true)),
            change(
                "add NAME FROM TO BANDWIDTH CONTROL",
                "configure an LSP: delegated, reported or hidden",
                (net, a) ->
                    net.router(a.get(1))
                        .configure(a.get(0), a.get(2), bps(a.get(3)), control(a.get(4)))),
            change(
                "resize NAME FROM BANDWIDTH",
                "",
                (net, a) -> net.router(a.get(1)).resize(a.get(0), bps(a.get(2)))),
            change("remove NAME FROM", "", (net, a) -> net.router(a.get(1)).remove(a.get(0))),
            change(
                "request NAME FROM TO BANDWIDTH",
                "send a PCReq with LOAD-BALANCING, and set up its paths",
                (net, a) ->
                    net.router(a.get(1))
                        .request(
                            a.get(0),
                            a.get(2),
                            bps(a.get(3)),
                            LoadBalancing.of(MOST_LSPS_IN_A_REPLY, 0))),
            change(
                "traffic FROM TO BANDWIDTH",
                "offer traffic, for auto-bandwidth to follow",
                (net, a) -> net.router(a.get(0)).offerTraffic(a.get(1), bps(a.get(2)))),
            new Form("show lsps", "", a -> emulator.ask(Shell::lsps)),
            new Form("show delegations", "", a -> emulator.ask(Shell::delegations)),
            new Form("show links", "", a -> emulator.ask(Shell::links)),
            new Form("show sessions", "", a -> sessions()),
            new Form("help", "", a -> help()));
  }

  /**
   * Runs one line, and returns the lines to print.
   *
   * @throws IllegalArgumentException in words for the user
   */
  public List<String> execute(String line) {
    List<String> typed = words(line);
    if (typed.isEmpty()) {
      return List.of();
    }
    for (Form form : forms) {
      List<String> syntax = words(form.syntax());
      int keywords =
          (int) syntax.stream().filter(word -> Character.isLowerCase(word.charAt(0))).count();
      if (typed.size() >= keywords
          && typed.subList(0, keywords).equals(syntax.subList(0, keywords))) {
        if (typed.size() != syntax.size()) {
          throw new IllegalArgumentException("write it as: " + form.syntax());
        }
        return form.action().apply(typed.subList(keywords, typed.size()));
      }
    }
    throw new IllegalArgumentException("no such command; help lists them");
  }

  private Form change(String syntax, String purpose, Change change) {
    return new Form(
        syntax,
        purpose,
        arguments -> {
          emulator.act(network -> change.apply(network, arguments));
          return List.of();
        });
  }

  private List<String> help() {
    return Stream.concat(
            forms.stream().map(form -> "%-36s %s".formatted(form.syntax(), form.purpose()).strip()),
            Stream.of("quit"))
        .toList();
  }

  private List<String> sessions() {
    return emulator.sessions().entrySet().stream()
        .map(session -> "%-24s %s".formatted(session.getKey(), session.getValue()))
        .toList();
  }

  private static List<String> lsps(Network network) {
    return network.lsps().stream().map(lsp -> describe(network, lsp)).toList();
  }

  private static String describe(Network network, LspState lsp) {
    String path =
        lsp.up()
            ? network.routersOn(lsp).stream().map(Layout.Node::name).collect(joining(" "))
            : "down, from %s to %s".formatted(lsp.ingress().name(), lsp.egress().name());
    String control = lsp.control().name().toLowerCase(Locale.ROOT);
    return "%-24s %-9s %14s  %s"
        .formatted(lsp.name(), control, new Bandwidth(lsp.bandwidth()), path);
  }

  private static List<String> delegations(Network network) {
    return network.lsps().stream()
        .filter(lsp -> lsp.control() == Control.CREATED || lsp.control() == Control.DELEGATED)
        .map(
            lsp -> {
              OptionalInt pce = network.router(lsp.ingress().name()).holder(lsp.name());
              return "%-24s %s"
                  .formatted(lsp.name(), pce.isEmpty() ? "no PCE" : "PCE " + (pce.getAsInt() + 1));
            })
        .toList();
  }

  private static List<String> links(Network network) {
    Layout layout = network.layout();
    return layout.links().stream()
        .map(
            link ->
                "%-16s %-4s %14s of %-14s %s:%s"
                    .formatted(
                        link.label(),
                        network.isUp(link) ? "up" : "down",
                        new Bandwidth(network.reserved(link)),
                        new Bandwidth(link.capacity()),
                        layout.node(link.from()).name(),
                        layout.node(link.to()).name()))
        .toList();
  }

  private static Control control(String word) {
    return switch (word) {
      case "delegated" -> Control.DELEGATED;
      case "reported" -> Control.REPORTED;
      case "hidden" -> Control.HIDDEN;
      default -> throw new IllegalArgumentException(word + " is not delegated, reported or hidden");
    };
  }

  private static long bps(String text) {
    return Bandwidth.parse(text).bps();
  }

  private static List<String> words(String text) {
    return Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(text);
  }
}

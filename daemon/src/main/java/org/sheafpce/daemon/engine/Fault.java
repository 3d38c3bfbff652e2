package org.sheafpce.daemon.engine;

import com.google.common.net.InetAddresses;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.ErrorObject;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/**
 * Why an order failed, or an LSP went down.
 *
 * @param signalling whether a link on the path may be to blame
 */
record Fault(String words, boolean signalling, Optional<Tlv.RsvpError> rsvp) {
  private static final int ADMISSION_CONTROL = 1;

  static Fault of(String words, boolean signalling) {
    return new Fault(words, signalling, Optional.empty());
  }

  static Fault of(ErrorObject error) {
    Optional<Tlv.RsvpError> rsvp =
        error.tlvs().stream()
            .filter(Tlv.RsvpError.class::isInstance)
            .map(Tlv.RsvpError.class::cast)
            .findFirst();
    return new Fault(
        error.code().toString(),
        rsvp.isPresent() || error.code().equals(ErrorCode.SIGNALLING_ERROR),
        rsvp);
  }

  static Optional<Fault> of(Lsp lsp) {
    Optional<Tlv.LspError> error = lsp.error().filter(code -> code.code() != 0);
    if (error.isEmpty() && lsp.rsvpError().isEmpty()) {
      return Optional.empty();
    }
    Tlv.LspError code = error.orElse(Tlv.LspError.RSVP_ERROR);
    boolean signalling =
        lsp.rsvpError().isPresent()
            || List.of(Tlv.LspError.RSVP_ERROR, Tlv.LspError.PREEMPTED, Tlv.LspError.UNKNOWN_REASON)
                .contains(code);
    return Optional.of(new Fault(code.words(), signalling, lsp.rsvpError()));
  }

  /** Whether the fault may have been for want of bandwidth. */
  boolean mayLackBandwidth() {
    return signalling && rsvp.map(error -> error.code() == ADMISSION_CONTROL).orElse(true);
  }

  /**
   * The link to blame. A router admits an LSP onto the link that leaves it; the egress has only the
   * last.
   */
  OptionalInt blame(Topology topology, List<Path> paths) {
    int router = router(topology).map(Node::index).orElse(Router.UNTIED);
    int[] links = paths.stream().flatMapToInt(path -> IntStream.of(path.links())).toArray();
    OptionalInt leaving =
        IntStream.of(links).filter(link -> topology.link(link).from() == router).findFirst();
    return leaving.isPresent()
        ? leaving
        : IntStream.of(links).filter(link -> topology.link(link).to() == router).findFirst();
  }

  /** The link to blame or, where none is named, every link of the paths. */
  List<Integer> suspects(Topology topology, List<Path> paths) {
    OptionalInt blamed = blame(topology, paths);
    return (blamed.isPresent()
            ? blamed.stream()
            : paths.stream().flatMapToInt(path -> IntStream.of(path.links())))
        .boxed()
        .toList();
  }

  String describe(Topology topology) {
    return words
        + rsvp.map(
                error ->
                    ": "
                        + error.words()
                        + " at "
                        + router(topology)
                            .map(Node::name)
                            .orElse(InetAddresses.toAddrString(error.node())))
            .orElse("");
  }

  private Optional<Node> router(Topology topology) {
    return rsvp.map(Tlv.RsvpError::node)
        .flatMap(
            address ->
                topology
                    .router(address)
                    .or(
                        () ->
                            topology
                                .linkByLocalAddress(address)
                                .map(link -> topology.node(link.from()))));
  }
}

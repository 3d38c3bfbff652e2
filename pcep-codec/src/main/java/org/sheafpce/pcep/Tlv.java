package org.sheafpce.pcep;

import java.net.InetAddress;
import java.util.List;
import java.util.OptionalInt;

/** A TLV of a PCEP object. One of unknown type, or of the wrong size, is {@link Unknown}. */
public sealed interface Tlv {
  /** Why there is no path (RFC 5440 §7.5); the bits are named in {@link NoPath}. */
  record NoPathVector(int flags) implements Tlv {}

  /** How long an overload will last (RFC 5440 §7.14). */
  record OverloadDuration(long seconds) implements Tlv {}

  /** A request that an SVEC names and that never came (RFC 5440 §7.15). */
  record RequestMissing(long requestId) implements Tlv {}

  /** The objective functions that a PCE offers (RFC 5541 §2.1). */
  record ObjectiveFunctions(List<Integer> codes) implements Tlv {
    public ObjectiveFunctions {
      codes = List.copyOf(codes);
    }
  }

  /** Offers stateful PCEP (RFC 8231 §7.1.1, RFC 8281 §4.1). */
  record StatefulCapability(int flags) implements Tlv {
    private static final int UPDATES = 0x1;
    private static final int INSTANTIATION = 0x4;

    public static StatefulCapability of(boolean updates, boolean instantiation) {
      return new StatefulCapability((updates ? UPDATES : 0) | (instantiation ? INSTANTIATION : 0));
    }

    boolean updates() {
      return (flags & UPDATES) != 0;
    }

    boolean instantiation() {
      return (flags & INSTANTIATION) != 0;
    }
  }

  /**
   * An LSP's name (RFC 8231 §7.3.2), less any trailing NULs. It is read as UTF-8, or failing that
   * as Latin-1, and may hold control characters.
   */
  record SymbolicName(String name) implements Tlv {}

  /** RSVP's identity of one instance of an LSP (RFC 8231 §7.3.1), all of one address family. */
  record LspIdentifiers(
      InetAddress sender,
      int lspId,
      int tunnelId,
      InetAddress extendedTunnelId,
      InetAddress endpoint)
      implements Tlv {
    /** With the sender as extended tunnel id, as routers have it. */
    public static LspIdentifiers of(
        InetAddress sender, int lspId, int tunnelId, InetAddress endpoint) {
      return new LspIdentifiers(sender, lspId, tunnelId, sender, endpoint);
    }

    /** Whether all is zero, which stands for every instance. */
    public boolean allZero() {
      return lspId == 0
          && tunnelId == 0
          && sender.isAnyLocalAddress()
          && extendedTunnelId.isAnyLocalAddress()
          && endpoint.isAnyLocalAddress();
    }
  }

  /** Why an LSP is down, or an update failed (RFC 8231 §7.3.3). */
  record LspError(long code) implements Tlv {
    public static final LspError UNKNOWN_REASON = new LspError(1);
    public static final LspError LIMIT_REACHED = new LspError(2);
    public static final LspError TOO_MANY_UPDATES = new LspError(3);
    public static final LspError UNACCEPTABLE_PARAMETERS = new LspError(4);
    public static final LspError INTERNAL_ERROR = new LspError(5);
    public static final LspError ADMIN_DOWN = new LspError(6);
    public static final LspError PREEMPTED = new LspError(7);
    public static final LspError RSVP_ERROR = new LspError(8);

    public String words() {
      return switch ((int) code) {
        case 1 -> "unknown reason";
        case 2 -> "limit of PCE-controlled LSPs reached";
        case 3 -> "too many pending updates";
        case 4 -> "unacceptable parameters";
        case 5 -> "internal error in the router";
        case 6 -> "administratively down";
        case 7 -> "preempted";
        case 8 -> "RSVP signalling error";
        default -> "LSP error " + code;
      };
    }
  }

  /**
   * RSVP's ERROR_SPEC (RFC 8231 §7.3.4, RFC 2205 Appendix A.5).
   *
   * @param node a router id or interface address of the router that found the error
   */
  record RsvpError(InetAddress node, int flags, int code, int value) implements Tlv {
    /** Admission control found too little bandwidth. */
    public static RsvpError noBandwidth(InetAddress node) {
      return new RsvpError(node, 0, 1, 2);
    }

    /** The next strict hop is not a neighbour. */
    public static RsvpError badStrictNode(InetAddress node) {
      return new RsvpError(node, 0, 24, 2);
    }

    /** What went wrong, by RFC 2205 Appendix B and RFC 3209 §4.5. */
    public String words() {
      return switch (code) {
        case 1 -> value == 2 ? "requested bandwidth unavailable" : "admission control failure";
        case 2 -> value == 5 ? "preempted" : "policy control failure";
        case 12 -> "preempted";
        case 24 -> routingProblem();
        default -> "RSVP error " + code + "/" + value;
      };
    }

    private String routingProblem() {
      return switch (value) {
        case 1 -> "bad explicit route";
        case 2 -> "bad strict node";
        case 3 -> "bad loose node";
        case 4 -> "bad first hop";
        case 5 -> "no route to the destination";
        case 7 -> "routing loop";
        case 9 -> "label allocation failure";
        default -> "routing problem " + value;
      };
    }
  }

  /** Offers SR-MPLS, with the most labels that a router can push (RFC 8664 §4.1.2). */
  record SrCapability(int flags, int maxDepth) implements Tlv {
    private static final int UNLIMITED = 0x1;

    /** What a PCE must send (RFC 8664 §5.1). */
    public static final SrCapability OF_PCE = new SrCapability(UNLIMITED, 0);

    /** The limit on the label stack, unless the sender says that it has none. */
    public OptionalInt depthLimit() {
      return (flags & UNLIMITED) != 0 ? OptionalInt.empty() : OptionalInt.of(maxDepth);
    }
  }

  /** The {@link SetupType} of one request or LSP (RFC 8408 §4). */
  record PathSetupType(int type) implements Tlv {}

  /** The setup types that a speaker offers (RFC 8408 §3). */
  record SetupTypes(List<Integer> types, List<Tlv> subTlvs) implements Tlv {
    public SetupTypes {
      types = Lists.atLeastOne(types, "setup type");
      subTlvs = List.copyOf(subTlvs);
    }
  }

  /**
   * Offers several paths in one LSP (RFC 10066 §4.1.1).
   *
   * @param maxPaths 0 for no limit
   */
  record MultipathCapability(int maxPaths, int flags) implements Tlv {
    private static final int WEIGHTS = 0x1;

    public static MultipathCapability weighted(int maxPaths) {
      return new MultipathCapability(maxPaths, WEIGHTS);
    }

    /** Whether the paths may have unequal shares. */
    public boolean weights() {
      return (flags & WEIGHTS) != 0;
    }
  }

  /** A path's share of its LSP's traffic (RFC 10066 §3.3). */
  record MultipathWeight(long weight) implements Tlv {}

  /** Any other TLV, without its padding. */
  record Unknown(int type, Octets value) implements Tlv {}
}

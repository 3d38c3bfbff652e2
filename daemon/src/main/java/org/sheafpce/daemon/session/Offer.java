package org.sheafpce.daemon.session;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.sheafpce.daemon.request.ObjectiveCodes;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Tlv;

/** What Sheaf offers in its Open, and what it accepts in a router's. */
final class Offer {
  /** The most seconds that an Open can state. */
  static final int LONGEST_TIMER = 255;

  static final List<Integer> SETUP_TYPES = List.of(SetupType.RSVP_TE, SetupType.SR);

  private Offer() {}

  static Open of(PcepSettings settings, long connection) {
    int keepalive = (int) settings.keepalive().toSeconds();
    return Open.of(
        keepalive,
        keepalive == 0 ? 0 : (int) settings.deadTimer().toSeconds(),
        (int) (connection & 0xff),
        Tlv.StatefulCapability.of(true, true),
        new Tlv.SetupTypes(SETUP_TYPES, List.of(Tlv.SrCapability.OF_PCE)),
        new Tlv.ObjectiveFunctions(ObjectiveCodes.OFFERED),
        // Last, because some routers read no TLV after one that they do not know.
        Tlv.MultipathCapability.weighted(0));
  }

  /** The error for an Open that no negotiation can mend (RFC 8408 §5, RFC 8664 §5.1). */
  static Optional<ErrorCode> refusal(Open open) {
    if (SETUP_TYPES.stream().noneMatch(open::offers)) {
      return Optional.of(ErrorCode.MISMATCHED_SETUP_TYPE);
    }
    if (open.offers(SetupType.SR) && open.segmentRouting().isEmpty()) {
      return Optional.of(ErrorCode.SR_CAPABILITY_MISSING);
    }
    // In its earlier place, outside the list of setup types, a depth of zero meant no limit.
    boolean listed = open.tlvs().stream().anyMatch(Tlv.SetupTypes.class::isInstance);
    return open.segmentRouting()
        .filter(sr -> listed && sr.depthLimit().equals(OptionalInt.of(0)))
        .map(sr -> ErrorCode.ZERO_DEPTH);
  }

  /** Whether keepalives at the stated pace can keep the session up. */
  static boolean timersWork(Open open) {
    return open.keepalive() == 0 || open.deadTimer() == 0 || open.deadTimer() >= open.keepalive();
  }

  /** The same Open with the dead timer that RFC 5440 §7.3 recommends. */
  static Open withWorkingTimers(Open open) {
    return new Open(
        open.keepalive(),
        Math.min(4 * open.keepalive(), LONGEST_TIMER),
        open.sessionId(),
        open.tlvs());
  }
}

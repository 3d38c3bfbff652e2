package org.sheafpce.pcep;

import java.util.HashMap;
import java.util.Map;

/** The type and value of a PCEP error. */
public record ErrorCode(int type, int value) {
  private static final Map<ErrorCode, String> WORDS = new HashMap<>();

  // RFC 5440 §7.15
  public static final ErrorCode INVALID_OPEN =
      named(1, 1, "invalid Open, or another message in its place");
  public static final ErrorCode OPEN_WAIT_EXPIRED = named(1, 2, "no Open in time");
  public static final ErrorCode UNACCEPTABLE_OPEN = named(1, 3, "unacceptable session parameters");
  public static final ErrorCode NEGOTIABLE_OPEN =
      named(1, 4, "unacceptable but negotiable session parameters");
  public static final ErrorCode STILL_UNACCEPTABLE_OPEN =
      named(1, 5, "second Open still unacceptable");
  public static final ErrorCode UNACCEPTABLE_PROPOSAL =
      named(1, 6, "unacceptable counter-proposal");
  public static final ErrorCode KEEP_WAIT_EXPIRED = named(1, 7, "no answer to the Open in time");
  public static final ErrorCode CAPABILITY_NOT_SUPPORTED = named(2, 0, "capability not supported");
  public static final ErrorCode UNKNOWN_OBJECT_CLASS = named(3, 1, "unknown object class");
  public static final ErrorCode UNKNOWN_OBJECT_TYPE = named(3, 2, "unknown object type");
  public static final ErrorCode UNSUPPORTED_OBJECT_CLASS = named(4, 1, "unsupported object class");
  public static final ErrorCode UNSUPPORTED_OBJECT_TYPE = named(4, 2, "unsupported object type");
  public static final ErrorCode RP_MISSING = named(6, 1, "RP object missing");
  public static final ErrorCode RRO_MISSING = named(6, 2, "RRO missing from a reoptimisation");
  public static final ErrorCode END_POINTS_MISSING = named(6, 3, "END-POINTS object missing");
  public static final ErrorCode SYNCHRONIZED_REQUEST_MISSING =
      named(7, 0, "synchronised request missing");
  public static final ErrorCode UNKNOWN_REQUEST = named(8, 0, "unknown request");
  public static final ErrorCode SECOND_SESSION = named(9, 1, "a session exists already");
  public static final ErrorCode P_FLAG_MISSING = named(10, 1, "P flag not set");

  // RFC 5541 §3.1.1, RFC 8233 §3.1.4
  public static final ErrorCode UNKNOWN_PARAMETER = named(3, 4, "unknown parameter");
  public static final ErrorCode UNSUPPORTED_PARAMETER = named(4, 4, "unsupported parameter");
  public static final ErrorCode UNSUPPORTED_PERFORMANCE_CONSTRAINT =
      named(4, 5, "unsupported network performance constraint");

  // RFC 8231 §8.5
  public static final ErrorCode LSP_MISSING = named(6, 8, "LSP object missing");
  public static final ErrorCode ERO_MISSING = named(6, 9, "ERO missing");
  public static final ErrorCode SRP_MISSING = named(6, 10, "SRP object missing");
  public static final ErrorCode LSP_IDENTIFIERS_MISSING = named(6, 11, "LSP identifiers missing");
  public static final ErrorCode NOT_DELEGATED = named(19, 1, "the LSP is not delegated");
  public static final ErrorCode UPDATE_NOT_NEGOTIATED =
      named(19, 2, "update on a session that is not stateful");
  public static final ErrorCode UNKNOWN_PLSP_ID = named(19, 3, "unknown PLSP-ID");
  public static final ErrorCode REPORT_NOT_NEGOTIATED =
      named(19, 5, "report on a session that is not stateful");
  public static final ErrorCode REPORT_NOT_PROCESSED =
      named(20, 1, "the PCE cannot process a report");
  public static final ErrorCode SYNCHRONIZATION_FAILED =
      named(20, 5, "the router cannot complete state synchronisation");

  // RFC 8281 §8.5
  public static final ErrorCode NAME_MISSING = named(10, 8, "symbolic path name missing");
  public static final ErrorCode LSP_LIMIT_REACHED =
      named(19, 6, "limit of PCE-initiated LSPs reached");
  public static final ErrorCode CANNOT_REVOKE =
      named(19, 7, "the delegation of a PCE-initiated LSP cannot be revoked");
  public static final ErrorCode NONZERO_PLSP_ID = named(19, 8, "non-zero PLSP-ID in a create");
  public static final ErrorCode NOT_PCE_INITIATED = named(19, 9, "the LSP is not PCE-initiated");
  public static final ErrorCode RATE_LIMIT_REACHED =
      named(19, 10, "too many PCE-initiated operations");
  public static final ErrorCode NAME_IN_USE = named(23, 1, "the LSP's name is in use");
  public static final ErrorCode UNACCEPTABLE_PARAMETERS =
      named(24, 1, "unacceptable LSP parameters");
  public static final ErrorCode INTERNAL_ERROR = named(24, 2, "internal error in the router");
  public static final ErrorCode SIGNALLING_ERROR = named(24, 3, "signalling error");

  // RFC 8253 §3.2, §3.3
  public static final ErrorCode LATE_START_TLS = named(25, 1, "StartTLS after another message");
  public static final ErrorCode START_TLS_EXPECTED =
      named(25, 2, "another message in place of StartTLS");
  public static final ErrorCode TLS_REQUIRED = named(25, 3, "TLS failed, and is required");
  public static final ErrorCode TLS_UNAVAILABLE =
      named(25, 4, "TLS is not available; a plain session is");
  public static final ErrorCode START_TLS_WAIT_EXPIRED = named(25, 5, "no StartTLS in time");

  // RFC 8408 §3, §5
  public static final ErrorCode MALFORMED_OBJECT = named(10, 11, "malformed object");
  public static final ErrorCode UNSUPPORTED_SETUP_TYPE =
      named(21, 1, "unsupported path setup type");
  public static final ErrorCode MISMATCHED_SETUP_TYPE = named(21, 2, "mismatched path setup type");

  // RFC 8664 §8.4
  public static final ErrorCode TOO_MANY_SEGMENTS = named(10, 3, "too many segments");
  public static final ErrorCode MIXED_ERO = named(10, 5, "the ERO mixes segments with other hops");
  public static final ErrorCode EMPTY_ERO_SEGMENT =
      named(10, 6, "an ERO segment has neither SID nor NAI");
  public static final ErrorCode EMPTY_RRO_SEGMENT =
      named(10, 7, "an RRO segment has neither SID nor NAI");
  public static final ErrorCode DEPTH_EXCEEDS_SESSION =
      named(10, 9, "the SID depth exceeds the session's");
  public static final ErrorCode MIXED_RRO = named(10, 10, "the RRO mixes segments with other hops");
  public static final ErrorCode SR_CAPABILITY_MISSING = named(10, 12, "SR capability missing");
  public static final ErrorCode UNSUPPORTED_NAI_TYPE = named(10, 13, "unsupported NAI type");
  public static final ErrorCode ZERO_DEPTH = named(10, 21, "the maximum SID depth is zero");

  // RFC 10066 §4, §5
  public static final ErrorCode CONFLICTING_PATH_ID = named(10, 38, "two paths have one path id");
  public static final ErrorCode UNEXPECTED_PATH_ATTRIB =
      named(10, 45, "PATH-ATTRIB without the multipath capability");
  public static final ErrorCode UNSUPPORTED_MULTIPATH =
      named(19, 36, "unsupported multipath capability");
  public static final ErrorCode LOAD_BALANCING_WITH_MULTIPATH =
      named(19, 38, "LOAD-BALANCING and multipath in one request");

  // Errors that only a peer sends need words but no name.
  static {
    named(5, 1, "policy forbids computed metrics");
    named(5, 2, "policy forbids strict paths");
    named(5, 3, "policy forbids the objective function");
    named(5, 4, "policy forbids naming the objective function");
    named(10, 2, "bad label value");
    named(10, 4, "bad label format");
    named(10, 14, "unknown SID");
    named(10, 15, "the NAI cannot be resolved to a SID");
    named(10, 16, "no SRGB found");
    named(10, 17, "the SID index exceeds the SRGB");
    named(10, 18, "no SRLB found");
    named(10, 19, "the SID index exceeds the SRLB");
    named(10, 20, "inconsistent SIDs");
    named(19, 21, "non-empty path in a composite candidate path");
    named(19, 37, "invalid opposite-direction path mapping");
    named(23, 2, "speaker identity on an LSP that is not PCE-initiated");
  }

  private static ErrorCode named(int type, int value, String words) {
    ErrorCode code = new ErrorCode(type, value);
    WORDS.put(code, words);
    return code;
  }

  public String words() {
    return WORDS.getOrDefault(this, "unknown error");
  }

  /** The words and the numbers, as in "unknown PLSP-ID (PCErr 19/3)". */
  @Override
  public String toString() {
    return words() + " (PCErr " + type + "/" + value + ")";
  }
}

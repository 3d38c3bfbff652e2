package org.sheafpce.ted.ospf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A Router Information LSA (RFC 7770).
 *
 * @param shortestPathSr whether the router offers Segment Routing with algorithm 0
 * @param maxDepth the most labels that it can push
 */
record RouterInfoLsa(
    Optional<String> hostname,
    boolean shortestPathSr,
    List<Range> globalBlock,
    List<Range> localBlock,
    Optional<Integer> maxDepth)
    implements LsaBody {
  static final int OPAQUE_TYPE = 4;

  private static final int HOSTNAME = 7; // RFC 5642 §3.1
  private static final int ALGORITHMS = 8; // RFC 8665 §3.1
  private static final int GLOBAL_BLOCK = 9; // RFC 8665 §3.2
  private static final int NODE_DEPTH = 12; // RFC 8476 §2
  private static final int LOCAL_BLOCK = 14; // RFC 8665 §3.3

  private static final int FIRST_LABEL = 1;
  private static final int BASE_MPLS_DEPTH = 1;
  private static final int MAX_HOSTNAME_LENGTH = 255;

  /** A run of labels. */
  record Range(int first, int size) {}

  static RouterInfoLsa read(ByteBuffer in) {
    List<Tlv> tlvs = Tlv.readAll(in);
    return new RouterInfoLsa(
        Tlv.first(tlvs, HOSTNAME).map(RouterInfoLsa::text).filter(name -> !name.isEmpty()),
        Tlv.first(tlvs, ALGORITHMS).map(RouterInfoLsa::listsShortestPath).orElse(false),
        ranges(tlvs, GLOBAL_BLOCK),
        ranges(tlvs, LOCAL_BLOCK),
        Tlv.first(tlvs, NODE_DEPTH).flatMap(RouterInfoLsa::depth));
  }

  private static String text(ByteBuffer in) {
    in.limit(Math.min(in.limit(), MAX_HOSTNAME_LENGTH));
    return CharMatcher.is('\0').trimTrailingFrom(UTF_8.decode(in));
  }

  private static boolean listsShortestPath(ByteBuffer in) {
    while (in.hasRemaining()) {
      if (in.get() == 0) {
        return true;
      }
    }
    return false;
  }

  private static List<Range> ranges(List<Tlv> tlvs, int type) {
    var ranges = new ArrayList<Range>();
    for (ByteBuffer in : Tlv.all(tlvs, type)) {
      int size = in.getInt() >>> 8;
      List<ByteBuffer> firsts = Tlv.all(Tlv.readAll(in), FIRST_LABEL);
      if (size > 0 && firsts.size() == 1) {
        ByteBuffer first = firsts.get(0);
        ranges.add(new Range(Tlv.label(first).orElseGet(first::getInt), size));
      }
    }
    return ranges;
  }

  private static Optional<Integer> depth(ByteBuffer in) {
    while (in.hasRemaining()) {
      int type = in.get();
      int depth = in.get() & 0xff;
      // FRR 8 sends the depth under the reserved type 0, and then two bytes of padding.
      if (type == BASE_MPLS_DEPTH || (type == 0 && depth > 0)) {
        return Optional.of(depth);
      }
    }
    return Optional.empty();
  }
}

package org.sheafpce.pcep;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A subobject of an ERO, RRO, IRO or XRO. */
public sealed interface Hop {
  /** The L bit. It is clear in an RRO. */
  boolean loose();

  /** A strict hop to one address. */
  static Prefix strict(InetAddress address) {
    return new Prefix(address, Byte.SIZE * address.getAddress().length, false, 0);
  }

  /** A strict hop over the interface to which this router gave this id. */
  static Unnumbered unnumbered(InetAddress routerId, long interfaceId) {
    return new Unnumbered(routerId, interfaceId, false, 0);
  }

  /** A strict segment that is an MPLS label and names no node or adjacency. */
  static Segment segment(int label) {
    return segment(label, Optional.empty());
  }

  /** A strict segment that is an MPLS label. */
  static Segment segment(int label, Optional<Nai> nai) {
    return new Segment(OptionalInt.of(Writer.fit(label, 20) << 12), Segment.MPLS, nai, false);
  }

  /**
   * An IPv4 or IPv6 prefix (RFC 3209 §4.3.3, §4.4.1).
   *
   * @param flags in an RRO: 0x01 protection available, 0x02 in use, 0x20 the address is a router id
   */
  record Prefix(InetAddress address, int length, boolean loose, int flags) implements Hop {
    public boolean contains(InetAddress other) {
      byte[] mine = address.getAddress();
      byte[] theirs = other.getAddress();
      if (mine.length != theirs.length) {
        return false;
      }
      int at = Arrays.mismatch(mine, theirs);
      return at < 0
          || Byte.SIZE * at + Integer.numberOfLeadingZeros((mine[at] ^ theirs[at]) & 0xff) - 24
              >= length;
    }
  }

  /** An unnumbered interface (RFC 3477 §4, §5), with the 16 bits that precede the router id. */
  record Unnumbered(InetAddress routerId, long interfaceId, boolean loose, int flags)
      implements Hop {
    public Unnumbered {
      if (!(routerId instanceof Inet4Address)) {
        throw new IllegalArgumentException(
            "an unnumbered hop needs an IPv4 router id, not " + routerId.getHostAddress());
      }
    }
  }

  /** An autonomous system (RFC 3209 §4.3.3.4). */
  record AutonomousSystem(int number, boolean loose) implements Hop {}

  /** The label used at the hop before (RFC 3209 §4.4.1.3). It is no hop of its own. */
  record Label(long label, int flags, int labelType, boolean loose) implements Hop {}

  /** A shared risk link group, in an XRO (RFC 5521 §2.1.1). */
  record Srlg(long id, boolean loose) implements Hop {}

  /** What to avoid between the two neighbouring hops of an IRO: the EXRS (RFC 5521 §2.2). */
  record Avoid(List<Exclusion> exclusions) implements Hop {
    public Avoid {
      exclusions = List.copyOf(exclusions);
    }

    @Override
    public boolean loose() {
      return false;
    }
  }

  /**
   * An SR-ERO or SR-RRO subobject (RFC 8664 §4.3.1).
   *
   * @param sid a label stack entry or an index
   * @param flags the flags other than F and S, which follow from what is present
   */
  record Segment(OptionalInt sid, int flags, Optional<Nai> nai, boolean loose) implements Hop {
    static final int MPLS = 0x1;

    /** The MPLS label, unless the SID is absent or an index. */
    public OptionalInt label() {
      return sid.isPresent() && (flags & MPLS) != 0
          ? OptionalInt.of(sid.getAsInt() >>> 12)
          : OptionalInt.empty();
    }
  }

  /** A subobject of another type, with what follows its type and length. */
  record Unknown(int type, Octets body, boolean loose) implements Hop {}
}

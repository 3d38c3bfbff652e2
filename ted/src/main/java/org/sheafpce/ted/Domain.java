package org.sheafpce.ted;

import com.google.common.net.InetAddresses;
import java.util.Comparator;

/**
 * One link-state database: an OSPF area, an IS-IS level, or the files.
 *
 * @param instance tells several instances of one IGP apart (RFC 9552 §5.2); usually 0
 * @param area the OSPF area id or the IS-IS level; otherwise 0
 */
public record Domain(Protocol protocol, long instance, int area) implements Comparable<Domain> {
  public static final Domain FILE = new Domain(Protocol.FILE, 0, 0);

  private static final Comparator<Domain> ORDER =
      Comparator.comparing(Domain::protocol)
          .thenComparingLong(Domain::instance)
          .thenComparingInt(Domain::area);

  /** Where advertisements come from. Where two disagree, the earlier in this list is believed. */
  public enum Protocol {
    ISIS,
    OSPF,
    OSPFV3,
    /** What a BGP-LS speaker knows without an IGP: direct and static links. */
    OTHER,
    /** Links are taken as they are, with no need of a reverse. */
    FILE
  }

  public static Domain ospf(int area) {
    return new Domain(Protocol.OSPF, 0, area);
  }

  public static Domain isis(int level) {
    return new Domain(Protocol.ISIS, 0, level);
  }

  @Override
  public int compareTo(Domain other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    String dotted = InetAddresses.toAddrString(InetAddresses.fromInteger(area));
    String name =
        switch (protocol) {
          case ISIS -> "IS-IS level " + area;
          case OSPF -> "OSPF area " + dotted;
          case OSPFV3 -> "OSPFv3 area " + dotted;
          case OTHER -> "no IGP";
          case FILE -> "file";
        };
    return instance == 0 ? name : name + " of instance " + Long.toUnsignedString(instance);
  }
}

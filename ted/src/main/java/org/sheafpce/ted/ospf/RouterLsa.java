package org.sheafpce.ted.ospf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A router's live links (RFC 2328 §A.4.2).
 *
 * @param host whether it asks to carry no transit traffic (RFC 8770)
 */
record RouterLsa(boolean host, List<Link> links) implements LsaBody {
  static final int POINT_TO_POINT = 1;
  static final int TRANSIT = 2;

  private static final int VIRTUAL = 4;
  private static final int HOST = 0x80;

  /**
   * One link.
   *
   * @param id the neighbour's router id, or on a transit network the designated router's address
   * @param data the interface's address, or its index if it is unnumbered
   */
  record Link(int type, Ipv4 id, Ipv4 data, int metric) {
    boolean leadsToRouter() {
      return type == POINT_TO_POINT || type == VIRTUAL;
    }
  }

  static RouterLsa read(ByteBuffer in) {
    boolean host = (in.get() & HOST) != 0;
    in.get();
    var links = new ArrayList<Link>();
    for (int left = in.getChar(); left > 0; left--) {
      Ipv4 id = Ipv4.read(in);
      Ipv4 data = Ipv4.read(in);
      int type = in.get() & 0xff;
      int otherTopologies = in.get() & 0xff;
      links.add(new Link(type, id, data, in.getChar()));
      for (int i = 0; i < otherTopologies; i++) {
        in.getInt();
      }
    }
    return new RouterLsa(host, links);
  }
}

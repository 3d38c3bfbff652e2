package org.sheafpce.ted.ospf;

import java.nio.ByteBuffer;
import java.util.List;

/** The routers on a LAN, as its designated router lists them (RFC 2328 §A.4.3). */
record NetworkLsa(Ipv4 mask, List<Ipv4> routers) implements LsaBody {
  static NetworkLsa read(ByteBuffer in) {
    return new NetworkLsa(Ipv4.read(in), Tlv.words(in).stream().map(Ipv4::new).toList());
  }
}

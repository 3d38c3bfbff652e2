package org.sheafpce.pcep;

import java.util.List;

/** The ways in which a path is set up. The registry is open, so they are plain numbers. */
public final class SetupType {
  /** RFC 8408 §3; meant wherever no type is given. */
  public static final int RSVP_TE = 0;

  /** SR-MPLS (RFC 8664 §4.1.2). */
  public static final int SR = 1;

  private SetupType() {}

  static int of(List<Tlv> tlvs) {
    return Lists.first(tlvs, Tlv.PathSetupType.class).map(Tlv.PathSetupType::type).orElse(RSVP_TE);
  }

  static List<Tlv> set(List<Tlv> tlvs, int type) {
    return type == RSVP_TE
        ? Lists.without(tlvs, Tlv.PathSetupType.class)
        : Lists.put(tlvs, new Tlv.PathSetupType(type));
  }
}

package org.sheafpce.ted.bgpls;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Advert;
import org.sheafpce.ted.bgpls.Bytes.Tlv;
import org.sheafpce.ted.bgpls.Notification.Reason;

/**
 * The BGP-LS part of an UPDATE. Each error costs as little as RFC 7606 and RFC 9552 §8.2.2 allow: a
 * TLV, the attribute, an NLRI, the message's routes, or the session.
 *
 * @param faults what was left out, and why
 */
record Update(List<Nlri.Key> withdrawn, List<Route> routes, boolean endOfRib, List<String> faults) {
  static final int AFI = 16388;
  static final int SAFI = 71;

  private static final int MP_REACH = 14;
  private static final int MP_UNREACH = 15;
  private static final int LINK_STATE = 29;
  private static final int OPTIONAL = 0x80;
  private static final int EXTENDED_LENGTH = 0x10;

  /** An NLRI and what it means with its attribute; null where that is nothing for the TED. */
  record Route(Nlri.Key key, Nlri nlri, @Nullable Advert advert) {}

  /** RFC 4724 §2: an MP_UNREACH_NLRI of no routes. */
  static Frame encodeEndOfRib() {
    return new Frame(
        Frame.UPDATE,
        new byte[] {0, 0, 0, 6, (byte) OPTIONAL, MP_UNREACH, 3, AFI >> 8, (byte) AFI, SAFI});
  }

  static Update decode(byte[] body) throws BgpException {
    List<String> faults = new ArrayList<>();
    Map<Integer, Bytes> attributes = attributes(body, faults);
    boolean treatAsWithdraw = !faults.isEmpty();
    List<Tlv> reach = nlris(attributes.get(MP_REACH), true).orElse(List.of());
    Optional<List<Tlv>> unreach = nlris(attributes.get(MP_UNREACH), false);
    List<Nlri.Key> withdrawn = new ArrayList<>();
    unreach.ifPresent(nlris -> nlris.forEach(nlri -> withdrawn.add(Nlri.Key.of(nlri))));
    if (treatAsWithdraw) {
      reach.forEach(nlri -> withdrawn.add(Nlri.Key.of(nlri)));
      return new Update(withdrawn, List.of(), false, faults);
    }
    LinkStateAttribute attribute = linkState(attributes.get(LINK_STATE), faults);
    List<Route> routes = new ArrayList<>();
    for (Tlv tlv : reach) {
      try {
        Nlri.decode(tlv)
            .ifPresent(
                nlri -> routes.add(new Route(Nlri.Key.of(tlv), nlri, advert(nlri, attribute))));
      } catch (MalformedException e) {
        faults.add("an NLRI was left out: " + e.getMessage());
      }
    }
    boolean endOfRib = unreach.isPresent() && withdrawn.isEmpty() && reach.isEmpty();
    return new Update(withdrawn, routes, endOfRib, faults);
  }

  /** Reads an AFI and a SAFI. */
  static boolean isLinkState(Bytes in) throws MalformedException {
    return in.u16() == AFI && in.u8() == SAFI;
  }

  private static @Nullable Advert advert(Nlri nlri, LinkStateAttribute attribute) {
    if (nlri instanceof Nlri.Link link) {
      return LinkReader.advert(link, attribute);
    }
    if (nlri instanceof Nlri.Prefix prefix) {
      return PrefixReader.advert(prefix, attribute).orElse(null);
    }
    return NodeReader.advert(((Nlri.Node) nlri).node(), attribute);
  }

  private static Map<Integer, Bytes> attributes(byte[] body, List<String> faults)
      throws BgpException {
    Map<Integer, Bytes> attributes = new HashMap<>();
    int type = 0;
    try {
      Bytes message = new Bytes(body);
      Bytes in = message.take(message.skip(message.u16()).u16());
      while (in.remaining() > 0) {
        int flags = in.u8();
        type = in.u8();
        Bytes value = in.take((flags & EXTENDED_LENGTH) != 0 ? in.u16() : in.u8());
        // RFC 7606 §3 (g): of a repeated attribute the first counts, unless it holds routes.
        if (attributes.putIfAbsent(type, value) != null && holdsRoutes(type)) {
          throw new BgpException(
              Reason.MALFORMED_ATTRIBUTE_LIST.with(), "an UPDATE has attribute " + type + " twice");
        }
        type = 0;
      }
    } catch (MalformedException e) {
      // RFC 7606 §4 and §3 (j): withdrawing will do, but only if the routes could be found.
      if (holdsRoutes(type) || !attributes.containsKey(MP_REACH)) {
        throw new BgpException(
            Reason.MALFORMED_ATTRIBUTE_LIST.with(),
            "an UPDATE has a wrong length: " + e.getMessage());
      }
      faults.add("an UPDATE with a wrong attribute length counted as a withdrawal");
    }
    return attributes;
  }

  private static boolean holdsRoutes(int type) {
    return type == MP_REACH || type == MP_UNREACH;
  }

  /** Empty if the attribute is absent or of another family. */
  private static Optional<List<Tlv>> nlris(@Nullable Bytes in, boolean hasNextHop)
      throws BgpException {
    try {
      if (in == null || !isLinkState(in)) {
        return Optional.empty();
      }
      if (hasNextHop) {
        in.skip(in.u8() + 1);
      }
      return Optional.of(in.tlvs());
    } catch (MalformedException e) {
      throw new BgpException(
          Reason.OPTIONAL_ATTRIBUTE_ERROR.with(), "an NLRI has a wrong length: " + e.getMessage());
    }
  }

  private static LinkStateAttribute linkState(@Nullable Bytes in, List<String> faults) {
    List<Tlv> tlvs = List.of();
    try {
      tlvs = in == null ? tlvs : in.tlvs();
    } catch (MalformedException e) {
      faults.add("a BGP-LS attribute was left out: " + e.getMessage());
    }
    return new LinkStateAttribute(tlvs, faults::add);
  }
}

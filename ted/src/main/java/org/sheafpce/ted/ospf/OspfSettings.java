package org.sheafpce.ted.ospf;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Inet4Address;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;

/**
 * Where and as whom Sheaf listens to OSPF. A setting that cannot work throws an {@link
 * IllegalArgumentException} whose message is for the operator.
 *
 * @param routerId an id that no router in the network has
 */
public record OspfSettings(Inet4Address routerId, List<Interface> interfaces) {
  private static final int MAX_INTERFACES = 256;

  public OspfSettings {
    interfaces = List.copyOf(interfaces);
    checkArgument(!routerId.isAnyLocalAddress(), "the OSPF router id cannot be 0.0.0.0");
    checkArgument(
        !interfaces.isEmpty() && interfaces.size() <= MAX_INTERFACES,
        "OSPF needs from 1 to %s interfaces",
        MAX_INTERFACES);
    var names = new HashSet<String>();
    for (Interface each : interfaces) {
      checkArgument(names.add(each.name()), "interface %s is listed twice", each.name());
    }
  }

  /** What is at the other end of an interface. */
  public enum Network {
    POINT_TO_POINT,
    BROADCAST
  }

  /** Which external routes an area admits. Every router of the area must agree on it. */
  public enum AreaType {
    NORMAL,
    STUB,
    NSSA
  }

  /**
   * One interface of this host. All but the name must match the routers on it.
   *
   * @param area the area id as 32 bits; 0 is the backbone
   * @param keys none for no authentication; otherwise the first signs, and each is accepted
   */
  public record Interface(
      String name,
      int area,
      AreaType areaType,
      Network network,
      Duration helloInterval,
      Duration deadInterval,
      List<OspfKey> keys) {
    /** The Hello interval that routers use by default; their dead interval is four times this. */
    public static final Duration DEFAULT_HELLO_INTERVAL = Duration.ofSeconds(10);

    public Interface {
      keys = List.copyOf(keys);
      checkArgument(
          name.matches("[^\\s/\\p{Cntrl}]+") && name.getBytes(UTF_8).length <= 15,
          "an interface name has 1 to 15 bytes, and no spaces or slashes");
      checkArgument(area != 0 || areaType == AreaType.NORMAL, "area 0 cannot be a stub or an NSSA");
      checkSeconds("hello interval", helloInterval);
      checkSeconds("dead interval", deadInterval);
      checkArgument(
          deadInterval.compareTo(helloInterval) > 0,
          "the dead interval must be longer than the hello interval");
      var ids = new HashSet<Integer>();
      for (OspfKey key : keys) {
        checkArgument(ids.add(key.id()), "key id %s is used twice", key.id());
        checkArgument(
            keys.size() == 1 || key.algorithm() != OspfKey.Algorithm.SIMPLE,
            "a simple password must be the interface's only key");
      }
    }

    private static void checkSeconds(String what, Duration interval) {
      checkArgument(
          interval.toNanosPart() == 0
              && interval.toSeconds() >= 1
              && interval.toSeconds() <= 65_535,
          "the %s must be a whole number of seconds from 1 to 65535",
          what);
    }
  }
}

package org.sheafpce.daemon.engine;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import java.net.Inet4Address;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Route;

/** The EROs and RROs of one instance, kept so that they can be traced again. */
sealed interface ReportedRoutes {
  List<Route> eros();

  /** Perhaps without their labels and flags. */
  List<Route> rros();

  /** Whether the RRO is known to say no more than the ERO. */
  boolean recordedAsIntended();

  static ReportedRoutes of(Report report) {
    int[] ero = Addresses.of(report.eros(), true);
    int[] rro = Addresses.of(report.rros(), false);
    return ero.length == 0 || (rro.length == 0 && !report.rros().isEmpty())
        ? new Whole(report.eros(), report.rros())
        : new Addresses(ero, Arrays.equals(ero, rro) ? ero : rro);
  }

  /** As they were decoded. */
  record Whole(List<Route> eros, List<Route> rros) implements ReportedRoutes {
    @Override
    public boolean recordedAsIntended() {
      return rros.isEmpty();
    }
  }

  /** The usual kind, strict IPv4 hops, in four bytes each where the decoded form takes eighty. */
  final class Addresses implements ReportedRoutes {
    private static final int[] NONE = {};

    private final int[] ero;
    private final int[] rro;

    private Addresses(int[] ero, int[] rro) {
      this.ero = ero;
      this.rro = rro;
    }

    /**
     * None unless the routes are one of that kind.
     *
     * @param exact nothing may be dropped
     */
    private static int[] of(List<Route> routes, boolean exact) {
      if (routes.size() != 1 || routes.get(0).attrib().isPresent()) {
        return NONE;
      }
      List<Hop> hops = routes.get(0).hops();
      int[] addresses = new int[hops.size()];
      int count = 0;
      for (int i = 0; i < hops.size(); i++) {
        if (hops.get(i) instanceof Hop.Prefix hop
            && hop.address() instanceof Inet4Address address
            && (!exact || (hop.length() == Integer.SIZE && hop.flags() == 0 && !hop.loose()))) {
          addresses[count++] = Ints.fromByteArray(address.getAddress());
        } else if (exact || !(hops.get(i) instanceof Hop.Label)) {
          return NONE;
        }
      }
      return count == addresses.length ? addresses : Arrays.copyOf(addresses, count);
    }

    private static List<Route> routes(int[] addresses) {
      return addresses.length == 0
          ? List.of()
          : List.of(
              Route.of(
                  IntStream.of(addresses)
                      .mapToObj(InetAddresses::fromInteger)
                      .map(Hop::strict)
                      .toList()));
    }

    @Override
    public List<Route> eros() {
      return routes(ero);
    }

    @Override
    public List<Route> rros() {
      return routes(rro);
    }

    @Override
    public boolean recordedAsIntended() {
      return rro.length == 0 || Arrays.equals(ero, rro);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Addresses that
          && Arrays.equals(ero, that.ero)
          && Arrays.equals(rro, that.rro);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(ero);
    }
  }
}

package org.sheafpce.pcep;

import java.net.InetAddress;
import java.util.List;

/**
 * One thing to avoid (RFC 5521 §2.1.1). It has the form of a hop, whose L bit is the X bit here and
 * whose flags are the attribute.
 */
public record Exclusion(Hop resource) {
  /** What is meant by the resource. */
  public enum Scope {
    INTERFACE,
    NODE,
    /** Every link that shares a risk group with the resource. */
    SRLG,
    UNKNOWN
  }

  public static Exclusion ofInterface(InetAddress address, boolean bestEffort) {
    return of(address, 0, bestEffort);
  }

  public static Exclusion ofNode(InetAddress address, boolean bestEffort) {
    return of(address, 1, bestEffort);
  }

  public static Exclusion ofSrlg(long id, boolean bestEffort) {
    return new Exclusion(new Hop.Srlg(id, bestEffort));
  }

  private static Exclusion of(InetAddress address, int attribute, boolean bestEffort) {
    return new Exclusion(
        new Hop.Prefix(address, Byte.SIZE * address.getAddress().length, bestEffort, attribute));
  }

  /** Whether a path may use the resource when there is no other. */
  public boolean bestEffort() {
    return resource.loose();
  }

  public Scope scope() {
    if (resource instanceof Hop.Prefix prefix) {
      return scope(prefix.flags());
    }
    if (resource instanceof Hop.Unnumbered unnumbered) {
      return scope(unnumbered.flags() & 0xff);
    }
    return resource instanceof Hop.Srlg ? Scope.SRLG : Scope.UNKNOWN;
  }

  private static Scope scope(int attribute) {
    return switch (attribute) {
      case 0 -> Scope.INTERFACE;
      case 1 -> Scope.NODE;
      case 2 -> Scope.SRLG;
      default -> Scope.UNKNOWN;
    };
  }

  static List<Exclusion> readAll(Reader in) throws DecodeException {
    return HopCodec.readAll(in, Kind.XRO).stream().map(Exclusion::new).toList();
  }

  static Writer writeAll(List<Exclusion> exclusions, Writer out) {
    return HopCodec.writeAll(exclusions.stream().map(Exclusion::resource).toList(), out);
  }
}

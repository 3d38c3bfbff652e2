package org.sheafpce.pcep;

import java.util.List;

/** The objects that this codec understands, by class and type. */
enum Kind {
  // RFC 5440 §9.2
  OPEN(1, 1),
  RP(2, 1),
  NO_PATH(3, 1),
  END_POINTS_V4(4, 1),
  END_POINTS_V6(4, 2),
  BANDWIDTH(5, 1),
  EXISTING_BANDWIDTH(5, 2),
  METRIC(6, 1),
  ERO(7, 1),
  RRO(8, 1),
  LSPA(9, 1),
  IRO(10, 1),
  SVEC(11, 1),
  NOTIFICATION(12, 1),
  ERROR(13, 1),
  LOAD_BALANCING(14, 1),
  CLOSE(15, 1),
  // RFC 5521 §2.1.1
  XRO(17, 1),
  // RFC 5541 §3.1
  OBJECTIVE_FUNCTION(21, 1),
  // RFC 8231 §8.3
  LSP(32, 1),
  SRP(33, 1),
  // RFC 10066 §3.1
  PATH_ATTRIB(45, 1),
  UNKNOWN(-1, -1);

  private static final List<Kind> ALL = List.of(values());

  private final int objectClass;
  private final int objectType;

  Kind(int objectClass, int objectType) {
    this.objectClass = objectClass;
    this.objectType = objectType;
  }

  static Kind of(int objectClass, int objectType) {
    for (Kind kind : ALL) {
      if (kind.objectClass == objectClass && kind.objectType == objectType) {
        return kind;
      }
    }
    return UNKNOWN;
  }

  static boolean knowsClass(int objectClass) {
    return ALL.stream().anyMatch(kind -> kind.objectClass == objectClass);
  }

  boolean isClassOf(RawObject object) {
    return object.objectClass() == objectClass;
  }

  RawObject object(Writer body) {
    return object(Processing.OPTIONAL, body);
  }

  RawObject object(Processing processing, Writer body) {
    return new RawObject(objectClass, objectType, processing, body.done());
  }
}

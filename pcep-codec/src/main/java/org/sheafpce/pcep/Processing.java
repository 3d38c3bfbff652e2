package org.sheafpce.pcep;

/** The P and I flags of an object's header (RFC 5440 §7.2). */
public enum Processing {
  /** Neither flag: the PCE may ignore the object. */
  OPTIONAL(0),
  /** P: the PCE must honour the object or refuse the request. */
  MANDATORY(2),
  /** I, in a reply: the PCE ignored the object. */
  IGNORED(1);

  private final int bits;

  Processing(int bits) {
    this.bits = bits;
  }

  int bits() {
    return bits;
  }

  static Processing ofBits(int bits) {
    if ((bits & MANDATORY.bits) != 0) {
      return MANDATORY;
    }
    return (bits & IGNORED.bits) != 0 ? IGNORED : OPTIONAL;
  }
}

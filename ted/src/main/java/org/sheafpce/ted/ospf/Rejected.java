package org.sheafpce.ted.ospf;

/** A packet that is dropped. The message tells the operator why, and holds no secret. */
final class Rejected extends Exception {
  Rejected(String reason) {
    super(reason, null, false, false);
  }

  /** Rejects a packet whose sender is configured otherwise than Sheaf is. */
  static void unlessEqual(String setting, Object theirs, Object ours) throws Rejected {
    if (!theirs.equals(ours)) {
      throw new Rejected("its " + setting + " is " + theirs + ", but Sheaf's is " + ours);
    }
  }
}

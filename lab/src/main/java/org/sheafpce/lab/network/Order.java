package org.sheafpce.lab.network;

import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.Srp;

/** Whom a router owes an answer. An SRP-ID means something only within its own session. */
record Order(Session session, Srp srp) {
  void refuse(ErrorCode code) {
    session.send(PcErr.of(srp, code));
  }
}

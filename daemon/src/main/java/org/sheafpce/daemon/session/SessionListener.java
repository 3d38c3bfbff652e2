package org.sheafpce.daemon.session;

import java.net.InetAddress;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;

/**
 * Hears of PCEP sessions. Calls come from network threads and must not block. For each session they
 * come in order: {@code up}, any messages, {@code down}; and a router's {@code down} comes before
 * its next {@code up}.
 *
 * <p>Run each {@code handled} once, on any thread, when its event has been dealt with. A session
 * whose events pile up is not read from, so a queue behind this listener is bounded.
 */
public interface SessionListener {
  /** A session has opened, under a number that no other has had. */
  void up(long session, InetAddress router, Open open, Runnable handled);

  /**
   * A PcReq, PcRpt, PcErr or PcNtf has arrived, and is valid on this session. Reports that arrive
   * together may come as one message, and so may requests that have no SVEC.
   */
  void message(long session, Message message, Runnable handled);

  /** A session has ended, whichever side ended it. */
  void down(long session, String reason);
}

package org.sheafpce.daemon.session;

import java.util.List;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Message;

/** One stage in a connection's life. All calls come on the connection's thread. */
interface Phase {
  void receive(Framer.Frame frame);

  /** What to send before closing, after bytes that cannot be decoded. */
  List<Message> farewell(DecodeException fault);
}

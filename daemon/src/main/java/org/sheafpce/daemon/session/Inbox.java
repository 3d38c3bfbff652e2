package org.sheafpce.daemon.session;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Request;

/**
 * Joins the reports, or the independent requests, that arrive together into one message. They mean
 * the same either way, and handing a message to another thread costs more than decoding it.
 */
final class Inbox {
  /** Few enough that the listener can work on some while the next are decoded. */
  static final int MOST_JOINED = 64;

  private final ObjIntConsumer<Message> listener;
  private final List<Report> reports = new ArrayList<>();
  private final List<Request> requests = new ArrayList<>();
  private int weight;

  /** The listener is given each message with the summed weight of those that it stands for. */
  Inbox(ObjIntConsumer<Message> listener) {
    this.listener = listener;
  }

  void add(Message message, int itsWeight) {
    if (message instanceof PcRpt report) {
      flushIf(!requests.isEmpty());
      reports.addAll(report.reports());
    } else if (message instanceof PcReq request && request.svecs().isEmpty()) {
      flushIf(!reports.isEmpty());
      requests.addAll(request.requests());
    } else {
      flush();
      listener.accept(message, itsWeight);
      return;
    }
    weight += itsWeight;
    flushIf(reports.size() + requests.size() >= MOST_JOINED);
  }

  /** Hands on what is held. */
  void flush() {
    if (reports.isEmpty() && requests.isEmpty()) {
      return;
    }
    Message joined = reports.isEmpty() ? new PcReq(List.of(), requests) : new PcRpt(reports);
    int itsWeight = weight;
    reports.clear();
    requests.clear();
    weight = 0;
    listener.accept(joined, itsWeight);
  }

  private void flushIf(boolean due) {
    if (due) {
      flush();
    }
  }
}

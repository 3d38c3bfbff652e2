package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Tells of events, such as a cancelled request or an overload (RFC 5440 §6.6). */
public record PcNtf(List<Entry> entries) implements Message {
  static final int TYPE = 5;

  /** Notifications, and the requests that they are about. */
  public record Entry(List<Rp> requests, List<Notification> notifications, List<RawObject> others) {
    public Entry {
      requests = List.copyOf(requests);
      notifications = Lists.atLeastOne(notifications, "notification");
      others = List.copyOf(others);
    }
  }

  public PcNtf {
    entries = Lists.atLeastOne(entries, "entry");
  }

  public static PcNtf of(Notification notification, Rp... requests) {
    return of(notification, List.of(requests));
  }

  public static PcNtf of(Notification notification, List<Rp> requests) {
    return new PcNtf(List.of(new Entry(requests, List.of(notification), List.of())));
  }

  @Override
  public int type() {
    return TYPE;
  }

  /** The ids of the requests that a router cancels with this message. */
  public List<Long> cancelledRequests() {
    return entries.stream()
        .filter(
            entry ->
                entry.notifications().stream().anyMatch(Notification.CANCELLED_BY_PCC::sameEvent))
        .flatMap(entry -> entry.requests().stream())
        .map(Rp::id)
        .toList();
  }

  static PcNtf read(List<RawObject> objects) throws DecodeException {
    List<Entry> entries = new ArrayList<>();
    for (List<RawObject> run : Subjects.split(objects, Kind.NOTIFICATION, Set.of(Kind.RP))) {
      List<Rp> requests = new ArrayList<>();
      List<Notification> notifications = new ArrayList<>();
      List<RawObject> others = new ArrayList<>();
      for (RawObject object : run) {
        switch (object.kind()) {
          case RP -> requests.add(Rp.read(object));
          case NOTIFICATION -> notifications.add(Notification.read(object));
          default -> others.add(object);
        }
      }
      entries.add(new Entry(requests, notifications, others));
    }
    return new PcNtf(entries);
  }

  void write(Consumer<RawObject> out) {
    for (Entry entry : entries) {
      entry.requests().forEach(rp -> out.accept(rp.write(Processing.OPTIONAL)));
      entry.notifications().forEach(notification -> out.accept(notification.write()));
      entry.others().forEach(out);
    }
  }
}

package org.sheafpce.daemon.ha;

import java.io.IOException;
import java.util.List;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.store.Format;

/** One who has won the seat and may write, without a daemon around it. */
final class Leader implements AutoCloseable {
  final Term term;
  final Writer writer;
  private final Etcd etcd;
  private final Seat seat;

  Leader(Config config) throws IOException, InterruptedException {
    Membership member = Membership.read(config.ha());
    etcd = new Etcd(member);
    seat = new Seat(etcd, member.keys(), member.lease());
    Seat.Won won = seat.take(member.self()).orElseThrow();
    Reader.Snapshot found = new Reader(etcd, member.keys()).snapshot();
    term = won.term();
    writer = new Writer(etcd, member.keys(), won, found.glance());
    if (found.documents().isEmpty()) {
      writer.write(List.of(Format.newIdentity()));
    }
  }

  @Override
  public void close() throws IOException, InterruptedException {
    try (etcd) {
      seat.leave();
    }
  }
}

package org.sheafpce.daemon.engine;

import java.net.InetAddress;
import java.util.List;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.ted.Topology;

/** Something that happened, for the engine to know. */
public sealed interface Event {
  /** A new snapshot of the same TED. Snapshots may be skipped, but not reordered. */
  record TopologyChanged(Topology topology) implements Event {}

  /**
   * A PCEP session has opened.
   *
   * @param session a number that no other session has had
   * @param open the router's Open
   */
  record SessionUp(long session, InetAddress router, Open open) implements Event {}

  /** A PcReq, PcRpt, PcErr or PcNtf has arrived. */
  record Received(long session, Message message) implements Event {}

  /** A session has ended, for a reason given in words. */
  record SessionDown(long session, String reason) implements Event {}

  /** A job of an {@link Effect.Run} has returned from {@link Job#run}. */
  record JobDone(Job job) implements Event {}

  /** An operator asks for something. Exactly one {@link Effect.Reply} will bear the same id. */
  record Commanded(long id, String user, Command command) implements Event {}

  /** The changes of an {@link Effect.Write} are durable. */
  record Written(long id) implements Event {}

  /** None of the changes of an {@link Effect.Write} was stored. */
  record WriteFailed(long id, String reason) implements Event {}

  /** The configuration was reloaded. */
  record Reconfigured(Settings settings) implements Event {}

  /**
   * This daemon leads its cluster. A {@link Restored} that was read after the election must come
   * first. An engine that hears nothing of a cluster leads from its birth.
   */
  record Leads() implements Event {}

  /**
   * Another daemon leads. This one plans nothing, orders nothing and gives delegations back.
   *
   * @param why the answer to whoever asks for a change
   */
  record Follows(String why) implements Event {}

  /** As {@link Follows}, but no leader is known, so this daemon helps to keep the LSPs alive. */
  record Leaderless(String why) implements Event {}

  /** All that the store holds. Only for a daemon that does not lead, and has no write under way. */
  record Restored(Stored stored) implements Event {}

  /** What the leader has stored since. Only for a daemon that does not lead. */
  record Replicated(List<Change> changes) implements Event {}

  /** The time given by {@link Engine#nextWake} has come. */
  record Tick() implements Event {}
}

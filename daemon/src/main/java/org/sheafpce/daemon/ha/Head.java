package org.sheafpce.daemon.ha;

import io.etcd.jetcd.ByteSequence;
import io.etcd.jetcd.KeyValue;
import java.util.List;

/**
 * Names a state of the store by the last transaction that changed it. The revision alone would not:
 * an etcd that is restored from a snapshot counts the same revisions again.
 */
record Head(long revision, ByteSequence token) {
  static final Head NONE = new Head(0, ByteSequence.EMPTY);

  static Head of(List<KeyValue> found) {
    return found.isEmpty()
        ? NONE
        : new Head(found.get(0).getModRevision(), found.get(0).getValue());
  }
}

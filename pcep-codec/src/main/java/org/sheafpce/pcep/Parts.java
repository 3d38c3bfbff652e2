package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads the requests, reports or orders of a message one by one, so that a fault costs only one.
 */
final class Parts {
  /** Reads one part from its objects. */
  interface Parser<T> {
    T read(List<RawObject> objects) throws DecodeException;
  }

  private Parts() {}

  static <T> Decoded read(
      List<List<RawObject>> runs, Parser<T> parser, Function<List<T>, Message> message)
      throws DecodeException {
    List<T> sound = new ArrayList<>();
    List<PcErr.Entry> errors = new ArrayList<>();
    // A message with no part at all gets the error for the first object that it lacks.
    for (List<RawObject> run : runs.isEmpty() ? List.of(List.<RawObject>of()) : runs) {
      try {
        sound.add(parser.read(run));
      } catch (Unusable fault) {
        errors.add(blame(run, fault.code()));
      }
    }
    return new Decoded(
        sound.isEmpty() ? Optional.empty() : Optional.of(message.apply(sound)), errors);
  }

  /** Cuts a stateful message: a part starts at an SRP, or at an LSP that no SRP introduces. */
  static List<List<RawObject>> byLsp(List<RawObject> objects) {
    BitSet starts = new BitSet();
    boolean introduced = false;
    for (int i = 0; i < objects.size(); i++) {
      Kind kind = objects.get(i).kind();
      starts.set(i, kind == Kind.SRP || (kind == Kind.LSP && !introduced));
      introduced = kind == Kind.SRP || (kind == Kind.UNKNOWN && introduced);
    }
    return Cursor.split(objects, starts::get);
  }

  private static PcErr.Entry blame(List<RawObject> run, ErrorCode code) throws DecodeException {
    Cursor in = new Cursor(run);
    if (in.at(Kind.RP)) {
      return PcErr.Entry.of(Rp.read(in.next()), code);
    }
    return in.at(Kind.SRP) ? PcErr.Entry.of(Srp.read(in.next()), code) : PcErr.Entry.of(code);
  }
}

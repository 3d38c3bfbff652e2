package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Walks the objects of one message, for the grammars. */
final class Cursor {
  /** Reads one kind of object. */
  interface Parser<T> {
    T read(RawObject object) throws DecodeException;
  }

  private final List<RawObject> objects;
  private int position;

  Cursor(List<RawObject> objects) {
    this.objects = objects;
  }

  /**
   * For a grammar with routes. A PATH-ATTRIB that precedes none describes nothing, and is left out:
   * kept among the attributes, it could be written back in front of the next route.
   */
  static Cursor overRoutes(List<RawObject> objects) {
    List<RawObject> kept = new ArrayList<>(objects.size());
    for (int i = 0; i < objects.size(); i++) {
      if (objects.get(i).kind() != Kind.PATH_ATTRIB
          || (i + 1 < objects.size() && isAny(objects.get(i + 1), Kind.ERO, Kind.RRO))) {
        kept.add(objects.get(i));
      }
    }
    return new Cursor(kept);
  }

  /** Cuts objects into runs: one starts at each object for which the test holds. */
  static List<List<RawObject>> split(List<RawObject> objects, IntPredicate startsRun) {
    List<List<RawObject>> runs = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= objects.size(); i++) {
      if (i == objects.size() || startsRun.test(i)) {
        runs.add(objects.subList(start, i));
        start = i;
      }
    }
    return runs;
  }

  static List<List<RawObject>> splitAt(Kind kind, List<RawObject> objects) {
    return split(objects, i -> objects.get(i).kind() == kind);
  }

  /** Whether the next object is of one of these kinds. */
  boolean at(Kind... kinds) {
    return position < objects.size() && isAny(objects.get(position), kinds);
  }

  /** Whether a route of this kind comes next, with or without its PATH-ATTRIB. */
  boolean atRoute(Kind kind) {
    return at(kind)
        || (at(Kind.PATH_ATTRIB)
            && position + 1 < objects.size()
            && objects.get(position + 1).kind() == kind);
  }

  boolean atEnd() {
    return position == objects.size();
  }

  RawObject next() {
    return objects.get(position++);
  }

  /** Reads the next object if it is of one of these kinds. */
  <T> Optional<T> optional(Parser<T> parser, Kind... kinds) throws DecodeException {
    return at(kinds) ? Optional.of(parser.read(next())) : Optional.empty();
  }

  /** The objects up to the next route of this kind, or else all that are left. */
  List<RawObject> untilRoute(Kind kind) {
    int start = position;
    while (!atEnd() && !atRoute(kind)) {
      position++;
    }
    return objects.subList(start, position);
  }

  List<RawObject> rest() {
    int start = position;
    position = objects.size();
    return objects.subList(start, position);
  }

  /** Takes the first object of one of these kinds out of a list, wherever it stands. */
  static <T> Optional<T> extract(List<RawObject> objects, Parser<T> parser, Kind... kinds)
      throws DecodeException {
    for (int i = 0; i < objects.size(); i++) {
      if (isAny(objects.get(i), kinds)) {
        return Optional.of(parser.read(objects.remove(i)));
      }
    }
    return Optional.empty();
  }

  private static boolean isAny(RawObject object, Kind... kinds) {
    return Arrays.asList(kinds).contains(object.kind());
  }
}

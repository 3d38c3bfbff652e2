package org.sheafpce.pcep;

import java.util.BitSet;
import java.util.List;

/** Pairs the errors or notifications of a message with the RP and SRP objects they are about. */
final class Subjects {
  private Subjects() {}

  /**
   * Cuts a message into runs that each hold at least one object of the given kind. The grammar puts
   * the subjects first; FRR puts them last, which shows in a subject at the end of the message.
   */
  static List<List<RawObject>> split(List<RawObject> objects, Kind statement)
      throws DecodeException {
    int lastStatement = -1;
    int lastSubject = -1;
    for (int i = 0; i < objects.size(); i++) {
      lastStatement = objects.get(i).kind() == statement ? i : lastStatement;
      lastSubject = isSubject(objects.get(i)) ? i : lastSubject;
    }
    if (lastStatement < 0) {
      throw DecodeException.malformed("the message lacks its " + statement + " object");
    }
    boolean subjectsLast = lastSubject > lastStatement;
    BitSet starts = new BitSet();
    boolean hasStatement = false;
    boolean hasSubject = false;
    for (int i = 0; i < objects.size(); i++) {
      boolean isStatement = objects.get(i).kind() == statement;
      boolean isSubject = isSubject(objects.get(i));
      if (hasStatement && (subjectsLast ? isStatement && hasSubject : isSubject)) {
        starts.set(i);
        hasStatement = false;
        hasSubject = false;
      }
      hasStatement |= isStatement;
      hasSubject |= isSubject;
    }
    return Cursor.split(objects, starts::get);
  }

  private static boolean isSubject(RawObject object) {
    return object.kind() == Kind.RP || object.kind() == Kind.SRP;
  }
}

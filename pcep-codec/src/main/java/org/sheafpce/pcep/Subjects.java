package org.sheafpce.pcep;

import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Pairs the errors or notifications of a message with the RP and SRP objects they are about. */
final class Subjects {
  private Subjects() {}

  /**
   * Cuts a message into runs that each hold at least one object of the given kind. The grammar puts
   * the subjects first; FRR puts them last, which shows in a subject at the end of the message.
   */
  static List<List<RawObject>> split(List<RawObject> objects, Kind statement, Set<Kind> subjects)
      throws DecodeException {
    int lastStatement = -1;
    int lastSubject = -1;
    for (int i = 0; i < objects.size(); i++) {
      lastStatement = objects.get(i).kind() == statement ? i : lastStatement;
      lastSubject = subjects.contains(objects.get(i).kind()) ? i : lastSubject;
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
      boolean isSubject = subjects.contains(objects.get(i).kind());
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
}

package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The SVEC object: requests to be computed together (RFC 5440 §7.13).
 *
 * @param attributes the objective function and metrics of the whole set (RFC 5541 §3.2)
 */
public record Svec(int flags, List<Long> requestIds, Attributes attributes, Processing processing) {
  public static final int LINK_DIVERSE = 0x1;
  public static final int NODE_DIVERSE = 0x2;
  public static final int SRLG_DIVERSE = 0x4;

  public Svec {
    requestIds = List.copyOf(requestIds);
  }

  public static Svec of(int flags, long... requestIds) {
    return new Svec(
        flags, Arrays.stream(requestIds).boxed().toList(), Attributes.NONE, Processing.MANDATORY);
  }

  public Svec with(Attribute attribute) {
    return new Svec(flags, requestIds, attributes.with(attribute), processing);
  }

  /** Adds the SVECs at the head of a message to a list, and cuts the rest at each RP. */
  static List<List<RawObject>> readLeading(List<RawObject> objects, List<Svec> svecs)
      throws DecodeException {
    int end = 0;
    if (new Cursor(objects).at(Kind.SVEC)) {
      // END-POINTS before any RP belong to a request that lacks its RP.
      while (end < objects.size()
          && objects.get(end).kind() != Kind.RP
          && !Kind.END_POINTS_V4.isClassOf(objects.get(end))) {
        end++;
      }
    }
    for (List<RawObject> run : Cursor.splitAt(Kind.SVEC, objects.subList(0, end))) {
      svecs.add(read(run));
    }
    return Cursor.splitAt(Kind.RP, objects.subList(end, objects.size()));
  }

  static Svec read(List<RawObject> run) throws DecodeException {
    Reader in = run.get(0).reader();
    int flags = in.bits32() & 0xffffff;
    List<Long> ids = new ArrayList<>();
    while (in.remaining() > 0) {
      ids.add(in.u32());
    }
    return new Svec(
        flags, ids, Attributes.read(run.subList(1, run.size())), run.get(0).processing());
  }

  void write(Consumer<RawObject> out) {
    Writer body = new Writer().bits32(Writer.fit(flags, 24));
    requestIds.forEach(body::u32);
    out.accept(Kind.SVEC.object(processing, body));
    attributes.write(out);
  }
}

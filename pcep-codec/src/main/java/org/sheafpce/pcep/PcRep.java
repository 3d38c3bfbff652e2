package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Answers requests (RFC 5440 §6.5). The SVECs describe sets of answers (RFC 5541 §3.2). */
public record PcRep(List<Svec> svecs, List<Response> responses) implements Message {
  static final int TYPE = 4;

  public PcRep {
    svecs = List.copyOf(svecs);
    responses = Lists.atLeastOne(responses, "response");
  }

  public static PcRep of(Response... responses) {
    return new PcRep(List.of(), List.of(responses));
  }

  @Override
  public int type() {
    return TYPE;
  }

  static Decoded read(List<RawObject> objects) throws DecodeException {
    List<Svec> svecs = new ArrayList<>();
    List<List<RawObject>> runs = Svec.readLeading(objects, svecs);
    return Parts.read(runs, Response::read, responses -> new PcRep(svecs, responses));
  }

  void write(Consumer<RawObject> out) {
    svecs.forEach(svec -> svec.write(out));
    responses.forEach(response -> response.write(out));
  }
}

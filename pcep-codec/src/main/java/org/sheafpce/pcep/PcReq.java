package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Asks for paths (RFC 5440 §6.4). An SVEC may also name requests of other messages. */
public record PcReq(List<Svec> svecs, List<Request> requests) implements Message {
  static final int TYPE = 3;

  public PcReq {
    svecs = List.copyOf(svecs);
    requests = Lists.atLeastOne(requests, "request");
  }

  public static PcReq of(Request... requests) {
    return new PcReq(List.of(), List.of(requests));
  }

  @Override
  public int type() {
    return TYPE;
  }

  static Decoded read(List<RawObject> objects) throws DecodeException {
    List<Svec> svecs = new ArrayList<>();
    List<List<RawObject>> runs = Svec.readLeading(objects, svecs);
    return Parts.read(runs, Request::read, requests -> new PcReq(svecs, requests));
  }

  void write(Consumer<RawObject> out) {
    svecs.forEach(svec -> svec.write(out));
    requests.forEach(request -> request.write(out));
  }
}

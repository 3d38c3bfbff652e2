package org.sheafpce.pcep;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One message of each kind and shape that Sheaf or a router sends, and ways to bend them. */
final class Samples {
  static final InetAddress A = address("192.0.2.1");
  static final InetAddress Z = address("192.0.2.9");
  static final InetAddress A6 = address("2001:db8::1");
  static final InetAddress Z6 = address("2001:db8::9");
  static final List<Hop> HOPS = List.of(Hop.strict(address("10.0.0.2")), Hop.unnumbered(Z, 77));
  static final List<Hop> LABELS =
      List.of(Hop.segment(16002), Hop.segment(16009, Optional.of(new Nai.Node(Z))));
  static final BandwidthObject TEN_G = BandwidthObject.ofBps(10_000_000_000L);
  static final Lspa LSPA = Lspa.of(3, 2).withColours(1, 6, 8).withLocalProtection(true);
  static final Lsp LSP =
      Lsp.of(42, Lsp.DELEGATE | Lsp.ADMIN_UP | Lsp.CREATE)
          .with(Lsp.Status.UP)
          .named("gold-1")
          .with(Tlv.LspIdentifiers.of(A, 5, 6, Z));

  static final Open OPEN =
      Open.of(
          30,
          120,
          7,
          Tlv.StatefulCapability.of(true, true),
          new Tlv.SetupTypes(
              List.of(SetupType.RSVP_TE, SetupType.SR), List.of(Tlv.SrCapability.OF_PCE)),
          new Tlv.ObjectiveFunctions(List.of(1, 2, 32768)),
          Tlv.MultipathCapability.weighted(0));
  static final Request REQUEST =
      Request.of(
          Rp.of(11),
          new EndPoints(A, Z),
          LSPA,
          TEN_G,
          Metric.atMost(Metric.TE, 90),
          ObjectiveFunction.of(32768),
          LoadBalancing.of(4, 8_000));
  static final Response SPLIT =
      Response.of(
          Rp.of(11),
          List.of(
              new Response.Path(Route.of(HOPS), Attributes.of(TEN_G, Metric.of(Metric.TE, 25))),
              new Response.Path(
                  Route.of(HOPS.subList(0, 1)), Attributes.of(BandwidthObject.ofBps(8_000)))));
  static final Response NO_PATH =
      Response.of(Rp.of(12), NoPath.because(NoPath.UNKNOWN_DESTINATION));
  static final Report REPORT = Report.of(LSP, HOPS, Attributes.of(LSPA, TEN_G)).with(Srp.of(9));
  static final Update UPDATE =
      Update.of(Srp.of(9), 42, List.of(Route.of(HOPS)), Attributes.of(LSPA, TEN_G));
  static final Initiate CREATE =
      Initiate.create(
          Srp.of(10),
          "gold-1",
          new EndPoints(A, Z),
          List.of(Route.of(HOPS)),
          Attributes.of(LSPA, TEN_G));
  static final Update WEIGHTED =
      Update.of(
          Srp.of(3).withSetupType(SetupType.SR),
          8,
          List.of(Route.weighted(1, 3, LABELS), Route.weighted(2, 1, LABELS.subList(1, 2))),
          Attributes.NONE);

  static final PcRpt FAILED =
      PcRpt.of(
          Report.of(
              Lsp.of(4, 0)
                  .with(Tlv.LspIdentifiers.of(A6, 1, 2, Z6))
                  .with(Tlv.LspError.RSVP_ERROR)
                  .with(Tlv.RsvpError.noBandwidth(Z)),
              List.of(),
              Attributes.NONE));

  private Samples() {}

  static List<Message> all() {
    Iro iro = Iro.of(Hop.strict(Z), Hop.strict(Z6));
    Xro xro =
        Xro.of(
            Exclusion.ofNode(A, false), Exclusion.ofInterface(Z6, true), Exclusion.ofSrlg(5, true));
    return List.of(
        OPEN,
        new Keepalive(),
        new StartTls(),
        Close.of(Close.DEAD_TIMER),
        PcReq.of(REQUEST),
        new PcReq(
            List.of(Svec.of(Svec.NODE_DIVERSE, 1, 2).with(ObjectiveFunction.of(6))),
            List.of(
                Request.of(Rp.of(1), new EndPoints(A6, Z6), iro, xro).with(Lsp.of(1, 0)),
                Request.of(Rp.of(2), new EndPoints(A, Z), TEN_G).reoptimizing(HOPS, 8_000))),
        PcRep.of(SPLIT, NO_PATH),
        PcRep.of(
            Response.of(
                Rp.of(3).withSetupType(SetupType.SR),
                List.of(new Response.Path(Route.of(LABELS), Attributes.NONE)))),
        PcNtf.of(Notification.overloadedFor(30), Rp.of(1), Rp.of(2)),
        PcNtf.of(Notification.RESOURCE_LIMIT),
        PcErr.of(Rp.of(4), ErrorCode.END_POINTS_MISSING),
        PcErr.of(PcErr.Entry.of(Srp.of(5), ErrorCode.NOT_DELEGATED).about(Lsp.of(4, 0))),
        PcErr.of(
            PcErr.Entry.of(
                List.of(Rp.of(1)),
                new ErrorObject(
                    ErrorCode.SYNCHRONIZED_REQUEST_MISSING, List.of(new Tlv.RequestMissing(2))))),
        new PcErr(
            List.of(PcErr.Entry.of(ErrorCode.NEGOTIABLE_OPEN)), Optional.of(Open.of(10, 40, 1))),
        PcRpt.of(
            REPORT.withActual(HOPS, Attributes.of(BandwidthObject.existingBps(8_000))),
            Report.END_OF_SYNC),
        PcUpd.of(UPDATE, Update.returning(Srp.of(10), 43)),
        PcUpd.of(WEIGHTED),
        FAILED,
        PcInitiate.of(CREATE, Initiate.delete(Srp.of(11), 42), Initiate.adopt(Srp.of(12), 44)));
  }

  static InetAddress address(String literal) {
    try {
      return InetAddress.getByName(literal);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(e);
    }
  }

  static Decoded decode(byte[] bytes) throws DecodeException {
    return Decoder.decode(ByteBuffer.wrap(bytes));
  }

  /** The objects of an encoded message, in a list that may be changed. */
  static List<RawObject> objects(byte[] message) throws DecodeException {
    return RawObject.readAll(new Reader(ByteBuffer.wrap(message)).skip(Decoder.HEADER_LENGTH));
  }

  /** A message of any objects in any order. */
  static byte[] message(int type, List<RawObject> objects) {
    Writer body = new Writer();
    objects.forEach(object -> object.writeTo(body));
    return Encoder.encode(new UnknownMessage(type, body.done()));
  }

  /** The bytes of a message after a change to its objects. */
  static byte[] edited(Message message, Consumer<List<RawObject>> change) throws DecodeException {
    List<RawObject> objects = objects(Encoder.encode(message));
    change.accept(objects);
    return message(message.type(), objects);
  }

  static Octets hex(String digits) {
    return Octets.of(HexFormat.of().parseHex(digits.replace(" ", "")));
  }
}

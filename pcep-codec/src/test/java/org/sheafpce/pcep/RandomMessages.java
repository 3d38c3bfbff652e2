package org.sheafpce.pcep;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws valid messages, in which every field and every kind of object, TLV and hop varies. */
final class RandomMessages {
  private final Random random;

  RandomMessages(long seed) {
    this.random = new Random(seed);
  }

  Message message() {
    return oneOf(
        this::open,
        Keepalive::new,
        StartTls::new,
        () -> new Close(bits(8), tlvs()),
        () -> new UnknownMessage(14 + bits(7), octets(bits(3))),
        () -> new PcReq(some(0, this::svec), some(1, this::request)),
        () -> new PcRep(some(0, this::svec), some(1, this::response)),
        () -> PcNtf.of(new Notification(bits(8), bits(8), tlvs()), some(0, this::rp)),
        () -> new PcErr(some(1, this::errorEntry), maybe(this::open)),
        () -> new PcRpt(some(1, this::report)),
        () ->
            new PcUpd(
                some(
                    1, () -> new Update(srp(), lsp(), some(0, this::raw), routes(), attributes()))),
        () ->
            new PcInitiate(
                some(
                    1,
                    () ->
                        new Initiate(
                            srp(),
                            lsp(),
                            maybe(this::endPoints),
                            some(0, this::raw),
                            routes(),
                            attributes()))));
  }

  private Open open() {
    return new Open(bits(8), bits(8), bits(8), tlvs());
  }

  private Svec svec() {
    return new Svec(bits(24), some(0, this::u32), attributes(), processing());
  }

  private Request request() {
    Supplier<Request.Existing> existing =
        () ->
            new Request.Existing(Route.of(hops()), maybe(() -> BandwidthObject.existingBps(u32())));
    return new Request(rp(), endPoints(), maybe(this::lsp), attributes(), some(0, existing));
  }

  private Response response() {
    return new Response(
        rp(),
        maybe(this::lsp),
        maybe(() -> new NoPath(bits(8), flag(), tlvs())),
        attributes(),
        routes().stream().map(route -> new Response.Path(route, attributes())).toList());
  }

  private PcErr.Entry errorEntry() {
    return new PcErr.Entry(
        some(0, this::rp),
        some(1, this::srp),
        some(1, () -> new ErrorObject(new ErrorCode(bits(8), bits(8)), tlvs())),
        maybe(this::lsp),
        some(0, this::raw));
  }

  private Report report() {
    boolean recorded = flag();
    return new Report(
        maybe(this::srp),
        lsp(),
        some(0, this::raw),
        routes(),
        recorded ? attributes() : Attributes.NONE,
        recorded ? routes() : List.of(),
        attributes());
  }

  private Rp rp() {
    return new Rp(Math.max(1, u32()), random.nextInt(), tlvs());
  }

  private Srp srp() {
    return new Srp(u32(), random.nextInt(), tlvs());
  }

  private Lsp lsp() {
    return new Lsp(bits(20), bits(12), tlvs());
  }

  private EndPoints endPoints() {
    boolean v6 = flag();
    return new EndPoints(address(v6), address(v6));
  }

  private RawObject raw() {
    return new RawObject(100 + bits(7), bits(4), processing(), octets(4 * bits(2)));
  }

  private Attributes attributes() {
    return new Attributes(some(0, () -> attribute().with(processing())));
  }

  private Attribute attribute() {
    return oneOf(
        this::raw,
        () ->
            new Lspa(
                random.nextInt(),
                random.nextInt(),
                random.nextInt(),
                bits(3),
                bits(3),
                bits(8),
                tlvs(),
                processing()),
        () -> new BandwidthObject(random.nextFloat() * 1e12f, flag(), processing()),
        () ->
            new Metric(
                bits(8), flag(), flag(), Float.intBitsToFloat(random.nextInt()), processing()),
        () -> new ObjectiveFunction(bits(16), tlvs(), processing()),
        () -> LoadBalancing.of(bits(8), u32()),
        () ->
            new Iro(
                some(0, () -> oneOf(this::hop, () -> new Hop.Avoid(exclusions()))), processing()),
        () -> new Xro(exclusions(), flag(), processing()));
  }

  private List<Exclusion> exclusions() {
    return some(0, () -> oneOf(() -> new Exclusion(hop()), () -> Exclusion.ofSrlg(u32(), flag())));
  }

  private List<Route> routes() {
    return some(
        1, () -> new Route(hops(), maybe(() -> new PathAttrib(u32(), random.nextInt(), tlvs()))));
  }

  private List<Hop> hops() {
    return some(0, flag() ? this::hop : this::segment);
  }

  private Hop hop() {
    return oneOf(
        () -> new Hop.Prefix(address(flag()), bits(5), flag(), bits(8)),
        () -> new Hop.Unnumbered(address(false), u32(), flag(), bits(16)),
        () -> new Hop.AutonomousSystem(bits(16), flag()),
        () -> new Hop.Label(u32(), bits(8), bits(8), flag()),
        () -> new Hop.Unknown(64 + bits(6), octets(2 + 4 * bits(2)), flag()));
  }

  private Hop segment() {
    boolean v6 = flag();
    Optional<Nai> nai =
        maybe(
            () ->
                oneOf(
                    () -> new Nai.Node(address(v6)),
                    () -> new Nai.Adjacency(address(v6), address(v6)),
                    () -> new Nai.Unnumbered(address(v6), u32(), address(v6), u32())));
    return new Hop.Segment(
        nai.isEmpty() || flag() ? OptionalInt.of(random.nextInt()) : OptionalInt.empty(),
        bits(2),
        nai,
        flag());
  }

  private List<Tlv> tlvs() {
    return some(0, this::tlv);
  }

  private Tlv tlv() {
    boolean v6 = flag();
    return oneOf(
        () -> new Tlv.NoPathVector(random.nextInt()),
        () -> new Tlv.OverloadDuration(u32()),
        () -> new Tlv.RequestMissing(u32()),
        () -> new Tlv.ObjectiveFunctions(some(0, () -> bits(16))),
        () -> new Tlv.StatefulCapability(random.nextInt()),
        () ->
            new Tlv.SymbolicName(String.join("", some(1, () -> Character.toString(1 + bits(12))))),
        () -> new Tlv.LspIdentifiers(address(v6), bits(16), bits(16), address(v6), address(v6)),
        () -> new Tlv.LspError(u32()),
        () -> new Tlv.RsvpError(address(v6), bits(8), bits(8), bits(16)),
        () -> new Tlv.PathSetupType(bits(8)),
        () ->
            new Tlv.SetupTypes(
                some(1, () -> bits(8)),
                some(
                    0,
                    () -> oneOf(this::unknownTlv, () -> new Tlv.SrCapability(bits(8), bits(8))))),
        () -> new Tlv.MultipathCapability(bits(16), bits(16)),
        () -> new Tlv.MultipathWeight(u32()),
        this::unknownTlv);
  }

  private Tlv unknownTlv() {
    return new Tlv.Unknown(100 + bits(15), octets(bits(3)));
  }

  private InetAddress address(boolean v6) {
    try {
      return octets(16).reader().address(v6 ? 16 : 4);
    } catch (DecodeException e) {
      throw new AssertionError(e);
    }
  }

  private Octets octets(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return Octets.of(bytes);
  }

  private Processing processing() {
    return Processing.values()[random.nextInt(Processing.values().length)];
  }

  private int bits(int count) {
    return random.nextInt(1 << count);
  }

  private long u32() {
    return Integer.toUnsignedLong(random.nextInt());
  }

  private boolean flag() {
    return random.nextBoolean();
  }

  private <T> Optional<T> maybe(Supplier<T> item) {
    return flag() ? Optional.of(item.get()) : Optional.empty();
  }

  private <T> List<T> some(int least, Supplier<T> item) {
    return Stream.generate(item).limit(least + random.nextInt(3)).toList();
  }

  @SafeVarargs
  private <T> T oneOf(Supplier<? extends T>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }
}

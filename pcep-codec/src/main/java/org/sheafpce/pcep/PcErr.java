package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reports errors (RFC 5440 §6.7, RFC 8231 §6.3).
 *
 * @param proposal while a session opens, the values that the sender would accept
 */
public record PcErr(List<Entry> entries, Optional<Open> proposal) implements Message {
  static final int TYPE = 6;

  /** Errors, with the requests, orders or LSP that they are about. */
  public record Entry(
      List<Rp> requests,
      List<Srp> orders,
      List<ErrorObject> errors,
      Optional<Lsp> lsp,
      List<RawObject> others) {
    public Entry {
      requests = List.copyOf(requests);
      orders = List.copyOf(orders);
      errors = Lists.atLeastOne(errors, "error");
      others = List.copyOf(others);
    }

    public static Entry of(ErrorCode code) {
      return of(List.of(), new ErrorObject(code, List.of()));
    }

    public static Entry of(Rp request, ErrorCode code) {
      return of(List.of(request), new ErrorObject(code, List.of()));
    }

    public static Entry of(List<Rp> requests, ErrorObject error) {
      return new Entry(requests, List.of(), List.of(error), Optional.empty(), List.of());
    }

    public static Entry of(Srp order, ErrorCode code, Tlv... tlvs) {
      return new Entry(
          List.of(),
          List.of(order),
          List.of(new ErrorObject(code, List.of(tlvs))),
          Optional.empty(),
          List.of());
    }

    /** Adds the LSP object that follows errors such as 19/1 and 20/1 (RFC 8231 §8.5). */
    public Entry about(Lsp lsp) {
      return new Entry(requests, orders, errors, Optional.of(lsp), others);
    }

    /** The first error's code. */
    public ErrorCode code() {
      return errors.get(0).code();
    }

    /** What RSVP reported, where the error is a signalling error (RFC 8281 §5.3). */
    public Optional<Tlv.RsvpError> rsvpError() {
      return errors.stream()
          .flatMap(error -> Lists.first(error.tlvs(), Tlv.RsvpError.class).stream())
          .findFirst()
          .or(() -> lsp.flatMap(Lsp::rsvpError));
    }
  }

  public PcErr {
    entries = Lists.atLeastOne(entries, "entry");
  }

  public static PcErr of(Entry... entries) {
    return new PcErr(List.of(entries), Optional.empty());
  }

  public static PcErr of(ErrorCode code) {
    return of(Entry.of(code));
  }

  public static PcErr of(Rp request, ErrorCode code) {
    return of(Entry.of(request, code));
  }

  public static PcErr of(Srp order, ErrorCode code, Tlv... tlvs) {
    return of(Entry.of(order, code, tlvs));
  }

  @Override
  public int type() {
    return TYPE;
  }

  /** The first error's code. */
  public ErrorCode code() {
    return entries.get(0).code();
  }

  static PcErr read(List<RawObject> all) throws DecodeException {
    List<RawObject> objects = new ArrayList<>(all);
    Optional<Open> proposal = Cursor.extract(objects, Open::read, Kind.OPEN);
    objects.removeIf(object -> object.kind() == Kind.OPEN);
    List<Entry> entries = new ArrayList<>();
    for (List<RawObject> run : Subjects.split(objects, Kind.ERROR, Set.of(Kind.RP, Kind.SRP))) {
      entries.add(readEntry(run));
    }
    return new PcErr(entries, proposal);
  }

  private static Entry readEntry(List<RawObject> run) throws DecodeException {
    List<Rp> requests = new ArrayList<>();
    List<Srp> orders = new ArrayList<>();
    List<ErrorObject> errors = new ArrayList<>();
    List<RawObject> others = new ArrayList<>();
    for (RawObject object : run) {
      switch (object.kind()) {
        case RP -> requests.add(Rp.read(object));
        case SRP -> orders.add(Srp.read(object));
        case ERROR -> errors.add(ErrorObject.read(object));
        default -> others.add(object);
      }
    }
    Optional<Lsp> lsp = Cursor.extract(others, Lsp::read, Kind.LSP);
    return new Entry(requests, orders, errors, lsp, others);
  }

  void write(Consumer<RawObject> out) {
    for (Entry entry : entries) {
      entry.requests().forEach(rp -> out.accept(rp.write(Processing.OPTIONAL)));
      entry.orders().forEach(srp -> out.accept(srp.write()));
      entry.errors().forEach(error -> out.accept(error.write()));
      entry.lsp().map(Lsp::write).ifPresent(out);
      entry.others().forEach(out);
    }
    proposal.map(Open::write).ifPresent(out);
  }
}

package org.sheafpce.daemon.session;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sheafpce.pcep.Decoded;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PathAttrib;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Tlv;

/** Holds a router's requests and reports to what it negotiated in its Open. */
final class Screen {
  /** MULTIPATH-OPPDIR-PATH and MULTIPATH-FORWARD-CLASS, which Sheaf does not offer. */
  private static final Set<Integer> UNOFFERED_PATH_TLVS = Set.of(63, 76);

  /**
   * What is left of a message.
   *
   * @param errors for the parts that were taken out or changed
   * @param fatal the error with which the session must end
   */
  record Result(Optional<Message> message, List<PcErr.Entry> errors, Optional<PcErr.Entry> fatal) {
    static Result fatal(PcErr.Entry error) {
      return new Result(Optional.empty(), List.of(), Optional.of(error));
    }
  }

  private final Open open;

  Screen(Open open) {
    this.open = open;
  }

  Result check(Decoded decoded) {
    List<PcErr.Entry> errors = new ArrayList<>(decoded.errors());
    Message message = decoded.message().orElse(null);
    if (message instanceof PcRpt reports) {
      return check(reports, errors);
    }
    return message instanceof PcReq requests
        ? check(requests, errors)
        : new Result(decoded.message(), errors, Optional.empty());
  }

  private Result check(PcReq message, List<PcErr.Entry> errors) {
    List<Request> valid = new ArrayList<>();
    for (Request request : message.requests()) {
      if (!Offer.SETUP_TYPES.contains(request.rp().setupType())) {
        return Result.fatal(PcErr.Entry.of(request.rp(), ErrorCode.UNSUPPORTED_SETUP_TYPE));
      }
      multipathFault(Lists.transform(request.existing(), Request.Existing::rro))
          .ifPresentOrElse(
              code -> errors.add(PcErr.Entry.of(request.rp(), code)), () -> valid.add(request));
    }
    return new Result(
        valid.isEmpty() ? Optional.empty() : Optional.of(new PcReq(message.svecs(), valid)),
        errors,
        Optional.empty());
  }

  private Result check(PcRpt message, List<PcErr.Entry> errors) {
    List<Report> valid = new ArrayList<>();
    for (Report report : message.reports()) {
      Optional<ErrorCode> fatal = fatalFault(report);
      if (fatal.isPresent()) {
        return Result.fatal(PcErr.Entry.of(fatal.get()));
      }
      Optional<ErrorCode> fault =
          multipathFault(report.eros()).or(() -> multipathFault(report.rros()));
      if (fault.isPresent()) {
        errors.add(PcErr.Entry.of(fault.get()));
      } else if (report.lsp().delegated() && !open.updates()) {
        // RFC 8231 §5.4. The LSP holds its bandwidth all the same.
        errors.add(PcErr.Entry.of(ErrorCode.NOT_DELEGATED).about(report.lsp()));
        valid.add(report.with(report.lsp().withFlag(Lsp.DELEGATE, false)));
      } else {
        valid.add(report);
      }
    }
    return new Result(
        valid.isEmpty() ? Optional.empty() : Optional.of(new PcRpt(valid)),
        errors,
        Optional.empty());
  }

  /** RFC 8231 §5.4 and §7.3.1, RFC 8408 §5. */
  private Optional<ErrorCode> fatalFault(Report report) {
    if (!open.stateful()) {
      return Optional.of(ErrorCode.REPORT_NOT_NEGOTIATED);
    }
    if (!Offer.SETUP_TYPES.contains(report.setupType())) {
      return Optional.of(ErrorCode.UNSUPPORTED_SETUP_TYPE);
    }
    Lsp lsp = report.lsp();
    boolean needsIdentifiers =
        report.setupType() == SetupType.RSVP_TE && lsp.plspId() != 0 && !lsp.removed();
    return needsIdentifiers && lsp.identifiers().isEmpty()
        ? Optional.of(ErrorCode.LSP_IDENTIFIERS_MISSING)
        : Optional.empty();
  }

  /** RFC 10066 §4.1.1. */
  private Optional<ErrorCode> multipathFault(List<Route> routes) {
    List<PathAttrib> attribs = new ArrayList<>();
    routes.forEach(route -> route.attrib().ifPresent(attribs::add));
    if (attribs.isEmpty()) {
      return Optional.empty();
    }
    if (open.multipath().isEmpty()) {
      return Optional.of(ErrorCode.UNEXPECTED_PATH_ATTRIB);
    }
    boolean weights = open.multipath().get().weights();
    boolean unagreed =
        attribs.stream()
            .flatMap(attrib -> attrib.tlvs().stream())
            .anyMatch(
                tlv ->
                    tlv instanceof Tlv.Unknown unknown
                        ? UNOFFERED_PATH_TLVS.contains(unknown.type())
                        : tlv instanceof Tlv.MultipathWeight && !weights);
    return unagreed ? Optional.of(ErrorCode.UNSUPPORTED_MULTIPATH) : Optional.empty();
  }
}

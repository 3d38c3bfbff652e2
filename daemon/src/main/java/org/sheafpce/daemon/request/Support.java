package org.sheafpce.daemon.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.ErrorObject;
import org.sheafpce.pcep.Exclusion;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Iro;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.ObjectiveFunction;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.RawObject;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.Svec;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.Xro;

/** Tells which requests are invalid, and which attributes Sheaf cannot honour. */
final class Support {
  /** The most subobjects in an IRO or an XRO. */
  static final int LONGEST_LIST = 256;

  /** RFC 5521 §2.2.2; the error's value is the subobject's type. */
  private static final int UNKNOWN_EXRS_SUBOBJECT = 11;

  /** RFC 8233 §3.1: delay variation and loss, and the three for point-to-multipoint paths. */
  private static final Set<Integer> PERFORMANCE_METRICS = Set.of(13, 14, 15, 16, 17);

  private Support() {}

  /** The errors for a group. One faulty request cancels its whole set (RFC 5440 §7.13.3). */
  static List<Message> errors(Open open, PcReq group) {
    Optional<ErrorCode> ofSet = Optional.empty();
    for (Svec svec : group.svecs()) {
      ofSet = ofSet.or(() -> firstObjection(svec.attributes(), Support::objectionInSet));
    }
    List<Message> errors = new ArrayList<>();
    List<Tlv> faulty = new ArrayList<>();
    List<Request> sound = new ArrayList<>();
    for (Request request : group.requests()) {
      Optional<ErrorCode> error = ofSet.or(() -> error(open, request));
      if (error.isPresent()) {
        errors.add(PcErr.of(Replies.rp(request, 0), error.get()));
        faulty.add(new Tlv.RequestMissing(request.rp().id()));
      } else {
        sound.add(request);
      }
    }
    if (!errors.isEmpty() && !sound.isEmpty()) {
      List<Rp> rps = sound.stream().map(request -> Replies.rp(request, 0)).toList();
      errors.add(
          PcErr.of(
              PcErr.Entry.of(
                  rps, new ErrorObject(ErrorCode.SYNCHRONIZED_REQUEST_MISSING, faulty))));
    }
    return errors;
  }

  private static Optional<ErrorCode> error(Open open, Request request) {
    Attributes attributes = request.attributes();
    if (request.rp().has(Rp.BIDIRECTIONAL)) {
      return Optional.of(ErrorCode.CAPABILITY_NOT_SUPPORTED);
    }
    long held = attributes.existingBandwidth().map(BandwidthObject::bps).orElse(request.bps());
    if (Query.replaces(request) && request.existing().isEmpty() && held > 0) {
      return Optional.of(ErrorCode.RRO_MISSING);
    }
    if (attributes.loadBalancing().isPresent()
        && request.lsp().flatMap(Lsp::multipath).isPresent()) {
      return Optional.of(ErrorCode.LOAD_BALANCING_WITH_MULTIPATH);
    }
    int sessionDepth = SrHeadend.depthOf(open);
    if (attributes
        .bound(Metric.SID_DEPTH)
        .filter(bound -> bound.value() > sessionDepth)
        .isPresent()) {
      return Optional.of(ErrorCode.DEPTH_EXCEEDS_SESSION);
    }
    return firstObjection(attributes, Support::objection);
  }

  /** The first objection to an attribute that must be honoured. */
  private static Optional<ErrorCode> firstObjection(
      Attributes attributes, Function<Attribute, Optional<ErrorCode>> judge) {
    for (Attribute attribute : attributes.all()) {
      Optional<ErrorCode> objection =
          attribute.mandatory() ? judge.apply(attribute) : Optional.empty();
      if (objection.isPresent()) {
        return objection;
      }
    }
    return Optional.empty();
  }

  /** Why an attribute of one request cannot be honoured in full, if so. */
  static Optional<ErrorCode> objection(Attribute attribute) {
    if (attribute instanceof RawObject raw) {
      return Optional.of(raw.refusal());
    }
    if (attribute instanceof Metric metric && PERFORMANCE_METRICS.contains(metric.type())) {
      return Optional.of(ErrorCode.UNSUPPORTED_PERFORMANCE_CONSTRAINT);
    }
    if (attribute instanceof Iro iro) {
      for (Exclusion exclusion : Waypoints.exclusions(iro.hops())) {
        if (exclusion.resource() instanceof Hop.Unknown unknown && !unknown.loose()) {
          return Optional.of(new ErrorCode(UNKNOWN_EXRS_SUBOBJECT, unknown.type()));
        }
      }
    }
    return understood(attribute) ? Optional.empty() : Optional.of(ErrorCode.UNSUPPORTED_PARAMETER);
  }

  private static Optional<ErrorCode> objectionInSet(Attribute attribute) {
    if (attribute instanceof RawObject || attribute instanceof ObjectiveFunction) {
      return objection(attribute);
    }
    if (attribute instanceof Metric metric) {
      return Gauge.ofSum(metric.type()).isPresent() && sane(metric)
          ? Optional.empty()
          : Optional.of(ErrorCode.UNSUPPORTED_PARAMETER);
    }
    return Optional.of(ErrorCode.UNSUPPORTED_OBJECT_CLASS);
  }

  private static boolean understood(Attribute attribute) {
    if (attribute instanceof Metric metric) {
      return (metric.type() == Metric.SID_DEPTH || Gauge.of(metric.type()).isPresent())
          && sane(metric);
    } else if (attribute instanceof ObjectiveFunction function) {
      return ObjectiveCodes.OFFERED.contains(function.code());
    } else if (attribute instanceof Xro xro) {
      return understood(xro.exclusions());
    } else if (attribute instanceof Iro iro) {
      return iro.hops().size() <= LONGEST_LIST
          && iro.hops().stream().allMatch(Waypoints::understands)
          && understood(Waypoints.exclusions(iro.hops()));
    }
    return true;
  }

  private static boolean understood(List<Exclusion> exclusions) {
    return exclusions.size() <= LONGEST_LIST
        && exclusions.stream()
            .allMatch(one -> one.bestEffort() || one.scope() != Exclusion.Scope.UNKNOWN);
  }

  /** Whether a bound is a number, and not below zero. */
  static boolean sane(Metric metric) {
    return !metric.bound() || metric.value() >= 0;
  }
}

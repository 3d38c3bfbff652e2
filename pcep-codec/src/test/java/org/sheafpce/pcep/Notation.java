package org.sheafpce.pcep;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** Writes decoded objects in the notation of the vectors' comments. */
final class Notation {
  private Notation() {}

  static String of(RawObject raw) throws DecodeException {
    String star = raw.mandatory() ? "*" : "";
    String undecoded = "class" + raw.objectClass() + "/" + raw.objectType();
    String text =
        switch (raw.kind()) {
          case OPEN -> open(Open.read(raw));
          case CLOSE -> "CLOSE{reason=" + Close.read(List.of(raw)).reason() + "}";
          case RP ->
              "RP{flags=0x%x id=%d%s}"
                  .formatted(Rp.read(raw).flags(), Rp.read(raw).id(), tlvs(Rp.read(raw).tlvs()));
          case SRP ->
              "SRP{id=%d%s%s}"
                  .formatted(
                      Srp.read(raw).id(),
                      Srp.read(raw).remove() ? " R=1" : "",
                      tlvs(Srp.read(raw).tlvs()));
          case LSP -> lsp(Lsp.read(raw));
          case END_POINTS_V4 ->
              "END-POINTS{"
                  + EndPoints.read(raw).source().getHostAddress()
                  + ">"
                  + EndPoints.read(raw).destination().getHostAddress()
                  + "}";
          case NO_PATH -> "NO-PATH{ni=" + NoPath.read(raw).nature() + "}";
          case ERO, RRO, IRO ->
              raw.kind()
                  + HopCodec.readAll(raw.reader(), raw.kind()).stream()
                      .map(Notation::hop)
                      .collect(Collectors.joining(" ", "{", "}"));
          case LSPA -> lspa(Lspa.read(raw));
          case BANDWIDTH, EXISTING_BANDWIDTH ->
              "BANDWIDTH{type=%d %s}"
                  .formatted(
                      BandwidthObject.read(raw).existing() ? 2 : 1,
                      number(BandwidthObject.read(raw).bytesPerSecond()));
          case METRIC -> metric(Metric.read(raw));
          case OBJECTIVE_FUNCTION -> "OF{code=" + ObjectiveFunction.read(raw).code() + "}";
          case LOAD_BALANCING ->
              "LOAD-BALANCING{max-lsp=%d min-bw=%s}"
                  .formatted(
                      LoadBalancing.read(raw).maxLsps(),
                      number(LoadBalancing.read(raw).minBytesPerSecond()));
          case ERROR ->
              "ERROR{%d/%d}"
                  .formatted(
                      ErrorObject.read(raw).code().type(), ErrorObject.read(raw).code().value());
          case NOTIFICATION ->
              "NOTIFICATION{%d/%d}"
                  .formatted(Notification.read(raw).type(), Notification.read(raw).value());
          default ->
              Kind.BANDWIDTH.isClassOf(raw)
                  ? "BANDWIDTH{type=%d %s}"
                      .formatted(raw.objectType(), number(raw.reader().float32()))
                  : undecoded + "{" + raw.body() + "}";
        };
    return text.replaceFirst("\\{", star + "{");
  }

  private static String open(Open open) {
    return "OPEN{keepalive=%d dead=%d sid=%d%s}"
        .formatted(open.keepalive(), open.deadTimer(), open.sessionId(), tlvs(open.tlvs()));
  }

  private static String lsp(Lsp lsp) {
    String flags =
        (lsp.delegated() ? "D" : "")
            + (lsp.sync() ? "S" : "")
            + (lsp.removed() ? "R" : "")
            + (lsp.adminUp() ? "A" : "")
            + (lsp.created() ? "C" : "");
    return "LSP{plsp-id=%d flags=%s oper=%d%s}"
        .formatted(
            lsp.plspId(), flags.isEmpty() ? "-" : flags, lsp.status().ordinal(), tlvs(lsp.tlvs()));
  }

  private static String lspa(Lspa lspa) {
    return "LSPA{excl=0x%x any=0x%x all=0x%x setup=%d hold=%d L=%d}"
        .formatted(
            lspa.excludeAny(),
            lspa.includeAny(),
            lspa.includeAll(),
            lspa.setupPriority(),
            lspa.holdPriority(),
            lspa.localProtection() ? 1 : 0);
  }

  private static String metric(Metric metric) {
    return "METRIC{type=%d B=%d C=%d value=%s}"
        .formatted(
            metric.type(),
            metric.bound() ? 1 : 0,
            metric.computed() ? 1 : 0,
            number(metric.value()));
  }

  private static String tlvs(List<Tlv> tlvs) {
    return tlvs.stream().map(tlv -> " " + tlv(tlv)).collect(Collectors.joining());
  }

  private static String tlv(Tlv tlv) {
    if (tlv instanceof Tlv.StatefulCapability stateful) {
      return "stateful=0x%x".formatted(stateful.flags());
    } else if (tlv instanceof Tlv.SrCapability sr) {
      return "sr-cap(26) flags=" + sr.flags() + " msd=" + sr.maxDepth();
    } else if (tlv instanceof Tlv.SetupTypes list) {
      return "psts="
          + list.types().stream().map(String::valueOf).collect(Collectors.joining(","))
          + tlvs(list.subTlvs());
    } else if (tlv instanceof Tlv.PathSetupType setup) {
      return "pst=" + setup.type();
    } else if (tlv instanceof Tlv.SymbolicName name) {
      return "name=\"" + name.name() + "\"";
    } else if (tlv instanceof Tlv.LspIdentifiers ids) {
      return "sender=%s lsp-id=%d tunnel-id=%d ext-id=%s endpoint=%s"
          .formatted(
              ids.sender().getHostAddress(),
              ids.lspId(),
              ids.tunnelId(),
              ids.extendedTunnelId().getHostAddress(),
              ids.endpoint().getHostAddress());
    }
    return tlv instanceof Tlv.Unknown unknown
        ? "tlv" + unknown.type() + "=" + unknown.value()
        : tlv.toString();
  }

  private static String hop(Hop hop) {
    if (hop instanceof Hop.Prefix prefix) {
      return prefix.address().getHostAddress()
          + "/"
          + prefix.length()
          + (prefix.flags() == 0 ? "" : "(flags=0x%x)".formatted(prefix.flags()));
    } else if (hop instanceof Hop.Unnumbered link) {
      return "unnumbered:" + link.routerId().getHostAddress() + "#" + link.interfaceId();
    } else if (hop instanceof Hop.AutonomousSystem system) {
      return "AS" + system.number();
    } else if (hop instanceof Hop.Label label) {
      return "label:" + label.label();
    } else if (hop instanceof Hop.Segment segment) {
      String label = "label=" + segment.label().orElseThrow();
      return segment
          .nai()
          .map(nai -> "sr(nt=1 " + label + " nai=" + ((Nai.Node) nai).id().getHostAddress() + ")")
          .orElse("sr(nt=0 " + label + ")");
    }
    return hop.toString();
  }

  private static String number(float value) {
    return new BigDecimal(value).toPlainString();
  }
}

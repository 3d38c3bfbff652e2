package org.sheafpce.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import es.tid.pce.pcep.messages.PCEPClose;
import es.tid.pce.pcep.messages.PCEPError;
import es.tid.pce.pcep.messages.PCEPInitiate;
import es.tid.pce.pcep.messages.PCEPNotification;
import es.tid.pce.pcep.messages.PCEPOpen;
import es.tid.pce.pcep.messages.PCEPReport;
import es.tid.pce.pcep.messages.PCEPRequest;
import es.tid.pce.pcep.messages.PCEPResponse;
import es.tid.pce.pcep.messages.PCEPUpdate;
import es.tid.pce.pcep.objects.Bandwidth;
import es.tid.pce.pcep.objects.BandwidthRequested;
import es.tid.pce.pcep.objects.EndPoints;
import es.tid.pce.pcep.objects.EndPointsIPv4;
import es.tid.pce.pcep.objects.ExplicitRouteObject;
import es.tid.pce.pcep.objects.LSPA;
import es.tid.rsvp.objects.subobjects.IPv4prefixEROSubobject;
import es.tid.rsvp.objects.subobjects.UnnumberIfIDEROSubobject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What Sheaf encodes, as another implementation reads it. */
class NetphonyTest {
  @Test
  void open() throws Exception {
    var open = new PCEPOpen(Encoder.encode(Samples.OPEN)).getOpen();
    assertThat(List.of(open.getKeepalive(), open.getDeadtimer(), open.getSID()))
        .containsExactly(30, 120, 7);
    assertThat(open.getStateful_capability_tlv())
        .matches(tlv -> tlv.isuFlag() && tlv.isiFlag() && !tlv.issFlag());
  }

  @Test
  void request() throws Exception {
    var request = new PCEPRequest(Encoder.encode(PcReq.of(Samples.REQUEST))).getRequest(0);

    assertThat(request.getRequestParameters().getRequestID()).isEqualTo(11);
    assertEndPoints(request.getEndPoints());
    assertLspa(request.getlSPA());
    assertThat(bytesPerSecond(request.getBandwidth())).isEqualTo(1.25e9f);
    assertThat(request.getMetricList())
        .extracting("metricType", "boundBit", "metricValue")
        .containsExactly(tuple(2, true, 90f));
    assertThat(request.getObjectiveFunction().getOFcode()).isEqualTo(32768);
    assertThat(request.getLoadBalancing())
        .extracting("maxLSP", "minBandwidth")
        .containsExactly(4, 1000f);
  }

  @Test
  void reply() throws Exception {
    // Netphony expects the NO-PATH-VECTOR under type 60, not 1, so that TLV is left to tshark.
    Response noPath = Response.of(Rp.of(12), new NoPath(1, true, List.of()));
    var reply = new PCEPResponse(Encoder.encode(PcRep.of(Samples.SPLIT, noPath)));
    var split = reply.getResponse(0);

    assertThat(reply.getResponseList())
        .extracting(response -> response.getRequestParameters().getRequestID())
        .containsExactly(11L, 12L);
    assertRoute(split.getPath(0).geteRO());
    assertThat(split.getPathList())
        .extracting(path -> bytesPerSecond(path.getBandwidth()))
        .containsExactly(1.25e9f, 1000f);
    assertThat(split.getPath(0).getMetricList())
        .extracting("metricType", "metricValue")
        .containsExactly(tuple(2, 25f));
    assertThat(reply.getResponse(1).getNoPath())
        .matches(read -> read.getNatureOfIssue() == 1 && read.iscFlag());
  }

  @Test
  void report() throws Exception {
    var report =
        new PCEPReport(Encoder.encode(PcRpt.of(Samples.REPORT))).getStateReportList().getFirst();
    var lsp = report.getLSP();

    assertThat(report.getSRP().getSRP_ID_number()).isEqualTo(9);
    assertThat(List.of(lsp.getLspId(), lsp.getOpFlags())).containsExactly(42, 1);
    assertThat(List.of(lsp.isdFlag(), lsp.issFlag(), lsp.isrFlag(), lsp.isaFlag(), lsp.iscFlag()))
        .containsExactly(true, false, false, true, true);
    assertThat(lsp.getSymbolicPathNameTLV_tlv().getSymbolicPathNameID())
        .asString()
        .isEqualTo("gold-1");
    assertThat(lsp.getLspIdentifiers_tlv())
        .extracting("tunnelSenderIPAddress", "lspID", "tunnelID")
        .containsExactly(Samples.A, 5, 6);
    assertRoute(report.getPath().geteRO());
  }

  @Test
  void update() throws Exception {
    var update =
        new PCEPUpdate(Encoder.encode(PcUpd.of(Samples.UPDATE))).getUpdateRequestList().getFirst();

    assertThat(update.getSrp().getSRP_ID_number()).isEqualTo(9);
    assertThat(update.getLsp())
        .matches(lsp -> lsp.getLspId() == 42 && lsp.isdFlag() && lsp.isaFlag());
    assertRoute(update.getPath().geteRO());
    assertLspa(update.getPath().getlSPA());
    assertThat(bytesPerSecond(update.getPath().getBandwidth())).isEqualTo(1.25e9f);
  }

  @Test
  void createAndDelete() throws Exception {
    var create =
        new PCEPInitiate(Encoder.encode(PcInitiate.of(Samples.CREATE)))
            .getPcepIntiatedLSPList()
            .getFirst();
    var delete =
        new PCEPInitiate(Encoder.encode(PcInitiate.of(Initiate.delete(Srp.of(11), 42))))
            .getPcepIntiatedLSPList()
            .getFirst();

    assertThat(create.getLsp().getSymbolicPathNameTLV_tlv().getSymbolicPathNameID())
        .asString()
        .isEqualTo("gold-1");
    assertEndPoints(create.getEndPoint());
    assertRoute(create.getEro());
    assertThat(List.of(create, delete))
        .extracting(order -> order.getSrp().isrFlag(), order -> order.getLsp().getLspId())
        .containsExactly(tuple(false, 0), tuple(true, 42));
  }

  @Test
  void errorNotificationAndClose() throws Exception {
    var error = new PCEPError(Encoder.encode(PcErr.of(ErrorCode.SECOND_SESSION)));
    var notice =
        new PCEPNotification(Encoder.encode(PcNtf.of(Notification.OVERLOADED, Rp.of(3))))
            .getNotify(0);

    assertThat(error.getErrorObjList())
        .extracting("errorType", "errorValue")
        .containsExactly(tuple(9, 1));
    assertThat(notice.getRequestIdList()).extracting("requestID").containsExactly(3L);
    assertThat(notice.getNotificationList())
        .extracting("notificationType", "notificationValue")
        .containsExactly(tuple(2, 1));
    assertThat(new PCEPClose(Encoder.encode(Close.of(Close.DEAD_TIMER))).getClose().getReason())
        .isEqualTo(2);
  }

  private static void assertEndPoints(EndPoints ends) {
    assertThat((EndPointsIPv4) ends)
        .extracting(EndPointsIPv4::getSourceIP, EndPointsIPv4::getDestIP)
        .containsExactly(Samples.A, Samples.Z);
  }

  private static void assertLspa(LSPA lspa) {
    assertThat(
            List.of(
                lspa.getExcludeAny(),
                lspa.getIncludeAny(),
                lspa.getIncludeAll(),
                lspa.getSetupPrio(),
                lspa.getHoldingPrio()))
        .containsExactly(1, 6, 8, 3, 2);
    assertThat(lspa.isLbit()).isTrue();
  }

  private static void assertRoute(ExplicitRouteObject ero) {
    assertThat(ero.getEROSubobjectList()).hasSize(2).noneMatch(hop -> hop.isLoosehop());
    assertThat((IPv4prefixEROSubobject) ero.getEROSubobjectList().get(0))
        .extracting("ipv4address", "prefix")
        .containsExactly(Samples.address("10.0.0.2"), 32);
    assertThat((UnnumberIfIDEROSubobject) ero.getEROSubobjectList().get(1))
        .extracting("routerID", "interfaceID")
        .containsExactly(Samples.Z, 77L);
  }

  private static float bytesPerSecond(Bandwidth bandwidth) {
    return ((BandwidthRequested) bandwidth).getBw();
  }
}

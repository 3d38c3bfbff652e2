package org.sheafpce.pcep;

import java.util.List;

/** A router's reports on its LSPs (RFC 8231 §6.1). */
public record PcRpt(List<Report> reports) implements Message {
  static final int TYPE = 10;

  public PcRpt {
    reports = Lists.atLeastOne(reports, "report");
  }

  public static PcRpt of(Report... reports) {
    return new PcRpt(List.of(reports));
  }

  @Override
  public int type() {
    return TYPE;
  }
}

package org.sheafpce.pcep;

import java.util.List;

/** Changes delegated LSPs (RFC 8231 §6.2). */
public record PcUpd(List<Update> updates) implements Message {
  static final int TYPE = 11;

  public PcUpd {
    updates = Lists.atLeastOne(updates, "update");
  }

  public static PcUpd of(Update... updates) {
    return new PcUpd(List.of(updates));
  }

  @Override
  public int type() {
    return TYPE;
  }
}

package org.sheafpce.pcep;

import java.util.List;

/** Creates, deletes or takes over LSPs (RFC 8281 §5.1). */
public record PcInitiate(List<Initiate> initiates) implements Message {
  static final int TYPE = 12;

  public PcInitiate {
    initiates = Lists.atLeastOne(initiates, "initiate request");
  }

  public static PcInitiate of(Initiate... initiates) {
    return new PcInitiate(List.of(initiates));
  }

  @Override
  public int type() {
    return TYPE;
  }
}

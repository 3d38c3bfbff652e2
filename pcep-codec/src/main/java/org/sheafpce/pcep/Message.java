package org.sheafpce.pcep;

/** A PCEP message, with its objects grouped as the grammar groups them. */
public sealed interface Message
    permits Open,
        Keepalive,
        PcReq,
        PcRep,
        PcNtf,
        PcErr,
        Close,
        PcRpt,
        PcUpd,
        PcInitiate,
        StartTls,
        UnknownMessage {
  /** The Message-Type of the common header (RFC 5440 §6.1). */
  int type();
}

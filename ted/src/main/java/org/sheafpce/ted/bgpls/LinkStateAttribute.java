package org.sheafpce.ted.bgpls;

import java.util.List;
import java.util.function.Consumer;
import org.sheafpce.ted.bgpls.Bytes.Tlv;

/** The TLVs of path attribute 29 (RFC 9552 §5.3), and where to report those that make no sense. */
record LinkStateAttribute(List<Tlv> tlvs, Consumer<String> faults) {
  /** Takes in one TLV, and passes over the types that it does not know. */
  interface Reader {
    void read(int type, Bytes value) throws MalformedException;
  }

  /** RFC 9552 §8.2.2: an odd value is no error in the message, so it costs only its own TLV. */
  void readInto(Reader reader) {
    for (Tlv tlv : tlvs) {
      try {
        reader.read(tlv.type(), tlv.value());
      } catch (MalformedException e) {
        faults.accept("TLV " + tlv.type() + " was left out: " + e.getMessage());
      }
    }
  }
}

package org.sheafpce.ted.ospf;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an LSA says, for the kinds that describe a TE topology. Sheaf stores no other kind. */
sealed interface LsaBody
    permits RouterLsa, NetworkLsa, TeLsa, RouterInfoLsa, ExtendedPrefixLsa, ExtendedLinkLsa {

  static boolean isWanted(LsaKey key) {
    return reader(key) != null;
  }

  static LsaBody read(Lsa lsa) throws Rejected {
    LsaKey key = lsa.header().key();
    Function<ByteBuffer, LsaBody> reader = reader(key);
    if (reader == null) {
      throw new Rejected(key + " is of a kind that Sheaf does not read");
    }
    try {
      return reader.apply(lsa.body());
    } catch (BufferUnderflowException e) {
      throw new Rejected(key + " is malformed: a field runs past the end of what holds it");
    }
  }

  private static @Nullable Function<ByteBuffer, LsaBody> reader(LsaKey key) {
    return switch (key.type()) {
      case LsaKey.ROUTER -> key.id().equals(key.router()) ? RouterLsa::read : null;
      case LsaKey.NETWORK -> NetworkLsa::read;
      case LsaKey.AREA_OPAQUE ->
          switch (key.opaqueType()) {
            case TeLsa.OPAQUE_TYPE -> TeLsa::read;
            case RouterInfoLsa.OPAQUE_TYPE -> RouterInfoLsa::read;
            case ExtendedPrefixLsa.OPAQUE_TYPE -> ExtendedPrefixLsa::read;
            case ExtendedLinkLsa.OPAQUE_TYPE -> ExtendedLinkLsa::read;
            default -> null;
          };
      case LsaKey.AS_OPAQUE ->
          key.opaqueType() == RouterInfoLsa.OPAQUE_TYPE ? RouterInfoLsa::read : null;
      default -> null;
    };
  }
}

package org.sheafpce.ted.ospf;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;

/**
 * A key that OSPF packets are authenticated with. It never prints its secret.
 *
 * @param id from 0 to 255, as on the routers; a simple password makes no use of it
 */
public record OspfKey(int id, Algorithm algorithm, String secret) {
  /** The methods of RFC 2328 appendix D and RFC 5709. */
  public enum Algorithm {
    SIMPLE,
    MD5,
    HMAC_SHA_1,
    HMAC_SHA_256,
    HMAC_SHA_384,
    HMAC_SHA_512;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public OspfKey {
    checkArgument(id >= 0 && id <= 255, "a key id is from 0 to 255, not %s", id);
    int longest =
        switch (algorithm) {
          case SIMPLE -> 8;
          case MD5 -> 16;
          default -> 1024;
        };
    checkArgument(
        !secret.isEmpty() && secret.getBytes(UTF_8).length <= longest,
        "the secret of key %s must have 1 to %s bytes, as its algorithm is %s",
        id,
        longest,
        algorithm);
  }

  @Override
  public String toString() {
    return "key " + id + " (" + algorithm + ")";
  }
}

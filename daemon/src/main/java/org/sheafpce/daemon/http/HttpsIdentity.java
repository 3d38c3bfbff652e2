package org.sheafpce.daemon.http;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.session.PcepTls;
import org.sheafpce.ted.file.InputException;

/** The server's certificate and key. */
public final class HttpsIdentity {
  private HttpsIdentity() {}

  /** Empty without {@code http.tls}. Throws {@link InputException} if a file cannot be used. */
  public static Optional<SSLContext> read(Config.@Nullable Http config) {
    Config.HttpTls files = config == null ? null : config.tls();
    if (files == null) {
      return Optional.empty();
    }
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(PcepTls.identity(files.certificate(), files.key()), null, null);
      return Optional.of(context);
    } catch (IOException | GeneralSecurityException e) {
      throw new InputException("http.tls", 0, String.valueOf(e.getMessage()));
    }
  }
}

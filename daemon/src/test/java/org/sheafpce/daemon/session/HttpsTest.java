package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Rig;
import org.sheafpce.ted.file.InputException;

/** HTTPS reads its files as PCEPS does. */
class HttpsTest {
  private static final String CONFIG =
      "http: {listen: '127.0.0.1:0', tls: {certificate: web.pem, key: web.key}}";

  @TempDir Path folder;

  @Test
  void withACertificateOnlyTlsIsSpoken() throws Exception {
    Identity authority = Identity.authority("authority", "EC");
    Identity server = authority.issue("sheaf", "127.0.0.1");
    Identity.pem(folder.resolve("web.pem"), server.certificate());
    Identity.pem(
        folder.resolve("web.key"), new JcaPKCS8Generator(server.keys().getPrivate(), null));
    SSLContext trusting = server.client(authority);

    try (var rig = new Rig(folder, CONFIG)) {
      String health =
          "://127.0.0.1:" + rig.daemon().httpAddress().orElseThrow().getPort() + "/health";
      assertThat(get("https" + health, trusting)).contains("ok");
      assertThatThrownBy(() -> get("http" + health, trusting)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void theKeyOfAnotherCertificateIsRefusedAtStart() throws Exception {
    Identity.pem(folder.resolve("web.pem"), Identity.authority("one", "RSA").certificate());
    Identity.pem(folder.resolve("web.key"), Identity.authority("two", "RSA").keys().getPrivate());

    assertThatThrownBy(() -> new Rig(folder, CONFIG))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("http.tls", "is not the key of");
  }

  private static String get(String address, SSLContext tls) throws Exception {
    var request = HttpRequest.newBuilder(URI.create(address)).build();
    return HttpClient.newBuilder()
        .sslContext(tls)
        .build()
        .send(request, BodyHandlers.ofString())
        .body();
  }
}

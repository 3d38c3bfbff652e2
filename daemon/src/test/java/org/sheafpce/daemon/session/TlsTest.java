package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sheafpce.daemon.session.Identity.pem;
import static org.sheafpce.daemon.session.Wire.error;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.util.io.pem.PemObject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sheafpce.pcep.StartTls;

class TlsTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  private Identity authority;
  private Identity sheaf;

  @BeforeEach
  void makeCertificates() throws Exception {
    authority = Identity.authority("authority", "EC");
    sheaf = authority.issue("sheaf", "127.0.0.1");
  }

  private PcepTls load(
      Identity own, Object key, Map<InetAddress, String> fingerprints, Object... trusted)
      throws IOException {
    return PcepTls.load(
        pem(folder.resolve("sheaf.crt"), own.certificate()),
        pem(folder.resolve("sheaf.key"), key),
        trusted.length == 0
            ? Optional.empty()
            : Optional.of(pem(folder.resolve("ca.crt"), trusted)),
        fingerprints);
  }

  private static Object pkcs8(Identity identity) throws IOException {
    return new JcaPKCS8Generator(identity.keys().getPrivate(), null);
  }

  private AccessPolicy trusting(Map<InetAddress, String> fingerprints, Object... trusted)
      throws IOException {
    return new AccessPolicy(
        Bench.ROUTERS,
        Map.of(),
        Optional.of(load(sheaf, pkcs8(sheaf), fingerprints, trusted)),
        List.of(Prefix.parse("127.1.0.200")));
  }

  private void assertAccepted(int router, Identity identity, String protocol) throws Exception {
    bench.assertServes(
        bench.connect(router).startTls(identity.client(authority), protocol).open(), router);
  }

  private void assertRefused(int router, Identity identity, String protocol) throws Exception {
    long failed = bench.server.count(Counter.OPENINGS_FAILED);
    long opened = bench.server.count(Counter.SESSIONS_OPENED);
    var client = identity.client(authority);
    assertThatThrownBy(() -> bench.connect(router).startTls(client, protocol).open())
        .isInstanceOf(IOException.class);
    Bench.until(() -> bench.server.count(Counter.OPENINGS_FAILED) == failed + 1);
    assertThat(bench.server.count(Counter.SESSIONS_OPENED)).isEqualTo(opened);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void onlyAValidCertificateForTheRoutersAddressGetsASession(String protocol) throws Exception {
    Identity revoked = authority.issue("revoked", "127.1.0.1");
    bench.start(trusting(Map.of(), authority.certificate(), authority.revoke(revoked)));

    assertRefused(1, Identity.authority("authority", "EC").issue("forged", "127.1.0.1"), protocol);
    assertRefused(1, Identity.authority("stranger", "EC"), protocol);
    assertRefused(1, authority.issue("127.1.0.1", "127.1.0.2"), protocol);
    assertRefused(1, authority.issueExpired("127.1.0.1"), protocol);
    assertRefused(1, revoked, protocol);
    assertAccepted(1, authority.issue("par1", "127.1.0.1"), protocol);
    assertAccepted(2, authority.issue("127.1.0.2", null), protocol);
    assertThat(bench.server.status(bench.session(1)).orElseThrow().certificate())
        .contains("CN=par1");
  }

  @Test
  void aFingerprintTrustsOneCertificateForOneRouter() throws Exception {
    Identity own = Identity.authority("self-signed", "EC");
    String fingerprint =
        HexFormat.ofDelimiter(":")
            .withUpperCase()
            .formatHex(MessageDigest.getInstance("SHA-256").digest(own.certificate().getEncoded()));
    bench.start(trusting(Map.of(Peer.router(1), fingerprint), authority.certificate()));

    assertRefused(2, own, "TLSv1.3");
    assertRefused(1, authority.issue("par1", "127.1.0.1"), "TLSv1.3");
    assertAccepted(1, own, "TLSv1.3");
  }

  @Test
  void aPlainSessionIsOnlyForRoutersThatAreExcused() throws Exception {
    bench.start(trusting(Map.of(), authority.certificate()));

    assertThat(bench.connect(1).send(Peer.OPEN).rest()).containsExactly(error(1, 1));
    bench.assertServes(bench.connect(200).open(), 200);
  }

  @Test
  void nothingElseMayComeInTheClear() throws Exception {
    AccessPolicy access = trusting(Map.of(), authority.certificate());
    Wire stalled = new Wire(access);

    assertThat(new Wire(access).answer(Peer.KEEPALIVE)).containsExactly(error(25, 2));
    assertThat(new Wire(access).answer(new StartTls(), Peer.OPEN, Peer.KEEPALIVE))
        .containsExactly(error(25, 2));
    assertThat(stalled.during(59)).isEmpty();
    assertThat(stalled.during(1)).containsExactly(error(25, 5));
  }

  @Test
  void aHandshakeThatHangsIsEnded() throws Exception {
    Wire wire = new Wire(trusting(Map.of(), authority.certificate()));
    assertThat(wire.answer(new StartTls())).containsExactly(new StartTls());

    wire.pass(59);
    assertThat(wire.isOpen()).isTrue();
    wire.pass(1);

    assertThat(wire.isOpen()).isFalse();
    wire.channel.releaseOutbound();
  }

  @ParameterizedTest
  @ValueSource(strings = {"RSA PRIVATE KEY", "EC PRIVATE KEY", "PRIVATE KEY"})
  void theUsualFormsOfKeyServe(String form) throws Exception {
    Identity own =
        Identity.authority("sheaf", form.startsWith("PRIVATE") ? "Ed25519" : form.split(" ")[0]);
    PrivateKeyInfo info = PrivateKeyInfo.getInstance(own.keys().getPrivate().getEncoded());
    var encoded =
        switch (form) {
          case "RSA PRIVATE KEY" -> info.parsePrivateKey().toASN1Primitive();
          case "EC PRIVATE KEY" ->
              new ECPrivateKey(
                  256,
                  ECPrivateKey.getInstance(info.parsePrivateKey()).getKey(),
                  SECObjectIdentifiers.secp256r1);
          default -> info;
        };
    bench.start(
        new AccessPolicy(
            Bench.ROUTERS,
            Map.of(),
            Optional.of(
                load(
                    own,
                    new PemObject(form, encoded.getEncoded()),
                    Map.of(),
                    authority.certificate())),
            List.of()));

    bench.assertServes(
        bench
            .connect(1)
            .startTls(authority.issue("par1", "127.1.0.1").client(own), "TLSv1.3")
            .open(),
        1);
  }

  @Test
  void aWrongFileIsNamedWithItsFault() throws Exception {
    Path missing = folder.resolve("missing.pem");
    Path broken =
        Files.writeString(
            folder.resolve("broken.pem"),
            "-----BEGIN CERTIFICATE-----\n!!\n-----END CERTIFICATE-----\n");

    assertThatThrownBy(() -> load(sheaf, pkcs8(authority), Map.of(), authority.certificate()))
        .hasMessageContaining("sheaf.key is not the key of the first certificate");
    assertThatThrownBy(() -> load(sheaf, sheaf.certificate(), Map.of()))
        .hasMessageEndingWith("sheaf.key holds no PEM private key");
    assertThatThrownBy(() -> load(sheaf, pkcs8(sheaf), Map.of()))
        .hasMessageContaining("would trust no router");
    assertThatThrownBy(() -> load(sheaf, pkcs8(sheaf), Map.of(Peer.router(1), "abc")))
        .hasMessageContaining("fingerprint of 127.1.0.1");
    assertThatThrownBy(() -> PemFile.read(missing))
        .hasMessage("cannot read " + missing + ": no such file");
    assertThatThrownBy(() -> PemFile.read(broken))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("cannot read " + broken + " as PEM");
  }
}

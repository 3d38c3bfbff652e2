package org.sheafpce.daemon.session;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CRLConverter;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A key and its certificate, made for a test. */
record Identity(X500Name name, KeyPair keys, X509Certificate certificate) {
  private static final AtomicLong SERIALS = new AtomicLong();

  static Identity authority(String name, String algorithm) throws Exception {
    return make(name, algorithm, null, null, 1);
  }

  /** A certificate from this authority, with an address as alternative name unless that is null. */
  Identity issue(String name, String address) throws Exception {
    return make(name, "EC", address, this, 1);
  }

  Identity issueExpired(String address) throws Exception {
    return make("old", "EC", address, this, -1);
  }

  X509CRL revoke(Identity other) throws Exception {
    var list =
        new X509v2CRLBuilder(name, inDays(-1))
            .addCRLEntry(other.certificate.getSerialNumber(), inDays(-1), 0);
    return new JcaX509CRLConverter().getCRL(list.build(signer(keys)));
  }

  /** A client that shows this identity, and trusts that authority. */
  SSLContext client(Identity authority) throws Exception {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setKeyEntry(
        "router", keys.getPrivate(), new char[0], new X509Certificate[] {certificate});
    store.setCertificateEntry("authority", authority.certificate);
    var own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    var trusted = TrustManagerFactory.getInstance("PKIX");
    own.init(store, new char[0]);
    trusted.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
    return context;
  }

  static Path pem(Path file, Object... blocks) throws IOException {
    try (var writer = new JcaPEMWriter(Files.newBufferedWriter(file))) {
      for (Object block : blocks) {
        writer.writeObject(block);
      }
    }
    return file;
  }

  private static Identity make(
      String common, String algorithm, String address, Identity issuer, int daysLeft)
      throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
    generator.initialize(Map.of("EC", 256, "RSA", 2048, "Ed25519", 255).get(algorithm));
    KeyPair keys = generator.generateKeyPair();
    var name = new X500Name("CN=" + common);
    var builder =
        new JcaX509v3CertificateBuilder(
            issuer == null ? name : issuer.name,
            BigInteger.valueOf(SERIALS.incrementAndGet()),
            inDays(-2),
            inDays(daysLeft),
            name,
            keys.getPublic());
    builder.addExtension(Extension.basicConstraints, true, new BasicConstraints(issuer == null));
    if (address != null) {
      builder.addExtension(
          Extension.subjectAlternativeName,
          false,
          new GeneralNames(new GeneralName(GeneralName.iPAddress, address)));
    }
    return new Identity(
        name,
        keys,
        new JcaX509CertificateConverter()
            .getCertificate(builder.build(signer(issuer == null ? keys : issuer.keys))));
  }

  private static ContentSigner signer(KeyPair keys) throws Exception {
    return new JcaContentSignerBuilder(
            Map.of("EC", "SHA256withECDSA", "RSA", "SHA256withRSA", "EdDSA", "Ed25519")
                .get(keys.getPrivate().getAlgorithm()))
        .build(keys.getPrivate());
  }

  private static Date inDays(int days) {
    return Date.from(Instant.now().plus(Duration.ofDays(days)));
  }
}

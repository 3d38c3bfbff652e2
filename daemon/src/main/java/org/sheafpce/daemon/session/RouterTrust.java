package org.sheafpce.daemon.session;

import com.google.common.hash.Hashing;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.GeneralName;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a certificate proves that a peer is the router at its address (RFC 8253 §3.4).
 */
final class RouterTrust {
  private final @Nullable X509TrustManager authorities;
  private final List<X509CRL> revocations;
  private final Map<InetAddress, String> fingerprints;

  private RouterTrust(
      @Nullable X509TrustManager authorities,
      List<X509CRL> revocations,
      Map<InetAddress, String> fingerprints) {
    this.authorities = authorities;
    this.revocations = revocations;
    this.fingerprints = fingerprints;
  }

  static RouterTrust load(Optional<Path> file, Map<InetAddress, String> written)
      throws IOException, GeneralSecurityException {
    Map<InetAddress, String> fingerprints = new HashMap<>();
    for (Map.Entry<InetAddress, String> entry : written.entrySet()) {
      String digits = entry.getValue().replace(":", "").toLowerCase(Locale.ROOT);
      if (!digits.matches("[0-9a-f]{64}")) {
        throw new IOException(
            "the fingerprint of "
                + InetAddresses.toAddrString(entry.getKey())
                + " is no SHA-256 digest of 64 hexadecimal digits");
      }
      fingerprints.put(entry.getKey(), digits);
    }
    if (file.isEmpty()) {
      if (fingerprints.isEmpty()) {
        throw new IOException(
            "TLS would trust no router: give certificate authorities or fingerprints");
      }
      return new RouterTrust(null, List.of(), fingerprints);
    }
    PemFile pem = PemFile.read(file.get());
    KeyStore anchors = KeyStore.getInstance("JKS");
    anchors.load(null, null);
    for (X509Certificate certificate : pem.certificates()) {
      anchors.setCertificateEntry("authority " + anchors.size(), certificate);
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(anchors);
    return new RouterTrust(
        (X509TrustManager) factory.getTrustManagers()[0], pem.revocationLists(), fingerprints);
  }

  X509TrustManager of(InetAddress router) {
    return new X509TrustManager() {
      @Override
      public void checkClientTrusted(X509Certificate[] chain, String keyType)
          throws CertificateException {
        check(router, chain, keyType);
      }

      @Override
      public void checkServerTrusted(X509Certificate[] chain, String keyType)
          throws CertificateException {
        throw new CertificateException("the PCE is always the TLS server");
      }

      @Override
      public X509Certificate[] getAcceptedIssuers() {
        // A router that is trusted by fingerprint must not withhold its certificate for its issuer.
        return authorities == null || fingerprints.containsKey(router)
            ? new X509Certificate[0]
            : authorities.getAcceptedIssuers();
      }
    };
  }

  private void check(InetAddress router, X509Certificate[] chain, String keyType)
      throws CertificateException {
    String fingerprint = Hashing.sha256().hashBytes(chain[0].getEncoded()).toString();
    if (fingerprints.containsKey(router) || authorities == null) {
      if (!fingerprint.equals(fingerprints.get(router))) {
        throw new CertificateException(
            "its fingerprint " + fingerprint + " is not configured for it");
      }
      return;
    }
    authorities.checkClientTrusted(chain, keyType);
    for (X509Certificate certificate : chain) {
      if (revocations.stream().anyMatch(list -> list.isRevoked(certificate))) {
        throw new CertificateException("its certificate has been revoked");
      }
    }
    if (names(chain[0])
        .filter(name -> InetAddresses.isInetAddress(name) && !name.contains("%"))
        .map(InetAddresses::forString)
        .noneMatch(router::equals)) {
      throw new CertificateException("its certificate does not name its address");
    }
  }

  /** The IP addresses among the alternative names, or failing any, the common names. */
  private static Stream<String> names(X509Certificate certificate) throws CertificateException {
    Collection<List<?>> alternatives =
        Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.of());
    List<String> addresses =
        alternatives.stream()
            .filter(name -> name.get(0).equals(GeneralName.iPAddress))
            .map(name -> name.get(1).toString())
            .toList();
    X500Name subject = X500Name.getInstance(certificate.getSubjectX500Principal().getEncoded());
    return addresses.isEmpty()
        ? Stream.of(subject.getRDNs(BCStyle.CN))
            .flatMap(part -> Stream.of(part.getTypesAndValues()))
            .filter(part -> part.getType().equals(BCStyle.CN))
            .map(part -> part.getValue().toString())
        : addresses.stream();
  }
}

package org.sheafpce.daemon.session;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;

/** Sheaf's certificate for PCEPS (RFC 8253), and the routers' certificates that it trusts. */
public final class PcepTls {
  private final KeyManager[] identity;
  private final RouterTrust trust;

  private PcepTls(KeyManager[] identity, RouterTrust trust) {
    this.identity = identity;
    this.trust = trust;
  }

  /**
   * Reads PEM files. A router is trusted by its fingerprint if it has one here, and otherwise by a
   * certificate from one of the authorities that names its address.
   *
   * @param certificate Sheaf's certificate, then any intermediates
   * @param key its unencrypted private key: PKCS #8, or OpenSSL's RSA or EC form
   * @param authorities the certificates of the trusted authorities, and any revocation lists
   * @param fingerprints SHA-256 of a router's certificate, in hexadecimal with or without colons
   * @throws IOException with the file and what is wrong with it
   */
  public static PcepTls load(
      Path certificate, Path key, Optional<Path> authorities, Map<InetAddress, String> fingerprints)
      throws IOException {
    KeyManager[] identity = identity(certificate, key);
    try {
      return new PcepTls(identity, RouterTrust.load(authorities, fingerprints));
    } catch (GeneralSecurityException e) {
      throw new IOException("cannot use the certificate authorities for TLS: " + e.getMessage(), e);
    }
  }

  /** What any TLS server needs to show a certificate, from files as {@link #load} takes them. */
  public static KeyManager[] identity(Path certificate, Path key) throws IOException {
    List<X509Certificate> chain = PemFile.read(certificate).certificates();
    PrivateKey privateKey = PemFile.read(key).privateKey();
    try {
      if (!belongTogether(privateKey, chain.get(0))) {
        throw new IOException(key + " is not the key of the first certificate in " + certificate);
      }
      char[] none = {};
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      store.setKeyEntry("sheaf", privateKey, none, chain.toArray(X509Certificate[]::new));
      KeyManagerFactory factory =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      factory.init(store, none);
      return factory.getKeyManagers();
    } catch (GeneralSecurityException e) {
      throw new IOException(
          "cannot use " + certificate + " and " + key + " for TLS: " + e.getMessage(), e);
    }
  }

  /** Each connection has its own context, so none can resume a session of another address. */
  SSLEngine engineFor(InetAddress router) {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(identity, new TrustManager[] {trust.of(router)}, null);
      SSLEngine engine = context.createSSLEngine();
      engine.setUseClientMode(false);
      engine.setNeedClientAuth(true);
      engine.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
      return engine;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java runtime has no TLS", e);
    }
  }

  private static boolean belongTogether(PrivateKey key, X509Certificate certificate)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    byte[] text = certificate.getEncoded();
    signature.initSign(key);
    signature.update(text);
    byte[] signed = signature.sign();
    try {
      signature.initVerify(certificate.getPublicKey());
      signature.update(text);
      return signature.verify(signed);
    } catch (InvalidKeyException | SignatureException otherKindOfKey) {
      return false;
    }
  }
}

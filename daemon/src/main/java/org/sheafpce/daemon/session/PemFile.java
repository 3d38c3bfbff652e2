package org.sheafpce.daemon.session;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CRLHolder;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CRLConverter;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;

/** The certificates, keys and revocation lists of one PEM file, in any order. */
public final class PemFile {
  private static final int LARGEST_MIB = 16;

  private final Path path;
  private final List<Object> blocks;

  private PemFile(Path path, List<Object> blocks) {
    this.path = path;
    this.blocks = blocks;
  }

  /** Reads a file. Here and below, an exception's message names the file and the cause. */
  public static PemFile read(Path path) throws IOException {
    List<Object> blocks = new ArrayList<>();
    try (InputStream in = Files.newInputStream(path)) {
      String text = new String(in.readNBytes(LARGEST_MIB << 20), StandardCharsets.UTF_8);
      if (in.read() >= 0) {
        throw new IOException("it is larger than " + LARGEST_MIB + " MiB");
      }
      PEMParser parser = new PEMParser(new StringReader(text.replace("\uFEFF", "")));
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        blocks.add(block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block);
      }
    } catch (NoSuchFileException e) {
      throw new IOException("cannot read " + path + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new IOException("cannot read " + path + ": permission denied", e);
    } catch (IOException | IllegalStateException | IllegalArgumentException e) {
      throw new IOException("cannot read " + path + " as PEM: " + e.getMessage(), e);
    }
    return new PemFile(path, blocks);
  }

  /** The certificates, of which there must be at least one. */
  public List<X509Certificate> certificates() throws IOException {
    List<X509Certificate> certificates = new ArrayList<>();
    try {
      for (X509CertificateHolder block : all(X509CertificateHolder.class)) {
        certificates.add(new JcaX509CertificateConverter().getCertificate(block));
      }
    } catch (GeneralSecurityException e) {
      throw new IOException(path + " holds a bad certificate: " + e.getMessage(), e);
    }
    if (certificates.isEmpty()) {
      throw new IOException(path + " holds no PEM certificate");
    }
    return certificates;
  }

  /** The first private key. */
  public PrivateKey privateKey() throws IOException {
    List<PrivateKeyInfo> keys = all(PrivateKeyInfo.class);
    if (keys.isEmpty()) {
      boolean encrypted =
          !all(PEMEncryptedKeyPair.class).isEmpty()
              || !all(PKCS8EncryptedPrivateKeyInfo.class).isEmpty();
      throw new IOException(
          path
              + (encrypted
                  ? " is encrypted; remove the passphrase with 'openssl pkey'"
                  : " holds no PEM private key"));
    }
    try {
      // The JDK's name for these keys; Bouncy Castle's own is ECDSA.
      return new JcaPEMKeyConverter()
          .setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC")
          .getPrivateKey(keys.get(0));
    } catch (IOException e) {
      throw new IOException(path + " holds a key that cannot be used: " + e.getMessage(), e);
    }
  }

  List<X509CRL> revocationLists() throws GeneralSecurityException {
    List<X509CRL> lists = new ArrayList<>();
    for (X509CRLHolder block : all(X509CRLHolder.class)) {
      lists.add(new JcaX509CRLConverter().getCRL(block));
    }
    return lists;
  }

  private <T> List<T> all(Class<T> type) {
    return blocks.stream().filter(type::isInstance).map(type::cast).toList();
  }
}

package org.sheafpce.daemon.ssh;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.util.security.SecurityUtils;
import org.sheafpce.daemon.store.Drafts;

/** The key by which clients know this server: made once, and never replaced unasked. */
final class HostKey {
  private static final String FILE_NAME = "ssh_host_key";

  private HostKey() {}

  static KeyPair loadOrCreate(Path dataDir) throws IOException {
    Path file = dataDir.resolve(FILE_NAME);
    try {
      if (Files.notExists(file)) {
        create(file);
      }
      return load(file);
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(
          "cannot use the SSH host key %s: %s. Restore it, or remove it to have a new one made."
              .formatted(file, e.getMessage()),
          e);
    }
  }

  private static void create(Path file) throws IOException, GeneralSecurityException {
    KeyPair key = KeyUtils.generateKeyPair(KeyPairProvider.SSH_ED25519, 256);
    // A temporary file is readable by its owner alone.
    Path draft = Files.createTempFile(file.getParent(), FILE_NAME, ".new");
    try {
      try (OutputStream out = Files.newOutputStream(draft)) {
        OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(key, "sheaf", null, out);
      }
      Drafts.publish(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static KeyPair load(Path file) throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(file)) {
      var keys = SecurityUtils.loadKeyPairIdentities(null, NamedResource.ofName("it"), in, null);
      if (keys == null || !keys.iterator().hasNext()) {
        throw new IOException("it holds no private key");
      }
      return keys.iterator().next();
    }
  }
}

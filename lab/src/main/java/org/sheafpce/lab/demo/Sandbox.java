package org.sheafpce.lab.demo;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Inet4Address;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.ECGenParameterSpec;
import java.util.UUID;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;

/** A folder with all that a daemon needs to serve an emulated network, and one operator's key. */
public final class Sandbox {
  /** The operator's user name. */
  public static final String USER = "noc";

  /** The AS of the daemon and of its BGP-LS peer. */
  public static final long AS = 65_000;

  /** The address of the BGP-LS peer. */
  public static final Inet4Address FEED_SOURCE = InetAddresses.fromInteger(0x7F00_0002);

  private final Path folder;
  private final KeyPair key;
  private final String token = UUID.randomUUID().toString().replace("-", "");

  /** Makes a new key in the folder. */
  public Sandbox(Path folder) throws IOException {
    this.folder = folder;
    var ownerOnly =
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));
    try (OutputStream out =
        Files.newOutputStream(Files.createFile(folder.resolve(USER), ownerOnly))) {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      key = generator.generateKeyPair();
      OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(key, USER, null, out);
    } catch (GeneralSecurityException e) {
      throw new IOException("cannot make an SSH key: " + e.getMessage(), e);
    }
    Files.writeString(
        folder.resolve(USER + ".pub"), PublicKeyEntry.toString(key.getPublic()) + "\n");
  }

  /** The map's address on this port, with the token that opens it. */
  public String mapAddress(int port) {
    return "http://127.0.0.1:" + port + "/#token=" + token;
  }

  public KeyPair key() {
    return key;
  }

  /** Writes the daemon's configuration, for these loopback ports. Port 0 is any that is free. */
  public Path configure(int pcepPort, int bgpPort, int sshPort) throws IOException {
    return Files.writeString(
        folder.resolve("sheaf.yaml"),
        """
        data-dir: data
        pcep:
          listen: 127.0.0.1:%d
          allow: [127.1.0.0/16]
        ted:
          bgp-ls:
            local-as: %d
            router-id: 127.0.0.1
            listen: 127.0.0.1:%d
            peers:
              - {address: %s, remote-as: %d, passive: true}
        ssh:
          listen: 127.0.0.1:%d
          users:
            - {name: %s, role: admin, authorized-keys: %s.pub}
        http:
          listen: 127.0.0.1:0
          tokens:
            - {name: map, role: read-only, token: "%s"}
        """
            .formatted(
                pcepPort,
                AS,
                bgpPort,
                FEED_SOURCE.getHostAddress(),
                AS,
                sshPort,
                USER,
                USER,
                token));
  }

  /**
   * Writes OpenSSH's settings for a daemon with this host key, and returns the command to log in.
   */
  public String sshCommand(int port, String hostKey) throws IOException {
    Path knownHosts =
        Files.writeString(
            folder.resolve("known_hosts"), "[127.0.0.1]:" + port + " " + hostKey + "\n");
    Path settings =
        Files.writeString(
            folder.resolve("ssh"),
            """
            Host sheaf
              HostName 127.0.0.1
              Port %d
              User %s
              IdentityFile "%s"
              IdentitiesOnly yes
              UserKnownHostsFile "%s"
            """
                .formatted(port, USER, folder.resolve(USER), knownHosts));
    String path = settings.toString();
    return "ssh -F "
        + (path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'")
        + " sheaf";
  }
}

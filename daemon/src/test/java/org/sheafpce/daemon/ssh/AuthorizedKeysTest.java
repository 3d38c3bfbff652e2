package org.sheafpce.daemon.ssh;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthorizedKeysTest {
  @TempDir Path folder;

  @Test
  void keysAreReadPastCommentsHarmlessOptionsAndAnyEncoding()
      throws IOException, GeneralSecurityException {
    String first = key("ssh-ed25519", 256);
    String second = key("ecdsa-sha2-nistp384", 384);
    String text =
        "# the night shift\r\n\r\n  "
            + first
            + " zoë@laptop\r\nno-port-forwarding,no-X11-forwarding "
            + second.replace(' ', '\t');

    var keys = AuthorizedKeys.read(Files.writeString(folder.resolve("keys"), text, UTF_16));

    assertThat(keys).map(PublicKeyEntry::toString).containsExactly(first, second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          from="10.0.0.0/8" KEY                 | does not enforce the key option "from"
          no-user-rc,command="show status" KEY  | does not enforce the key option "command"
          ssh-ed25519 AAAAC3NzaC1lZDI1NTE5      | is damaged or cut short
          ssh-rsa !                             | is damaged or cut short
          WEAK                                  | an RSA key needs at least 2048 bits
          -----BEGIN OPENSSH PRIVATE KEY-----   | this is a private key
          ---- BEGIN SSH2 PUBLIC KEY ----       | convert it with ssh-keygen -i
          ssh-dss AAAA                          | expected an ed25519, ECDSA or RSA public key
          """)
  void aLineThatCannotBeHonouredIsAnError(String line, String cause)
      throws IOException, GeneralSecurityException {
    String text =
        line.equals("WEAK")
            ? key("ssh-rsa", 1024)
            : line.replaceFirst("KEY$", key("ssh-ed25519", 256));
    Path file = Files.writeString(folder.resolve("keys"), "\n" + text);

    assertThatThrownBy(() -> AuthorizedKeys.read(file))
        .hasMessageStartingWith(file + ":2: ")
        .hasMessageContaining(cause);
  }

  private static String key(String type, int bits) throws GeneralSecurityException {
    return PublicKeyEntry.toString(KeyUtils.generateKeyPair(type, bits).getPublic());
  }
}

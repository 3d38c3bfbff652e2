package org.sheafpce.daemon.ssh;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.PublicKeyEntryResolver;
import org.sheafpce.ted.file.Printable;
import org.sheafpce.ted.file.TextFile;

/** Reads public keys in the format of OpenSSH's {@code authorized_keys} and {@code .pub} files. */
final class AuthorizedKeys {
  private static final Pattern KEY =
      Pattern.compile("(?:^|\\h)(ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp(?:256|384|521))\\h+(\\H+)");

  /** Any other option is refused: to ignore it would grant more than its author meant to. */
  private static final Set<String> ALWAYS_IN_FORCE =
      Set.of("no-agent-forwarding", "no-port-forwarding", "no-user-rc", "no-x11-forwarding");

  private static final int MIN_RSA_BITS = 2048;

  private AuthorizedKeys() {}

  static List<PublicKey> read(Path path) {
    TextFile file = TextFile.read(path);
    List<String> lines = file.text().lines().toList();
    List<PublicKey> keys = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("^[\\h\uFEFF]+", "");
      try {
        if (!line.isEmpty() && !line.startsWith("#")) {
          keys.add(parse(line));
        }
      } catch (IllegalArgumentException e) {
        throw file.error(i + 1, String.valueOf(e.getMessage()));
      }
    }
    return keys;
  }

  private static PublicKey parse(String line) {
    Matcher key = KEY.matcher(line);
    if (!key.find()) {
      throw new IllegalArgumentException(whatElse(line));
    }
    for (String option : line.substring(0, key.start()).strip().split(",", -1)) {
      String name = option.replaceFirst("=.*", "").toLowerCase(Locale.ROOT);
      if (!name.isEmpty() && !ALWAYS_IN_FORCE.contains(name)) {
        throw new IllegalArgumentException(
            "Sheaf does not enforce the key option " + Printable.quote(name) + "; remove it");
      }
    }
    PublicKey decoded = decode(key.group(1), key.group(2));
    if (key.group(1).equals("ssh-rsa") && KeyUtils.getKeySize(decoded) < MIN_RSA_BITS) {
      throw new IllegalArgumentException("an RSA key needs at least " + MIN_RSA_BITS + " bits");
    }
    return decoded;
  }

  private static PublicKey decode(String type, String base64) {
    try {
      return PublicKeyEntry.parsePublicKeyEntry(type + " " + base64)
          .resolvePublicKey(null, null, PublicKeyEntryResolver.FAILING);
    } catch (IOException | GeneralSecurityException | RuntimeException e) {
      throw new IllegalArgumentException("this " + type + " key is damaged or cut short", e);
    }
  }

  private static String whatElse(String line) {
    if (line.contains("PRIVATE KEY") || line.startsWith("PuTTY-User-Key-File")) {
      return "this is a private key; name the public one, which ends in .pub";
    }
    if (line.contains("BEGIN SSH2 PUBLIC KEY")) {
      return "this key is in RFC 4716's format; convert it with ssh-keygen -i -f FILE";
    }
    return "expected an ed25519, ECDSA or RSA public key on one line, as ssh-keygen writes it";
  }
}

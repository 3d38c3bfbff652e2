package org.sheafpce.daemon.ssh;

import java.security.PublicKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.operations.User;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The users who may log in, with their keys as the files held them when they were read. */
public final class Logins {
  private static final Logger log = LoggerFactory.getLogger(Logins.class);

  private record Login(User user, List<PublicKey> keys) {}

  private final Map<String, Login> byName = new HashMap<>();

  private Logins() {}

  public static Logins read(List<Config.SshUser> users) {
    var logins = new Logins();
    for (Config.SshUser user : users) {
      List<PublicKey> keys = AuthorizedKeys.read(user.authorizedKeys());
      if (keys.isEmpty()) {
        log.warn("{} holds no key, so {} cannot log in", user.authorizedKeys(), user.name());
      }
      logins.byName.put(user.name(), new Login(new User(user.name(), user.role()), keys));
    }
    return logins;
  }

  Optional<User> find(String name, PublicKey key) {
    return Optional.ofNullable(byName.get(name))
        .filter(login -> KeyUtils.findMatchingKey(key, login.keys()) != null)
        .map(Login::user);
  }
}

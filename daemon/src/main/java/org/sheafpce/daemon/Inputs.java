package org.sheafpce.daemon;

import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.config.TedConfig;
import org.sheafpce.daemon.ha.Membership;
import org.sheafpce.daemon.http.HttpsIdentity;
import org.sheafpce.daemon.session.PcepSettings;
import org.sheafpce.daemon.ssh.Logins;
import org.sheafpce.ted.Advert;
import org.sheafpce.ted.file.ReadOptions;
import org.sheafpce.ted.file.TopologyFile;

/**
 * The files that a configuration names. They are all read before anything is started or changed, so
 * that a fault in one leaves things as they were.
 *
 * @param topology what {@code ted.file} holds; empty without one
 */
record Inputs(
    PcepSettings pcep,
    Logins logins,
    Optional<SSLContext> https,
    List<Advert> topology,
    Optional<Membership> cluster) {
  static Inputs read(Config config) {
    Config.Ssh ssh = config.ssh();
    TedConfig.File file = config.ted().file();
    return new Inputs(
        config.pcep().load(),
        Logins.read(ssh == null ? List.of() : ssh.users()),
        HttpsIdentity.read(config.http()),
        file == null
            ? List.of()
            : TopologyFile.load(
                    file.path(), ReadOptions.NONE.withDefaultCapacity(file.defaultCapacity()))
                .adverts(),
        Optional.ofNullable(config.ha()).map(Membership::read));
  }
}

package org.sheafpce.daemon.ssh;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.PublicKey;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.sshd.common.AttributeRepository.AttributeKey;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.global.KeepAliveHandler;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.signature.BuiltinSignatures;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.server.forward.RejectAllForwardingFilter;
import org.apache.sshd.server.session.ServerSession;
import org.sheafpce.daemon.cli.Cli;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.operations.User;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for operators. A public key gets in, and gets the command line and nothing else. */
public final class SshEndpoint implements AutoCloseable {
  static final int MAX_KEYS_TRIED = 10;
  private static final int MAX_CHANNELS_PER_LOGIN = 10;
  private static final Duration LOGIN_TIME = Duration.ofSeconds(30);

  private static final Logger log = LoggerFactory.getLogger(SshEndpoint.class);
  private static final AttributeKey<PublicKey> KEY = new AttributeKey<>();

  private final SshServer server = SshServer.setUpDefaultServer();
  private final KeyPair hostKey;
  private final Admission admission;
  private volatile Logins logins;

  /** Starts listening. The host key is kept in {@code dataDir}. */
  public SshEndpoint(Config.Ssh settings, Logins logins, Path dataDir, Cli cli) throws IOException {
    this.logins = logins;
    this.admission = new Admission(settings.maxLogins());
    this.hostKey = HostKey.loadOrCreate(dataDir);
    server.setHost(settings.listen().getAddress().getHostAddress());
    server.setPort(settings.listen().getPort());
    server.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
    acceptOnlyPublicKeys();
    offerOnly(cli);
    limit(settings);
    try {
      server.start();
    } catch (IOException e) {
      server.stop(true);
      throw new IOException(
          "cannot listen for SSH on %s:%d: %s"
              .formatted(server.getHost(), settings.listen().getPort(), e.getMessage()),
          e);
    }
  }

  public InetSocketAddress address() {
    return (InetSocketAddress) server.getBoundAddresses().iterator().next();
  }

  /** The public host key, as {@code known_hosts} holds it after the host's name. */
  public String hostKey() {
    return PublicKeyEntry.toString(hostKey.getPublic());
  }

  /** Applies new users, keys and roles at once. Whoever has lost their key is logged out. */
  public void replaceLogins(Logins replacement) {
    logins = replacement;
    for (Session session : server.getActiveSessions()) {
      if (session.isAuthenticated() && userOf(session).isEmpty()) {
        Admission.disconnect(
            session, SshConstants.SSH2_DISCONNECT_BY_APPLICATION, Visit.KEY_WITHDRAWN);
      }
    }
  }

  @Override
  public void close() throws IOException {
    server.stop(true);
  }

  private void acceptOnlyPublicKeys() {
    server.setUserAuthFactories(List.of(UserAuthPublicKeyFactory.INSTANCE));
    server.setPublickeyAuthenticator(this::admits);
    // Neither certificates, which no setting can vouch for, nor RSA with SHA-1.
    server.setSignatureFactories(
        List.of(
            BuiltinSignatures.ed25519,
            BuiltinSignatures.nistp256,
            BuiltinSignatures.nistp384,
            BuiltinSignatures.nistp521,
            BuiltinSignatures.rsaSHA512,
            BuiltinSignatures.rsaSHA256));
  }

  private void offerOnly(Cli cli) {
    server.setChannelFactories(List.of(new StatusFirstChannels()));
    server.setGlobalRequestHandlers(List.of(KeepAliveHandler.INSTANCE));
    server.setForwardingFilter(RejectAllForwardingFilter.INSTANCE);
    server.setSubsystemFactories(List.of());
    server.setShellFactory(channel -> new Visit(cli, () -> userOf(channel.getSession()), null));
    server.setCommandFactory(
        (channel, line) -> new Visit(cli, () -> userOf(channel.getSession()), line));
  }

  private void limit(Config.Ssh settings) {
    server.addSessionListener(admission);
    CoreModuleProperties.SERVER_IDENTIFICATION.set(server, "Sheaf");
    CoreModuleProperties.AUTH_TIMEOUT.set(server, LOGIN_TIME);
    // Clients open with the method "none", which counts as a try.
    CoreModuleProperties.MAX_AUTH_REQUESTS.set(server, MAX_KEYS_TRIED + 1);
    CoreModuleProperties.MAX_CONCURRENT_CHANNELS.set(server, MAX_CHANNELS_PER_LOGIN);
    CoreModuleProperties.IDLE_TIMEOUT.set(server, settings.idleTimeout());
    CoreModuleProperties.WAIT_FOR_SPACE_TIMEOUT.set(server, settings.idleTimeout());
    CoreModuleProperties.SOCKET_BACKLOG.set(server, Admission.MAX_WAITING);
    CoreModuleProperties.SOCKET_KEEPALIVE.set(server, true);
    CoreModuleProperties.TCP_NODELAY.set(server, true);
  }

  /** Asked before the signature is checked; the last key accepted is the one that signed. */
  private boolean admits(String name, PublicKey key, ServerSession session) {
    if (logins.find(name, key).isEmpty()) {
      log.info(
          "refused the SSH key {} from {}",
          KeyUtils.getFingerPrint(key),
          session.getClientAddress());
      return false;
    }
    session.setAttribute(KEY, key);
    return admission.hasRoomFor(session);
  }

  private Optional<User> userOf(Session session) {
    return Optional.ofNullable(session.getAttribute(KEY))
        .flatMap(key -> logins.find(session.getUsername(), key));
  }
}

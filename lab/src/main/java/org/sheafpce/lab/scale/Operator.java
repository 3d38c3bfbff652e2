package org.sheafpce.lab.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Objects;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.channel.ChannelExec;
import org.apache.sshd.client.channel.ClientChannelEvent;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.keyverifier.RequiredServerKeyVerifier;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.keyprovider.FileKeyPairProvider;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.core.CoreModuleProperties;
import org.sheafpce.lab.demo.Sandbox;

/** Someone logged in to a daemon over SSH. Any thread may run commands. */
final class Operator implements Closeable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final SshClient client = SshClient.setUpDefaultClient();
  private final ClientSession session;

  /** {@code status} is -1 if the command never ended. */
  record Reply(int status, byte[] out, String err) {}

  Operator(KeyPair key, InetSocketAddress daemon, Path hostKey) throws IOException {
    client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
    client.setKeyIdentityProvider(KeyIdentityProvider.wrapKeyPairs(key));
    KeyPair host = new FileKeyPairProvider(hostKey).loadKeys(null).iterator().next();
    client.setServerKeyVerifier(new RequiredServerKeyVerifier(host.getPublic()));
    CoreModuleProperties.IDLE_TIMEOUT.set(client, Duration.ZERO);
    CoreModuleProperties.NIO2_READ_TIMEOUT.set(client, Duration.ZERO);
    CoreModuleProperties.TCP_NODELAY.set(client, true);
    client.start();
    try {
      session = client.connect(Sandbox.USER, daemon).verify(Patience.LIMIT).getSession();
      session.auth().verify(Patience.LIMIT);
    } catch (IOException e) {
      client.stop();
      throw e;
    }
  }

  Reply attempt(String command) throws IOException {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    try (ChannelExec channel = session.createExecChannel(command)) {
      channel.setOut(out);
      channel.setErr(err);
      channel.open().verify(Patience.LIMIT);
      channel.waitFor(EnumSet.of(ClientChannelEvent.CLOSED), Patience.LIMIT);
      int status = Objects.requireNonNullElse(channel.getExitStatus(), -1);
      return new Reply(status, out.toByteArray(), err.toString(UTF_8).strip());
    }
  }

  /** The output of a command that must succeed. */
  byte[] run(String command) throws IOException {
    Reply reply = attempt(command);
    if (reply.status() != 0) {
      throw new IOException(
          "'%s' ended with status %d: %s".formatted(command, reply.status(), reply.err()));
    }
    return reply.out();
  }

  JsonNode show(String what) throws IOException {
    return JSON.readTree(run("show " + what + " --json"));
  }

  @Override
  public void close() {
    client.stop();
  }
}

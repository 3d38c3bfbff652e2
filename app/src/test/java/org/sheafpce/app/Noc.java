package org.sheafpce.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.channel.ChannelExec;
import org.apache.sshd.client.channel.ClientChannelEvent;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.keyverifier.AcceptAllServerKeyVerifier;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.sheafpce.lab.demo.Sandbox;

/** An operator, logged in over SSH with a sandbox's key. */
final class Noc implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(90);

  private static final ObjectMapper JSON = new ObjectMapper();

  private final SshClient client = SshClient.setUpDefaultClient();
  private final ClientSession session;

  /** {@code status} is -1 if the connection ended first. */
  record Reply(int status, String out, String err) {}

  Noc(Sandbox sandbox, int port) throws IOException {
    client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
    client.setKeyIdentityProvider(KeyIdentityProvider.wrapKeyPairs(sandbox.key()));
    client.setServerKeyVerifier(AcceptAllServerKeyVerifier.INSTANCE);
    client.start();
    try {
      session = client.connect(Sandbox.USER, "127.0.0.1", port).verify(PATIENCE).getSession();
      session.auth().verify(PATIENCE);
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
      channel.open().verify(PATIENCE);
      channel.waitFor(EnumSet.of(ClientChannelEvent.CLOSED), PATIENCE);
      Integer status = channel.getExitStatus();
      return new Reply(status == null ? -1 : status, out.toString(UTF_8), err.toString(UTF_8));
    }
  }

  String run(String command) throws IOException {
    Reply reply = attempt(command);
    assertThat(reply.status()).as("%s: %s", command, reply.err()).isZero();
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

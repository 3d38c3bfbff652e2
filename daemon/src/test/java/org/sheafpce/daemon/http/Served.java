package org.sheafpce.daemon.http;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Rig;

/** A daemon for each test, which serves HTTP and has its topology. */
public abstract class Served {
  protected static final String GOLD = "{'from': 'par', 'to': 'fra', 'bandwidth': '14G'}";
  protected static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir protected Path folder;
  protected Rig rig;
  protected Client admin;
  protected Client stranger;

  @BeforeEach
  void start() throws IOException {
    rig = new Rig(folder, Client.CONFIG);
    admin = new Client(rig.daemon().httpAddress().orElseThrow(), Client.ADMIN);
    stranger = admin.as(null);
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(5))
        .until(() -> rig.daemon().operations().status().topologyComplete());
  }

  @AfterEach
  void stop() {
    rig.close();
  }
}

package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.LoggingEvent;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class LoggingTest {
  @Test
  void textFromAPeerCannotPoseAsAnEventOrDriveTheTerminal() {
    var logger = (Logger) LoggerFactory.getLogger("org.sheafpce.Session");
    Object[] name = {"x\nforged\033[2J"};
    var event =
        new LoggingEvent("", logger, Level.WARN, "LSP {}", new IOException("a\nforged\033"), name);

    String text = new Logging.OneLine().doLayout(event);

    assertThat(text.lines().filter(line -> !line.startsWith(" ")))
        .singleElement()
        .asString()
        .endsWith("Z WARN  Session: LSP x\\nforged\\u001b[2J");
    assertThat(text).contains("IOException").doesNotContain("\033");
  }
}

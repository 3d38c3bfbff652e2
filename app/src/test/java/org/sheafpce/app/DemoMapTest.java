package org.sheafpce.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sheafpce.lab.demo.Demo;
import org.sheafpce.ted.Sketch;

class DemoMapTest {
  @Test
  void theAddressThatTheDemoPrintsBringsATokenThatWorks() throws Exception {
    var screen = new StringWriter();
    try (var demo = new Demo(Sketch.parse("a-z 10G").topology(), new PrintWriter(screen))) {
      demo.invite();
      var address =
          Pattern.compile("(http://127.0.0.1:\\d+/)#token=(\\w+)").matcher(screen.toString());
      assertThat(address.find()).as(screen.toString()).isTrue();

      var request = URI.create(address.group(1) + "api/v1/status").toURL().openConnection();
      request.setRequestProperty("Authorization", "Bearer " + address.group(2));
      try (var answer = request.getInputStream()) {
        assertThat(new String(answer.readAllBytes(), UTF_8)).contains("\"demands\":0");
      }
    }
  }
}

package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.sheafpce.lab.demo.Backbone;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.TopologyFile;

/** The map in headless Chromium. Screenshots are left in target; docs/map.png is one of them. */
@Tag("interop")
class MapTest {
  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeAll
  static void open() {
    var options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    var driver = new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver"));
    browser = new ChromeDriver(driver.build(), options);
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 1440, "height", 860, "deviceScaleFactor", 1, "mobile", false));
  }

  @AfterAll
  static void quit() {
    browser.quit();
  }

  @Test
  void aDemandIsDrawnWithItsSharesAndAFailureAppearsByItself() throws Exception {
    try (var lab = new Watched(Backbone.topology(), folder)) {
      lab.add(List.of("gold london milan 160G"));
      lab.add(
          List.of(
              "cdn-north amsterdam berlin 30G",
              "cloud-east hamburg vienna 35G",
              "iberia madrid paris 8G"));
      visit(lab.address() + "#token=" + Watched.TOKEN + "&demand=gold");
      awaitText("detail", "160 Gbit/s of 160 Gbit/s");
      var members = lab.daemon.operations().demand("gold").members();

      assertThat(browser.getCurrentUrl()).isEqualTo(lab.address() + "#demand=gold");
      assertThat(drawn("cy.nodes().length")).isEqualTo(14L);
      assertThat(drawn("cy.edges().not('.member').length")).isEqualTo(28L);
      assertThat(drawn("cy.edges('.member').map(e => e.data('label')).filter(Boolean)"))
          .isEqualTo(
              members.stream().map(each -> Math.round(each.bandwidthBps() / 1.6e9) + "%").toList());
      assertThat(drawn("router('london').width() > router('madrid').width()")).isEqualTo(true);
      assertThat(drawn("link('dublin', 'paris').data('colour')")).isEqualTo("rgb(52,73,107)");
      assertThat(drawn("link('madrid', 'paris').data('colour')")).isEqualTo("rgb(240,194,79)");

      lab.fail("madrid", "paris");
      awaitDrawn("link('madrid', 'paris').hasClass('down')");
      awaitDrawn("link('madrid', 'marseille').data('colour') === 'rgb(240,194,79)'");
      awaitText("list", "paris – madrid");
      photograph("map");

      browser.findElement(By.id("search")).sendKeys("zuri", Keys.ENTER);
      awaitText("detail", "Refresh messages a second");
      assertThat(drawn("cy.nodes('.chosen').map(n => n.data('label'))"))
          .isEqualTo(List.of("zurich"));
      assertThat(browser.manage().logs().get("browser")).as("errors and blocked fetches").isEmpty();

      lab.daemon.close();
      awaitText("connection", "not live");
    }
  }

  @Test
  void aTokenIsAskedForAndNamesStayText() throws Exception {
    String name = "<img/src=x><b>bold</b>";
    Path file =
        Files.writeString(folder.resolve("links.csv"), "from,to,capacity\n" + name + ",z,10G\n");
    try (var lab = new Watched(TopologyFile.read(file), folder)) {
      lab.add(List.of("gold " + name + " z 1G"));
      visit(lab.address() + "#demand=gold");

      awaitText("login", "Enter one of the tokens");
      browser.findElement(By.id("token")).sendKeys("not-the-token", Keys.ENTER);
      awaitText("login", "That token was refused");
      assertThat(drawn("cy.nodes().length")).isEqualTo(0L);
      browser.findElement(By.id("token")).sendKeys(Watched.TOKEN, Keys.ENTER);

      awaitText("detail", name);
      awaitText("list", name);
      assertThat(browser.findElements(By.cssSelector("aside img"))).isEmpty();
    }
  }

  @Test
  void onALargeNetworkNoRouterOrNameCoversAnother() throws Exception {
    Path file = Path.of(System.getProperty("sheaf.shared"), "topologies", "sprint.graph");
    assumeTrue(Files.exists(file), "the shared topologies are absent");
    Topology sprint = TopologyFile.read(file);
    var random = new Random(1);
    try (var lab = new Watched(sprint, folder)) {
      List<String> names = lab.daemon.operations().routerNames();
      lab.add(
          IntStream.range(0, 150)
              .mapToObj(
                  n ->
                      "d%d %s %s 300M"
                          .formatted(n, names.get(n), names.get(150 + random.nextInt(165))))
              .toList());
      visit(lab.address() + "#token=" + Watched.TOKEN);
      awaitDrawn("cy.nodes().length === 315");
      photograph("map-large");

      assertThat(overlaps("{includeLabels: false, includeOverlays: false}", "node")).isEqualTo(0L);
      assertThat(overlaps("{includeNodes: false}", "node[label != '']")).isEqualTo(0L);
      assertThat((Long) drawn("cy.nodes(\"[label != '']\").length")).isGreaterThan(20);

      browser.get(lab.address() + "#demand=d7");
      awaitDrawn("cy.edges('.member').nonempty()");
      photograph("map-large-demand");
    }
  }

  /** How many pairs of boxes overlap, less the margin that Cytoscape adds to each. */
  private static Object overlaps(String part, String selector) {
    return drawn(
        """
        cy.$("%s").map(n => n.renderedBoundingBox(%s)).flatMap((a, i, all) => all.slice(0, i).filter(b =>
          Math.min(a.x2, b.x2) - Math.max(a.x1, b.x1) > 8 &&
          Math.min(a.y2, b.y2) - Math.max(a.y1, b.y1) > 8)).length
        """
            .formatted(selector, part));
  }

  private static Object drawn(String expression) {
    return browser.executeScript(
        """
        const cy = document.getElementById('map')._cyreg.cy;
        const router = name => cy.getElementById('router ' + name);
        const link = (a, b) => router(a).edgesWith(router(b)).not('.member');
        """
            + "return "
            + expression);
  }

  private static void visit(String address) {
    browser.get("about:blank");
    browser.manage().logs().get("browser");
    browser.get(address);
  }

  private static void awaitDrawn(String condition) {
    await(condition).atMost(Watched.PATIENCE).until(() -> drawn(condition).equals(true));
  }

  private static void awaitText(String id, String text) {
    await()
        .atMost(Watched.PATIENCE)
        .untilAsserted(() -> assertThat(browser.findElement(By.id(id)).getText()).contains(text));
  }

  private static void photograph(String name) throws IOException {
    Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> new File(directory, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError(program + " is not on the PATH"));
  }
}

package org.sheafpce.lab.race;

import com.google.common.xml.XmlEscapers;
import java.io.BufferedWriter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.MalformedURLException;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sheafpce.lab.scale.Bench;
import org.sheafpce.lab.scale.Hierarchy;
import org.sheafpce.lab.scale.Jvm;

/** Netphony's PCE (es.tid.netphony:pce 1.3.3) in a JVM of its own, on loopback. */
record Netphony(Jvm jvm, InetSocketAddress pcep) {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  /** Runs Netphony on its own libraries alone. They hold no SLF4J binding, so it logs nothing. */
  public static final class Launcher {
    private Launcher() {}

    /** Takes the configuration file, and then the jars. */
    public static void main(String[] args)
        throws MalformedURLException, ReflectiveOperationException {
      URL[] jars = new URL[args.length - 1];
      for (int i = 0; i < jars.length; i++) {
        jars[i] = Path.of(args[i + 1]).toUri().toURL();
      }
      new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())
          .loadClass("es.tid.pce.server.PCEServer")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {args[0]});
    }
  }

  /** Returns once it has read the network, and listens. */
  static Netphony start(Bench bench, List<Path> jars, Hierarchy network, int threads)
      throws IOException, InterruptedException {
    InetSocketAddress pcep;
    try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
      pcep = new InetSocketAddress(LOOPBACK, free.getLocalPort());
    }
    Path description = bench.folder().resolve("network.xml");
    describe(network, description);
    Path configuration = description.resolveSibling("pce.xml");
    Files.writeString(configuration, configuration(pcep, description, threads));
    List<String> program =
        new ArrayList<>(List.of(Launcher.class.getName(), configuration.toString()));
    jars.forEach(jar -> program.add(jar.toString()));
    Netphony netphony = new Netphony(bench.startJvm("Netphony", List.of(), program), pcep);
    netphony.jvm.awaitListener(pcep);
    return netphony;
  }

  /**
   * Its only sockets are then for PCEP and for management, both bound to LocalPCEAddress. OSPF,
   * BGP-LS, a parent or backup PCE, controllers and Redis are used only where they are configured.
   */
  private static String configuration(InetSocketAddress pcep, Path description, int threads) {
    return String.format(
        Locale.ROOT,
        """
      <config>
        <LocalPCEAddress>%s</LocalPCEAddress>
        <PCEServerPort>%d</PCEServerPort>
        <PCEManagementPort>0</PCEManagementPort>
        <networkDescriptionFile>%s</networkDescriptionFile>
        <PCCRequestsProcessors>%d</PCCRequestsProcessors>
        <nodelay>true</nodelay>
        <optimizedRead>true</optimizedRead>
      </config>
      """,
        pcep.getAddress().getHostAddress(),
        pcep.getPort(),
        XmlEscapers.xmlContentEscaper().escape(description.toString()),
        threads);
  }

  /** Its default algorithm reads neither metrics nor bandwidths, so the file has none. */
  private static void describe(Hierarchy network, Path file) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("<network><domain><domain_id>0.0.0.1</domain_id>\n");
      for (int node = 0; node < network.nodeCount(); node++) {
        out.write("<node>" + id(network, node) + "</node>\n");
      }
      for (int link = 0; link < network.linkCount(); link++) {
        out.write("<edge><source>" + end(network, link) + "</source>");
        out.write("<destination>" + end(network, link ^ 1) + "</destination></edge>\n");
      }
      out.write("</domain></network>\n");
    }
  }

  private static String end(Hierarchy network, int link) {
    return id(network, network.from(link)) + "<if_id>" + (link + 1) + "</if_id>";
  }

  private static String id(Hierarchy network, int node) {
    return "<router_id>" + network.id(node).getHostAddress() + "</router_id>";
  }
}

package org.sheafpce.daemon.http;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The map's page and scripts. They hold no data: the page asks the API for that, with a token. */
final class MapFiles {
  private static final String CYTOSCAPE =
      "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.esm.min.mjs";
  private static final List<String> OWN =
      List.of(
          "icon.svg",
          "map.css",
          "main.js",
          "api.js",
          "format.js",
          "network.js",
          "layout.js",
          "drawing.js",
          "panel.js");

  private MapFiles() {}

  /** By path. These are the only files that are served. */
  static Map<String, Resource> handlers() {
    Map<String, Resource> files = new HashMap<>();
    files.put("/", Resource.read("map/index.html"));
    files.put("/map/cytoscape.js", Resource.read(CYTOSCAPE));
    OWN.forEach(name -> files.put("/map/" + name, Resource.read("map/" + name)));
    return files;
  }
}

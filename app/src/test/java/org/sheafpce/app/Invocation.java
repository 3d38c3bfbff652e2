package org.sheafpce.app;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One run of an offline command, in this process. */
record Invocation(int status, String out, String err) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Runs the words of a line, with each {@code %s} standing for the next file. */
  static Invocation of(String line, Path... files) {
    var next = List.of(files).iterator();
    String[] args =
        Stream.of(line.split(" "))
            .map(word -> word.equals("%s") ? next.next().toString() : word)
            .toArray(String[]::new);
    var out = new StringWriter();
    var err = new StringWriter();
    int status = Sheaf.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Invocation(status, out.toString(), err.toString());
  }

  static Path sample(String name) {
    return Path.of(System.getProperty("sheaf.root"), "conf", "samples", name);
  }

  List<JsonNode> rows() throws JsonProcessingException {
    List<JsonNode> rows = new ArrayList<>();
    for (String line : out.lines().toList()) {
      rows.add(JSON.readTree(line));
    }
    return rows;
  }
}

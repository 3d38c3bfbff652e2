package org.sheafpce.app;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.daemon.config.Choices;
import org.sheafpce.daemon.routing.Refusals;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Refusal;
import org.sheafpce.solver.Solution;
import org.sheafpce.ted.file.TopologyFile;

/** An answer as one line of JSON. Other programs rely on these keys: add, but never change. */
record AnswerJson(TopologyFile network, RouteConstraints constraints) implements AnswerFormat {
  private static final JsonFactory JSON = new JsonFactory();

  @Override
  public String format(Answer answer) {
    var line = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(line)) {
      write(json, answer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line + "\n";
  }

  private void write(JsonGenerator json, Answer answer) throws IOException {
    Problem problem = answer.problem();
    Solution solution = answer.solution();
    json.writeStartObject();
    json.writeStringField("demand", answer.demand());
    json.writeStringField("status", solution.status().label());
    json.writeNumberField("lsps", solution.paths().size());
    json.writeNumberField("router_states", answer.routerStates());
    json.writeNumberField("lower_bound", solution.lowerBound());
    json.writeBooleanField("optimal", solution.optimal());
    json.writeNumberField("micros", answer.micros());
    json.writeStringField("from", name(problem.from()));
    json.writeStringField("to", name(problem.to()));
    json.writeNumberField("bandwidth_bps", problem.bandwidth());
    json.writeNumberField("cost", solution.cost());
    if (solution.minimumCost().isPresent()) {
      json.writeNumberField("minimum_cost", solution.minimumCost().getAsLong());
    }
    paths(json, problem, solution.paths());
    if (solution.refusal() != null) {
      refusal(json, answer, solution.refusal());
    }
    json.writeEndObject();
  }

  private void paths(JsonGenerator json, Problem problem, List<Path> paths) throws IOException {
    json.writeArrayFieldStart("paths");
    for (Path path : paths) {
      json.writeStartObject();
      strings(json, "nodes", IntStream.of(path.nodes(problem.graph())).mapToObj(this::name));
      strings(json, "links", IntStream.of(path.links()).mapToObj(network::label));
      json.writeNumberField("bandwidth_bps", path.bandwidth());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void refusal(JsonGenerator json, Answer answer, Refusal refusal) throws IOException {
    json.writeObjectFieldStart("refusal");
    json.writeNumberField("placed_bps", refusal.placed());
    json.writeNumberField("upper_bound_bps", refusal.upperBound());
    strings(json, "cut_links", refusal.cutLinks().stream().map(network::label));
    strings(json, "constraints", refusal.constraints().stream().map(Choices::word));
    json.writeStringField(
        "message",
        Refusals.describe(
            answer.demand(), network.topology(), constraints, answer.problem(), refusal));
    json.writeEndObject();
  }

  private String name(int node) {
    return network.topology().node(node).name();
  }

  private static void strings(JsonGenerator json, String key, Stream<String> values)
      throws IOException {
    String[] array = values.toArray(String[]::new);
    json.writeFieldName(key);
    json.writeArray(array, 0, array.length);
  }
}

package org.sheafpce.app;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.solver.Flow;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.file.ReadOptions;
import org.sheafpce.ted.file.TextFile;
import org.sheafpce.ted.file.TopologyFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "decompose",
    description = "Cut a given flow into LSPs: link loads, or a demand's cheapest flow.",
    customSynopsis = {
      "sheaf decompose --topology FILE --loads FILE [...]",
      "       sheaf decompose --topology FILE --from R --to R --bandwidth B [...]"
    })
@SuppressWarnings("NullAway.Init")
final class DecomposeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(names = "--topology", required = true, paramLabel = "FILE", description = "The network.")
  private Path topologyFile;

  @Option(
      names = "--loads",
      paramLabel = "FILE",
      description = "A table of the flow's load on each link.")
  private @Nullable Path loadFile;

  @Mixin private DemandOptions single;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      converter = Converters.ObjectiveName.class,
      description = "lsps for few paths (the default), or hops for few router states.")
  private Objective objective = Objective.LSPS;

  @Option(names = "--json", description = "Print a line of JSON.")
  private boolean json;

  @Mixin private ReadingOptions reading;

  private final Solver solver = new Solver();

  @Override
  public Integer call() {
    single.requireUnless("--loads", loadFile != null);
    if (objective != Objective.LSPS && objective != Objective.HOPS) {
      throw new ParameterException(
          command.commandLine(), "a given flow has its cost, so --objective is lsps or hops");
    }
    ReadOptions options = reading.get(command.commandLine().getErr());
    // Given loads are cut as they are, so the network need not state capacities.
    TopologyFile network =
        TopologyFile.load(
            topologyFile, loadFile == null ? options : options.withDefaultCapacity(Bandwidth.ZERO));
    TeGraph graph = TeGraph.of(network.topology());
    Answer answer =
        loadFile == null
            ? ofCheapestFlow(graph)
            : ofLoads(graph, LoadFile.read(TextFile.read(loadFile, options), network));
    return AnswerFormat.of(json, network, RouteConstraints.NONE)
        .printAlone(answer, command.commandLine());
  }

  private Answer ofCheapestFlow(TeGraph graph) {
    Problem problem =
        single
            .problem(graph, graph.reservable())
            .withConstraints(graph.constraints(RouteConstraints.NONE))
            .withObjective(objective);
    Flow flow = solver.minCostFlow(problem);
    if (problem.from() == problem.to()
        || problem.bandwidth() == 0
        || flow.value() < problem.bandwidth()) {
      // There is no flow to cut, and the search says why.
      return Answer.timed(DemandOptions.NAME, problem, solver::solve);
    }
    return decompose(problem.withCapacity(flow.load()));
  }

  private Answer ofLoads(TeGraph graph, LoadFile flow) {
    Answer answer =
        decompose(
            Problem.of(graph.graph(), flow.load(), flow.from(), flow.to(), flow.bandwidth())
                .withObjective(objective));
    long[] left = flow.load().clone();
    answer
        .solution()
        .paths()
        .forEach(
            path -> {
              for (int link : path.links()) {
                left[link] -= path.bandwidth();
              }
            });
    long circling = LongStream.of(left).filter(load -> load > 0).count();
    if (circling > 0) {
      Failures.say(
          command.commandLine().getErr(),
          "warning: load that runs in a circle is left out, on " + circling + " links");
    }
    return answer;
  }

  private Answer decompose(Problem flow) {
    return Answer.timed(
        DemandOptions.NAME,
        flow,
        p -> solver.decompose(p.graph(), p.capacity(), p.from(), p.to(), objective));
  }
}

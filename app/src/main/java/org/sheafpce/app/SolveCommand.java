package org.sheafpce.app;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.routing.ConstraintOptions;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.solver.Algorithm;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solution;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.LinkAttributes;
import org.sheafpce.ted.file.DemandFile;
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
    name = "solve",
    description = "Cut demands into LSPs on a network from a file.",
    customSynopsis = {
      "sheaf solve --topology FILE --demands FILE [...]",
      "       sheaf solve --topology FILE --from R --to R --bandwidth B [...]"
    })
@SuppressWarnings("NullAway.Init")
final class SolveCommand implements Callable<Integer> {
  private static final ThreadLocal<Solver> SOLVERS = ThreadLocal.withInitial(Solver::new);

  @Spec private CommandSpec command;

  @Option(
      names = "--topology",
      required = true,
      paramLabel = "FILE",
      description = "The network: YAML, JSON, CSV, GraphML, GML, SNDlib or REPETITA.")
  private Path topologyFile;

  @Option(names = "--demands", paramLabel = "FILE", description = "Demands, each solved alone.")
  private @Nullable Path demandFile;

  @Mixin private DemandOptions single;

  @Option(names = "--cumulative", description = "Book each demand before solving the next.")
  private boolean cumulative;

  @Option(names = "--json", description = "Print a line of JSON for each demand.")
  private boolean json;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      converter = Converters.ObjectiveName.class,
      description = "What to minimise: lsps (the default), hops, cost or balanced.")
  private Objective objective = Objective.LSPS;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      converter = Converters.AlgorithmName.class,
      description =
          "In place of the search: wide, short, s-wide, w-short, wid-len, cost, scaling or equal-split.")
  private @Nullable Algorithm algorithm;

  @Option(
      names = "--effort",
      paramLabel = "X",
      description = "Search X times as hard as by default; 0 takes the first answer.")
  private double effort = Problem.DEFAULT_EFFORT;

  @Option(
      names = "--cost-slack",
      paramLabel = "PERCENT",
      description = "How far above the least cost balanced may go (default 10).")
  private double slackPercent = 100 * Problem.DEFAULT_COST_SLACK;

  @Option(
      names = "--beta",
      paramLabel = "N",
      description = "Make scaling carry at least 1 - 1/N of a demand (default 10).")
  private @Nullable Integer beta;

  @Option(
      names = "--unreserved",
      paramLabel = "PRIORITY",
      description = "Use only what the file shows unreserved at this priority, 0 to 7.")
  private @Nullable Integer priority;

  @Mixin private ConstraintOptions constraintOptions;
  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() {
    checkOptions();
    RouteConstraints wanted = constraintOptions.constraints();
    ReadOptions options = reading.get(command.commandLine().getErr());
    TopologyFile network = TopologyFile.load(topologyFile, options);
    TeGraph graph = TeGraph.of(network.topology());
    UnaryOperator<Problem> settings = settings(constraintOptions.on(graph));
    AnswerFormat format = AnswerFormat.of(json, network, wanted);
    long[] capacity = capacity(graph);
    if (demandFile == null) {
      Problem problem = settings.apply(single.problem(graph, capacity));
      return format.printAlone(
          Answer.timed(DemandOptions.NAME, problem, this::solve), command.commandLine());
    }

    List<DemandFile.Entry> demands =
        DemandFile.read(TextFile.read(demandFile, options), network.topology(), List.of());
    Function<DemandFile.Entry, Answer> answer =
        demand -> {
          Problem problem =
              Problem.of(
                  graph.graph(),
                  capacity,
                  demand.from().index(),
                  demand.to().index(),
                  demand.bandwidth().bps());
          return Answer.timed(demand.name(), settings.apply(problem), this::solve);
        };
    PrintWriter out = command.commandLine().getOut();
    var batch = new Batch(answer, format, out);
    Totals totals = cumulative ? batch.inTurn(demands, capacity) : batch.eachAlone(demands);
    if (!json) {
      out.println(totals);
    }
    return 0;
  }

  private void checkOptions() {
    single.requireUnless("--demands", demandFile != null);
    require(effort >= 0 && effort <= Problem.MAX_EFFORT, "--effort must be from 0 to 10000");
    require(slackPercent >= 0 && Double.isFinite(slackPercent), "--cost-slack must be 0 or more");
    require(beta == null || algorithm == Algorithm.SCALING, "--beta needs --algorithm scaling");
    require(beta == null || (beta >= 2 && beta <= 1000), "--beta must be from 2 to 1000");
    require(
        priority == null || (priority >= 0 && priority < LinkAttributes.PRIORITIES),
        "--unreserved takes a priority from 0 to 7");
  }

  private void require(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), message);
    }
  }

  private UnaryOperator<Problem> settings(Constraints constraints) {
    return problem ->
        problem
            .withObjective(objective)
            .withConstraints(constraints)
            .withEffort(effort)
            .withCostSlack(slackPercent / 100);
  }

  private long[] capacity(TeGraph graph) {
    List<Link> flooded =
        graph.topology().links().filter(link -> link.unreserved(0).isPresent()).toList();
    require(
        priority == null || !flooded.isEmpty(),
        "--unreserved: " + topologyFile + " gives no unreserved bandwidths");
    long[] capacity = graph.reservable();
    for (Link link : flooded) {
      long free = priority == null ? Long.MAX_VALUE : link.unreserved(priority).orElseThrow();
      capacity[link.index()] = asConfigured(Math.min(free, capacity[link.index()]));
    }
    return capacity;
  }

  /**
   * An IGP floods 100G as the nearest float, which is a little less, and the link still carries
   * 100G. This is the round number behind such a float.
   */
  private static long asConfigured(long bps) {
    long round = BigDecimal.valueOf(bps).round(new MathContext(6)).longValue();
    return Math.max(
        bps,
        Bandwidth.ofBytesPerSecond(new Bandwidth(round).bytesPerSecond()).bps() == bps ? round : 0);
  }

  private Solution solve(Problem problem) {
    Solver solver = SOLVERS.get();
    if (beta != null) {
      return solver.scale(problem, beta);
    }
    return algorithm == null ? solver.solve(problem) : solver.solve(problem, algorithm);
  }
}

package org.sheafpce.lab.bench;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;

/** The mean time per split demand as a network grows, at ten links to a node, in a 1 GiB heap. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 1, time = 2)
@Fork(value = 1, jvmArgsPrepend = "-Xmx1g")
public class ScaleBenchmark {
  private static final int DEMANDS = 30;

  @Param({"500", "5000", "50000"})
  public int nodes;

  @Param({"LSPS", "HOPS"})
  public Objective objective;

  private final Solver solver = new Solver();
  private List<Problem> problems;

  @Setup
  public void generate() {
    Random random = new Random(1);
    problems =
        Generated.demands(Generated.network(nodes, 5, random), DEMANDS, random).stream()
            .map(problem -> problem.withObjective(objective))
            .toList();
  }

  @Benchmark
  @OperationsPerInvocation(DEMANDS)
  public void split(Blackhole sink) {
    problems.forEach(problem -> sink.consume(solver.solve(problem)));
  }
}

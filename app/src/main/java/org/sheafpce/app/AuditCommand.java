package org.sheafpce.app;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.sheafpce.daemon.load.LoadModel;
import org.sheafpce.daemon.operations.Json;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.routing.ConstraintOptions;
import org.sheafpce.daemon.routing.Refusals;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Objective;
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
    name = "audit",
    description = "Show what Sheaf would save on the LSPs that a network has today.")
@SuppressWarnings("NullAway.Init")
final class AuditCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(names = "--topology", required = true, paramLabel = "FILE", description = "The network.")
  private Path topologyFile;

  @Option(
      names = "--lsps",
      required = true,
      paramLabel = "FILE",
      description = "A table of LSPs: from, to, bandwidth, and if known name and path.")
  private Path lspFile;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      converter = Converters.ObjectiveName.class,
      description = "Save lsps (the default), or router states with hops.")
  private Objective objective = Objective.LSPS;

  @Option(
      names = "--refresh",
      paramLabel = "PRESET",
      converter = Converters.RefreshPreset.class,
      description = "How the routers refresh: rfc2205 (the default), junos, ios-xr or nokia-sar.")
  private Refresh refresh = Refresh.DEFAULT;

  @Option(names = "--json", description = "Print one document, with every router and change.")
  private boolean json;

  @Mixin private ConstraintOptions constraintOptions;
  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() {
    if (objective != Objective.LSPS && objective != Objective.HOPS) {
      throw new ParameterException(command.commandLine(), "an audit's --objective is lsps or hops");
    }
    PrintWriter err = command.commandLine().getErr();
    ReadOptions options = reading.get(err);
    TopologyFile network = TopologyFile.load(topologyFile, options);
    TeGraph graph = TeGraph.of(network.topology());
    Constraints constraints = constraintOptions.on(graph);

    var audit = new Audit(graph, LspFile.read(TextFile.read(lspFile, options), network));
    if (!audit.overbooked().isEmpty()) {
      String first = Refusals.ends(network.topology(), audit.overbooked().get(0));
      Failures.say(
          err,
          "warning: today's LSPs overbook "
              + AnswerText.count(audit.overbooked().size(), "link")
              + ", such as "
              + first
              + "; check the units");
    }
    audit.improve(objective, constraints);

    RouterPolicy policy = RouterPolicy.DEFAULT.withLoad(refresh, Budget.NONE);
    LoadModel model =
        LoadModel.of(network.topology(), Settings.DEFAULT.withRouters(policy, List.of()));
    AuditReport report = AuditReport.of(audit, network, model);
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(Json.of(report));
    } else {
      AuditText.print(report, out);
    }
    return 0;
  }
}

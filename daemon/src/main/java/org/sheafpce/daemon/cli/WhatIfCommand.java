package org.sheafpce.daemon.cli;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.view.ForecastView;
import org.sheafpce.ted.Bandwidth;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "what-if",
    description = "Try failures and new demands on a copy of the live state.",
    subcommands = WhatIfCommand.EveryLink.class)
final class WhatIfCommand extends Report<ForecastView> {
  private static final int ROUTERS_SHOWN = 10;

  private static final Table<ForecastView.Effect> EFFECTS =
      new Table<ForecastView.Effect>()
          .text("Demand", ForecastView.Effect::name)
          .rate("Bandwidth", ForecastView.Effect::bandwidthBps)
          .rate("Carried", ForecastView.Effect::carriedBps)
          .number("Members", effect -> effect.before().size() + " to " + effect.after().size())
          .number("Orders", ForecastView.Effect::orders)
          .text(
              "New routes",
              effect ->
                  Tables.paths(
                      effect.after().stream()
                          .filter(
                              member ->
                                  effect.before().stream()
                                      .noneMatch(old -> old.links().equals(member.links())))
                          .toList()));

  @Option(
      names = "--fail-link",
      paramLabel = "LINK",
      description = "Fail a link, or A:B for all between two routers; may be repeated.")
  List<String> links = new ArrayList<>();

  @Option(
      names = "--fail-router",
      paramLabel = "ROUTER",
      description = "Fail a router; may be repeated.")
  List<String> routers = new ArrayList<>();

  @Option(
      names = "--fail-srlg",
      paramLabel = "SRLG",
      description = "Fail the links of an SRLG; may be repeated.")
  List<String> srlgs = new ArrayList<>();

  @Option(
      names = "--add",
      arity = "3",
      paramLabel = "FROM TO BANDWIDTH",
      hideParamSyntax = true,
      description = "Add a demand; may be repeated.")
  List<String> added = new ArrayList<>();

  @Option(names = "--import", description = "Add the demands of a CSV table on standard input.")
  boolean imported;

  @Mixin DemandCsv.Input input = new DemandCsv.Input();

  @Override
  ForecastView fetch(Call call) throws InterruptedException, IOException {
    List<Element> failures = new ArrayList<>();
    links.forEach(name -> failures.add(Element.link(name)));
    routers.forEach(name -> failures.add(Element.router(name)));
    srlgs.forEach(number -> failures.add(Element.srlg(number)));
    List<Demand> additions = new ArrayList<>(imported ? input.read(call) : List.of());
    for (List<String> words : Lists.partition(added, 3)) {
      String name = "what-if." + (additions.size() + 1);
      additions.add(
          UsageException.ifInvalid(
              () -> Demand.of(name, words.get(0), words.get(1), Bandwidth.parse(words.get(2)))));
    }
    if (failures.isEmpty() && additions.isEmpty()) {
      throw new UsageException("what-if needs something to fail or to add.\nSee: help what-if");
    }
    return call.operations().whatIf(call.user(), failures, additions);
  }

  @Override
  void render(ForecastView forecast, Output out) {
    ForecastView.Summary summary = forecast.summary();
    var fields =
        new Fields()
            .add("Scenario", summary.scenario())
            .add("Members hit", summary.membersHit())
            .add("Orders", summary.orders())
            .add(
                "Short",
                summary.demandsShort() == 0
                    ? "nothing"
                    : Cells.alert(
                        Cells.count(summary.demandsShort(), "demand")
                            + ", by "
                            + Cells.rate(summary.shortBps())))
            .each("Not Sheaf's to repair", forecast.foreignLsps());
    forecast.demands().forEach(effect -> fields.prose("Reason", effect.reason()));
    out.fields(fields);
    out.section("Demands that would change", EFFECTS, forecast.demands());
    out.section(
        "The busiest routers afterwards",
        Tables.LOAD,
        forecast.load().routers().stream().limit(ROUTERS_SHOWN).toList());
    out.gap();
    out.line(ShowLoad.total(forecast.load()));
  }

  @Command(name = "every-link", description = "Rank all single link failures, the worst first.")
  static final class EveryLink extends Listing<ForecastView.Summary> {
    EveryLink() {
      super(
          "failures",
          new Table<ForecastView.Summary>()
              .text("Failure", ForecastView.Summary::scenario)
              .number("Members hit", ForecastView.Summary::membersHit)
              .number("Orders", ForecastView.Summary::orders)
              .number("Demands short", ForecastView.Summary::demandsShort)
              .rate("Short by", ForecastView.Summary::shortBps)
              .number("States after", ForecastView.Summary::statesAfter),
          "No link carries a member.");
    }

    @Override
    List<ForecastView.Summary> fetch(Call call) throws InterruptedException {
      return call.operations().whatIfEveryLink(call.user(), call.progress("links"));
    }
  }
}

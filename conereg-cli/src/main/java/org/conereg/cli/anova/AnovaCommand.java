package org.conereg.cli.anova;

import java.util.ArrayList;
import java.util.List;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cli.command.Delivery;
import org.conereg.cli.command.LimitOptions;
import org.conereg.cli.command.PictureOutputs;
import org.conereg.cli.command.Session;
import org.conereg.cli.command.Subcommand;
import org.conereg.cli.command.ThreadOption;
import org.conereg.cli.command.WeightsOption;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.message.Names;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.LevelOption;
import org.conereg.cli.statistics.SimulationOptions;
import org.conereg.cli.statistics.TestSummary;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.inference.Inference;
import org.conereg.inference.Interval;
import org.conereg.inference.Tests;
import org.conereg.order.OrderFit;
import org.conereg.order.OrderRegression;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conereg anova}: fits the means of groups under an order, and tests that they differ. */
@Command(
    name = "anova",
    header = "Fit and test the means of groups under an order.",
    customSynopsis = "conereg anova DATA --y COL --group COL --order ORDER [OPTIONS]",
    description = {
      "Finds the group means that respect the order and are closest to y in least squares, and tests"
          + " equal means against the order."
    },
    footer = {
      "  conereg anova warpbreaks.csv --y breaks --group tension --order \"L >= M >= H\" --plot means.png",
      "  conereg anova trial.csv --y gain --group arm --order \"placebo<=low<=high, placebo<=rival\""
    })
public final class AnovaCommand implements Subcommand {
  @Parameters(paramLabel = "DATA", description = "A table as text or .xlsx; - is standard input.")
  String file = "";

  @Option(names = "--y", required = true, paramLabel = "COL", description = "The response.")
  String y = "";

  @Option(names = "--group", required = true, paramLabel = "COL", description = "Each row's group.")
  String group = "";

  @Option(
      names = "--order",
      required = true,
      paramLabel = "ORDER",
      description = "In quotes: chains of groups joined by <=, >= or =, with commas between them.")
  String order = "";

  @Mixin WeightsOption weights = new WeightsOption();

  @Mixin LevelOption level = new LevelOption();
  @Mixin SimulationOptions simulation = new SimulationOptions();
  @Mixin ThreadOption threads = new ThreadOption();
  @Mixin LimitOptions limitOptions = new LimitOptions();
  @Mixin PictureOutputs outputs = new PictureOutputs();
  @Mixin ReadOptions reading = new ReadOptions();

  @Override
  public int run(Session session) {
    WrittenOrder written = new WrittenOrder(order);
    level.checkLevel();
    Limits limits = limitOptions.limits();
    Inference inference = simulation.inference(threads.threads(), fraction -> {});
    Delivery delivery = outputs.claim(session);
    Rows rows = session.files().table(file, reading, session.meter("Reading")).read(requests());
    Column response = rows.column(0);
    Column groups = rows.column(1);
    double[] w = weights.values(rows, 2);
    WrittenOrder.Resolved resolved = written.resolve(groups.name(), groups.levels());

    OrderFit fit =
        OrderRegression.of(resolved.order())
            .withLimits(limits)
            .withProgress(session.meter("Fitting"))
            .fitGroups(groups.codes(), response.values(), w);
    GroupMeans means = new GroupMeans(groups, response, w, fit, resolved.mentioned());
    List<String> free = means.names().subList(resolved.mentioned().size(), means.names().size());
    if (!free.isEmpty()) {
      session.warn("the order leaves out " + Names.list(free) + "; such a mean is not constrained");
    }

    String title = "Ordered means of " + response.name() + " by " + groups.name();
    Summary summary = new Summary(title).outcome(fit).rows(rows);
    summary.data("y", response.name()).data("group", groups.name()).weights(weights.name(rows, 2));
    Listing table = means.describe(summary.put("order", "Order", order.strip()).quality(fit));
    if (fit.status() == Status.OPTIMAL) {
      List<Interval> intervals =
          inference.groupMeans(
              resolved.order(), groups.codes(), response.values(), w, level.level());
      means.addIntervals(table, intervals, level.level());
      summary.data("level", level.level());
      Tests tests =
          inference
              .withProgress(session.meter("Testing"))
              .test(resolved.order(), groups.codes(), response.values(), w);
      TestSummary.addVariance(summary, tests.variance());
      TestSummary.addTests(summary, tests, "equal means", "the order", simulation);
    } else {
      session.warn("a fit that is not optimal gets no test");
    }
    delivery.writeRows(rows, fit);
    String caption = (fit.status() == Status.OPTIMAL ? "" : "NOT OPTIMAL, ") + order.strip();
    return delivery.finish(
        summary
            .plot(() -> List.of(means.plot(title).subtitle(caption)))
            .diagnostic(means::residuals));
  }

  private List<Request> requests() {
    List<Request> requests = new ArrayList<>(List.of(Request.number(y), Request.category(group)));
    weights.addTo(requests);
    return requests;
  }
}

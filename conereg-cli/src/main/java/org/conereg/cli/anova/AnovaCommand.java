package org.conereg.cli.anova;

import java.util.ArrayList;
import java.util.List;
import org.conereg.Fit;
import org.conereg.Limits;
import org.conereg.Loss;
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
import org.conereg.cli.statistics.LossOptions;
import org.conereg.cli.statistics.QuantileSet;
import org.conereg.cli.statistics.Response;
import org.conereg.cli.statistics.SimulationOptions;
import org.conereg.cli.statistics.TestSummary;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.inference.CountInference;
import org.conereg.inference.Inference;
import org.conereg.inference.Tests;
import org.conereg.order.OrderFit;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;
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
      "Finds the group means that respect the order and are closest to y, by --loss, and tests"
          + " equal means against the order."
    },
    footer = {
      "  conereg anova warpbreaks.csv --y breaks --group tension --order \"L >= M >= H\" --plot"
          + " means.png",
      "  conereg anova trial.csv --y gain --group arm --order \"placebo<=low<=high,"
          + " placebo<=rival\""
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

  @Mixin LossOptions loss = new LossOptions();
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
    loss.requireInference(level.hasLevel(), "--level");
    Limits limits = limitOptions.limits();
    Inference inference = simulation.inference(threads.threads(), fraction -> {});
    Delivery delivery = outputs.claim(session);
    Rows rows = session.files().table(file, reading, session.meter("Reading")).read(requests());
    Response response = loss.read(rows, rows.column(0), weights.values(rows, 2), requests().size());
    response.adviseBinomial(session);
    Column groups = rows.column(1);
    WrittenOrder.Resolved resolved = written.resolve(groups.name(), groups.levels());
    long started = System.nanoTime();
    List<GroupMeans> fits = new ArrayList<>();
    for (Loss each : response.losses()) {
      OrderFit fit =
          OrderRegression.of(resolved.order())
              .withLimits(LimitOptions.remaining(limits, started))
              .withProgress(session.meter("Fitting"))
              .withLoss(each)
              .fitGroups(groups.codes(), response.values(), response.weights());
      fits.add(new GroupMeans(groups, response, fit, resolved.mentioned()));
    }

    GroupMeans means = fits.get(fits.size() / 2);
    List<String> free = means.names().subList(resolved.mentioned().size(), means.names().size());
    if (!free.isEmpty()) {
      session.warn("the order leaves out " + Names.list(free) + "; such a mean is not constrained");
    }
    String title =
        "Ordered " + means.statistic() + "s of " + response.label() + " by " + groups.name();
    QuantileSet set =
        response.isSeveral() ? new QuantileSet(fits.stream().map(GroupMeans::fit).toList()) : null;
    Fit fit = set == null ? means.fit() : set.fit();
    Summary summary = new Summary(title).outcome(fit).rows(rows);
    summary.data("y", response.name()).data("group", groups.name()).weights(weights.name(rows, 2));
    summary.put("order", "Order", order.strip());
    if (set != null) {
      set.describe(summary, k -> fits.get(k).alone());
    } else if (fit.status() == Status.OPTIMAL) {
      infer(session, inference, resolved.order(), means, summary);
    } else {
      means.describe(summary.quality(fit));
      session.warn("a fit that is not optimal gets no test");
    }
    response.describe(summary, fit);
    delivery.writeRows(rows, () -> set == null ? response.columns(fit, List.of()) : set.columns());
    String caption = (fit.status() == Status.OPTIMAL ? "" : "NOT OPTIMAL, ") + order.strip();
    return delivery.finish(
        summary
            .plot(() -> List.of(means.plot(title, fits).subtitle(caption)))
            .diagnostic(means::residuals));
  }

  /** Describes an optimal fit, with the intervals and tests that its loss has. */
  private void infer(
      Session session,
      Inference inference,
      PartialOrder ordered,
      GroupMeans means,
      Summary summary) {
    Listing table = means.describe(summary.quality(means.fit()));
    Response response = means.response();
    int[] codes = means.codes();
    double[] values = response.values();
    double[] w = response.weights();
    Inference testing = inference.withProgress(session.meter("Testing"));
    CountInference counts = loss.isOfCounts() ? testing.forCounts(response.loss()) : null;
    if (loss.isSquared()) {
      means.addIntervals(
          table, inference.groupMeans(ordered, codes, values, w, level.level()), level.level());
      summary.data("level", level.level());
      Tests tests = testing.test(ordered, codes, values, w);
      TestSummary.addVariance(summary, tests.variance());
      TestSummary.addTests(summary, tests, "equal means", "the order", simulation);
    } else if (counts != null && response.supportsInference(counts, session)) {
      means.addIntervals(
          table, counts.groupMeans(ordered, codes, values, w, level.level()), level.level());
      summary.data("level", level.level());
      response.checkDispersion(counts, means.fit(), session);
      TestSummary.addTest(
          summary, counts.test(ordered, codes, values, w), "equal means", "the order", simulation);
    }
  }

  private List<Request> requests() {
    List<Request> requests = new ArrayList<>(List.of(Request.number(y), Request.category(group)));
    weights.addTo(requests);
    loss.addTo(requests);
    return requests;
  }
}

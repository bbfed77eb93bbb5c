package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.Status;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.command.Delivery;
import org.conereg.cli.command.HelpTopic;
import org.conereg.cli.command.LimitOptions;
import org.conereg.cli.command.ModelOption;
import org.conereg.cli.command.PictureOutputs;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.command.Session;
import org.conereg.cli.command.Subcommand;
import org.conereg.cli.command.WeightsOption;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.PlotAxis;
import org.conereg.cli.plot.Plots;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.Response;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.cli.table.Table;
import org.conereg.inference.CountInference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conereg fit}: reads a table, fits a {@link Method}, and delivers the estimate. */
@Command(
    name = "fit",
    header = "Fit a curve or a surface that has a given shape.",
    customSynopsis = "conereg fit DATA --x COL[,COL...] --y COL --shape SHAPE [OPTIONS]",
    description =
        "Finds the function of that shape which is closest to y: in least squares, or by --loss.",
    footer = {
      "  conereg fit engel.csv --x income --y foodexp --shape increasing-concave --plot fit.png",
      "  conereg fit assay.csv --x conc --y rate --by state --shape increasing --out fitted.csv",
      "  conereg fit assay.csv --x 'log(conc)' --y rate --shape sigmoid --smooth --lower 0",
      "  conereg fit cars.csv --x speed --y dist --shape auto --smooth --report cars.html",
      "  conereg fit doses.csv --x dose --y dead --shape increasing --loss binomial --intervals",
      "  conereg fit firms.csv --x labour,capital --y output --shape increasing-concave --json"
    })
public final class FitCommand implements Subcommand {
  @Parameters(paramLabel = "DATA", description = "A table as text or .xlsx; - is standard input.")
  String file = "";

  @Option(
      names = "--x",
      required = true,
      paramLabel = "COL[,COL...]",
      description = "The predictors, by name, by number from 1, or as log(COL). Dates will do.")
  String x = "";

  @Option(
      names = "--y",
      required = true,
      paramLabel = "COL",
      description = "The response, or log(COL).")
  String y = "";

  @Mixin WeightsOption weights = new WeightsOption();

  @Option(names = "--by", paramLabel = "COL", description = "Fit each value of COL separately.")
  @Nullable String by;

  @Mixin ModelChoice choice = new ModelChoice();
  @Mixin LimitOptions limitOptions = new LimitOptions();
  @Mixin PictureOutputs outputs = new PictureOutputs();
  @Mixin ModelOption model = new ModelOption();
  @Mixin ReadOptions reading = new ReadOptions();

  @Override
  public List<HelpTopic> topics() {
    return List.of(
        HelpTopic.of("What to fit", "--x --y --shape --weights --by --loss --exposure"),
        HelpTopic.of("Conditions", "--through --min-slope --max-slope --lower --upper"),
        HelpTopic.of("A smooth curve", "--smooth --knots --knots-at --penalty"),
        HelpTopic.of("A surface", "--directions --homogeneous --covariates --efficiency"),
        HelpTopic.of("Tests and intervals", "--test --intervals --level"),
        HelpTopic.of("Output", "--json --out --slopes --model --plot --report"),
        HelpTopic.named(
            "The look of a plot", "--log-axis --title --x-label --y-label --size --no-knots"),
        HelpTopic.named(
            "Solvers, limits and simulation; see docs/cli.md",
            "--solver --start --approximate --time-limit --max-iterations --threads --draws"
                + " --refits --seed"),
        HelpTopic.named(
            "Reading an unusual file; conereg predict --help explains these", "--sheet"));
  }

  @Override
  public int run(Session session) {
    Limits limits = limitOptions.limits();
    Delivery delivery = outputs.claim(session);
    model.claim(session);
    Refusal.when(choice.slopes && delivery.out().isEmpty(), "--slopes needs --out to put them in");
    Table table = session.files().table(file, reading, session.meter("Reading"));
    List<String> predictors = table.has(x) ? List.of(x) : List.of(x.split(",", -1));
    Method method = choice.method(predictors.size());

    List<Request> requests = requests(predictors);
    int first = requests.size();
    requests.addAll(choice.surface.requests(table));
    int end = requests.size();
    choice.loss.addTo(requests);
    Rows rows = table.read(requests);
    List<Covariate> covariates =
        IntStream.range(first, end).mapToObj(rows::column).map(Covariate::of).toList();
    Data data = data(rows, predictors.size(), requests.size(), covariates);
    Response response = data.response();
    CountInference counts = choice.counts(response);
    if (choice.canLeaveRange()) {
      response.adviseBinomial(session);
    }
    method = response.isSeveral() ? new ByQuantile(method) : method;
    String grouping = "";
    if (by != null) {
      RowGroups groups =
          RowGroups.of(
              rows.column(
                  predictors.size() + (weights.name(rows, predictors.size() + 1) == null ? 1 : 2)));
      method = new ByGroup(method, groups);
      grouping = ", by " + groups.column();
    }
    Estimate estimate = method.fit(data, limits, session.meter("Fitting"));
    Fit fit = estimate.fit();
    if ((choice.test || choice.smooth.intervals) && fit.status() != Status.OPTIMAL) {
      session.warn("a fit that is not optimal gets no test and no intervals");
    }
    estimate.warnings().forEach(session::warn);

    if (counts != null && fit.status() == Status.OPTIMAL) {
      response.checkDispersion(counts, fit, session);
    }
    delivery.writeRows(
        rows,
        () ->
            response.isSeveral() ? estimate.columns() : response.columns(fit, estimate.columns()));
    model.save(session, estimate::model);
    String title = data.title(estimate.adjective()) + grouping;
    return delivery.finish(summary(title, rows, data, estimate));
  }

  private List<Request> requests(List<String> predictors) {
    List<Request> requests = new ArrayList<>();
    for (String predictor : predictors) {
      requests.add(Request.numberOrDate(predictor));
    }
    requests.add(Request.number(y));
    weights.addTo(requests);
    if (by != null) {
      requests.add(Request.category(by));
    }
    return requests;
  }

  private Data data(Rows rows, int count, int requests, List<Covariate> covariates) {
    List<Variable> predictors = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      predictors.add(Variable.of(rows.column(j)));
    }
    Column column = rows.column(count);
    Response response = choice.loss.read(rows, column, weights.values(rows, count + 1), requests);
    boolean weighted = weights.name(rows, count + 1) != null || response.exposure() != null;
    return new Data(
        predictors,
        new Variable(response.label(), ColumnKind.NUMBER, response.values(), column.logOf()),
        weighted ? new Variable("weight", ColumnKind.NUMBER, response.weights(), null) : null,
        response,
        covariates);
  }

  private Summary summary(String title, Rows rows, Data data, Estimate estimate) {
    Fit fit = estimate.fit();
    Summary summary = new Summary(title).outcome(fit).rows(rows);
    summary.data("x", data.names()).data("y", data.response().name());
    summary.weights(weights.name(rows, data.predictors().size() + 1));
    choice.bounds.describe(summary);
    choice.conditions.describe(summary, data.x());
    estimate.summarise(summary);
    data.response().describe(summary, fit);
    if (data.y().logOf() != null) {
      summary.note("Fitted values and predictions are on the scale of " + data.y().name() + ".");
    }
    if (choice.isAuto() && choice.test) {
      summary.note("The data chose the shape, so a p-value for it is optimistic: too small.");
    }
    return summary
        .plot(() -> captioned(estimate.plots(title), title, data, fit))
        .diagnostic(() -> residuals(data, fit));
  }

  private static String caption(Data data, Fit fit) {
    long hidden = Arrays.stream(data.weights()).filter(weight -> weight == 0).count();
    return (fit.status() == Status.OPTIMAL ? "" : "NOT OPTIMAL; ")
        + data.size()
        + (data.size() == 1 ? " row" : " rows")
        + (fit.loss().equals(Loss.squared()) ? "" : "; " + "loss " + data.response().spelling())
        + (hidden > 0 ? "; the " + hidden + " of weight 0 not shown" : "");
  }

  /** A plot may be seen without the summary, so it states its rows and whether it is optimal. */
  private List<Plot> captioned(List<Plot> plots, String title, Data data, Fit fit) {
    String caption = caption(data, fit);
    for (Plot plot : plots) {
      choice.conditions.draw(plot, data.x());
      plot.subtitle(plot.title().equals(title) ? caption : title + " (" + caption + ")");
    }
    return plots;
  }

  private static Plot residuals(Data data, Fit fit) {
    return data.predictors().size() == 1
        ? Plots.residuals(data.x().axis(), data.x().values(), data.shown(fit.residuals()))
        : Plots.residuals(
            PlotAxis.of("fitted " + data.y().name()), fit.fitted(), data.shown(fit.residuals()));
  }
}

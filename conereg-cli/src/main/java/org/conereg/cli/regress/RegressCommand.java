package org.conereg.cli.regress;

import java.util.ArrayList;
import java.util.List;
import org.conereg.Fit;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.Status;
import org.conereg.cli.command.Delivery;
import org.conereg.cli.command.LimitOptions;
import org.conereg.cli.command.ModelOption;
import org.conereg.cli.command.PictureOutputs;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.command.Session;
import org.conereg.cli.command.Subcommand;
import org.conereg.cli.command.ThreadOption;
import org.conereg.cli.command.WeightsOption;
import org.conereg.cli.formula.Formula;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.plot.PlotAxis;
import org.conereg.cli.plot.Plots;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.Band;
import org.conereg.cli.statistics.IntervalOptions;
import org.conereg.cli.statistics.LossOptions;
import org.conereg.cli.statistics.QuantileSet;
import org.conereg.cli.statistics.Response;
import org.conereg.cli.statistics.SimulationOptions;
import org.conereg.cli.statistics.TestSummary;
import org.conereg.cli.table.Added;
import org.conereg.cli.table.Table;
import org.conereg.inference.CountInference;
import org.conereg.inference.Inference;
import org.conereg.inference.Intervals;
import org.conereg.io.SavedModel;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conereg regress}: fits the additive model of a formula, and tests it. */
@Command(
    name = "regress",
    header = "Fit and test a sum of shaped terms and covariates.",
    customSynopsis = "conereg regress DATA FORMULA [OPTIONS]",
    description = {
      "A term is SHAPE(COL), SHAPE(COL, smooth), smooth(COL) for a spline of any shape, SHAPE(COL,"
          + " levels=(low, mid, high)), a column of numbers or of text, or factor(COL). A smooth"
          + " term also takes penalty=auto|gcv|V, knots=N and knots-at=(X, ...). Put a name that"
          + " holds brackets or signs in backticks."
    },
    footer = {
      "  conereg regress assay.csv \"rate ~ increasing-concave(conc) + state\" --plot terms.png",
      "  conereg regress lungs.csv \"fev ~ increasing(age) + convex(height, penalty=auto) + sex\"",
      "  conereg regress sales.csv \"units ~ decreasing(price) + factor(year)\" --model sales.json"
    })
public final class RegressCommand implements Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "DATA",
      description = "A table as text or .xlsx; - is standard input.")
  String file = "";

  @Parameters(
      index = "1",
      paramLabel = "FORMULA",
      description = "The model, in quotes: 'y ~ increasing(a) + decreasing-convex(b) + c'.")
  String text = "";

  @Mixin WeightsOption weights = new WeightsOption();
  @Mixin LossOptions loss = new LossOptions();

  @Option(
      names = "--intervals",
      description = "Add confidence and prediction intervals to --out and --model.")
  boolean intervalColumns;

  @Mixin IntervalOptions intervalOptions = new IntervalOptions();

  @Mixin SimulationOptions simulation = new SimulationOptions();
  @Mixin ThreadOption threads = new ThreadOption();
  @Mixin LimitOptions limitOptions = new LimitOptions();
  @Mixin PictureOutputs outputs = new PictureOutputs();
  @Mixin ModelOption model = new ModelOption();
  @Mixin ReadOptions reading = new ReadOptions();

  @Override
  public int run(Session session) {
    Formula formula = Formula.parse(text);
    Limits limits = limitOptions.limits();
    Inference inference =
        intervalOptions.applyRefits(simulation.inference(threads.threads(), fraction -> {}));
    Delivery delivery = outputs.claim(session);
    model.claim(session);
    intervalOptions.checkLevel();
    loss.requireInference(intervalColumns, "--intervals");
    Refusal.when(
        intervalColumns && delivery.out().isEmpty() && !model.isGiven() && !delivery.draws(),
        "--intervals needs --out, --model or a plot to put them in");
    Table table = session.files().table(file, reading, session.meter("Reading"));
    ModelFrame frame = new ModelFrame(table, formula, weights, loss);
    Response response = frame.response;
    response.adviseBinomial(session);

    session.meter("Fitting");
    long started = System.nanoTime();
    List<AdditiveFit> fits = new ArrayList<>();
    for (Loss each : response.losses()) {
      fits.add(
          AdditiveRegression.of(frame.terms)
              .withLimits(LimitOptions.remaining(limits, started))
              .withLoss(each)
              .fit(frame.x, response.values(), frame.weights));
    }
    if (response.isSeveral()) {
      return delivery.finish(quantiles(session, delivery, frame, fits));
    }
    AdditiveFit fit = fits.get(0);
    ModelSummary summary = new ModelSummary(frame, fit, intervalOptions.level());
    Intervals intervals = null;
    if (addInference(session, inference, frame, fit, summary)
        && (intervalColumns || delivery.draws())) {
      Inference refitting = inference.withProgress(session.meter("Refitting"));
      intervals =
          (loss.isSquared()
                  ? refitting.intervals(fit)
                  : refitting.forCounts(fit.loss()).intervals(fit))
              .withLevel(intervalOptions.level());
      summary.addIntervals(intervals, !intervalOptions.hasRefits());
    }
    response.describe(summary.summary(), fit);

    Intervals asked = intervalColumns ? intervals : null;
    delivery.writeRows(frame.rows, () -> response.columns(fit, columns(frame, asked)));
    model.save(session, () -> saved(frame, fit, asked));
    return delivery.finish(
        withPlots(summary.summary(), frame, fit, List.of(new TermPlots(frame, fit, intervals))));
  }

  /** Adds what the fit supports beside its estimates, and returns whether that is any inference. */
  private boolean addInference(
      Session session,
      Inference inference,
      ModelFrame frame,
      AdditiveFit fit,
      ModelSummary summary) {
    if (fit.status() != Status.OPTIMAL) {
      session.warn("a fit that is not optimal gets no test, standard errors or intervals");
      summary.addEstimates();
      return false;
    }
    warnOfUnidentifiedTerms(session, fit);
    if (loss.isSquared()) {
      for (int term : inference.termsLackingKnots(fit)) {
        String name = frame.label(term, fit.model().effects().get(term));
        session.warn(
            TestSummary.tooFewKnots(
                name, "penalty=auto (--penalty auto in fit) and give no knots"));
      }
      summary.addInference(inference.withProgress(session.meter("Testing")), simulation);
      return true;
    }
    CountInference counts =
        loss.isOfCounts()
            ? inference.withProgress(session.meter("Testing")).forCounts(fit.loss())
            : null;
    if (counts == null || !frame.response.supportsInference(counts, session)) {
      summary.addEstimates();
      return false;
    }
    frame.response.checkDispersion(counts, fit, session);
    new CountSummary(frame, fit, summary).add(counts, simulation);
    return true;
  }

  private Summary quantiles(
      Session session, Delivery delivery, ModelFrame frame, List<AdditiveFit> fits) {
    QuantileSet set = new QuantileSet(fits);
    Summary summary = new Summary(frame.formula()).outcome(set.fit()).rows(frame.rows);
    set.describe(
        summary.data("formula", frame.formula()).weights(frame.weightsName),
        k -> {
          ModelSummary part = new ModelSummary(frame, fits.get(k), intervalOptions.level());
          part.addEstimates();
          return part.summary();
        });
    delivery.writeRows(frame.rows, set::columns);
    model.save(
        session,
        () -> SavedModel.ofQuantiles(fits.stream().map(fit -> saved(frame, fit, null)).toList()));
    return withPlots(
        summary,
        frame,
        set.fit(),
        fits.stream().map(fit -> new TermPlots(frame, fit, null)).toList());
  }

  private static SavedModel saved(
      ModelFrame frame, AdditiveFit fit, @Nullable Intervals intervals) {
    SavedModel saved = frame.response.model(fit.model(), frame.predictors(), fit);
    return ModelOption.logging(
        intervals == null ? saved : saved.withIntervals(intervals), frame.observed.logOf());
  }

  private static void warnOfUnidentifiedTerms(Session session, AdditiveFit fit) {
    List<String> names = new ArrayList<>();
    for (int j = 0; j < fit.terms().size(); j++) {
      if (!fit.isIdentified(j)) {
        names.add(fit.terms().get(j).toString());
      }
    }
    if (!names.isEmpty()) {
      session.warn(
          "not identified: "
              + String.join(", ", names)
              + ". Other effects fit as well, at least at some values"
              + (isStrict(fit.loss()) ? "; the fitted values are unique" : ""));
    }
  }

  private static List<Added> columns(ModelFrame frame, @Nullable Intervals intervals) {
    List<Added> columns = new ArrayList<>();
    if (intervals != null) {
      double[][] x = frame.x;
      columns.addAll(Band.of(x.length, i -> intervals.confidence(x[i])).columns("confidence"));
    }
    if (intervals != null && frame.response.loss().equals(Loss.squared())) {
      double[][] x = frame.x;
      columns.addAll(
          Band.of(x.length, i -> intervals.weightedPrediction(x[i], frame.weights[i]))
              .columns("prediction"));
    }
    return columns;
  }

  private static Summary withPlots(
      Summary summary, ModelFrame frame, Fit fit, List<TermPlots> plots) {
    if (frame.observed.logOf() != null) {
      summary.note(
          "Effects, fitted values and predictions are on the scale of "
              + frame.response.name()
              + ".");
    }
    PlotAxis fitted = PlotAxis.of("fitted " + frame.response.label());
    return summary
        .effects(() -> plots.stream().flatMap(each -> each.all().stream()).toList())
        .diagnostic(
            () ->
                Plots.residuals(
                    fitted, frame.weighed(fit.fitted()), frame.weighed(fit.residuals())));
  }

  private static boolean isStrict(Loss loss) {
    return loss.variant() != Loss.Variant.QUANTILE && loss.variant() != Loss.Variant.HUBER;
  }
}

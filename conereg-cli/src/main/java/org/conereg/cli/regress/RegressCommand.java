package org.conereg.cli.regress;

import java.util.ArrayList;
import java.util.List;
import org.conereg.Limits;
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
import org.conereg.cli.statistics.SimulationOptions;
import org.conereg.cli.statistics.TestSummary;
import org.conereg.cli.table.Added;
import org.conereg.cli.table.Table;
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
    Refusal.when(
        intervalColumns && delivery.out().isEmpty() && !model.isGiven() && !delivery.draws(),
        "--intervals needs --out, --model or a plot to put them in");
    Table table = session.files().table(file, reading, session.meter("Reading"));
    ModelFrame frame = new ModelFrame(table, formula, weights);

    session.meter("Fitting");
    AdditiveFit fit =
        AdditiveRegression.of(frame.terms)
            .withLimits(limits)
            .fit(frame.x, frame.response.values(), frame.weights);
    ModelSummary summary = new ModelSummary(frame, fit, intervalOptions.level());
    Intervals intervals = null;
    if (fit.status() == Status.OPTIMAL) {
      warnOfUnidentifiedTerms(session, fit);
      for (int term : inference.termsLackingKnots(fit)) {
        String name = frame.label(term, fit.model().effects().get(term));
        session.warn(
            TestSummary.tooFewKnots(
                name, "penalty=auto (--penalty auto in fit) and give no knots"));
      }
      summary.addInference(inference.withProgress(session.meter("Testing")), simulation);
      if (intervalColumns || delivery.draws()) {
        intervals =
            inference
                .withProgress(session.meter("Refitting"))
                .intervals(fit)
                .withLevel(intervalOptions.level());
        summary.addIntervals(intervals, !intervalOptions.hasRefits());
      }
    } else {
      session.warn("a fit that is not optimal gets no test, standard errors or intervals");
      summary.addEstimates(inference);
    }

    Intervals asked = intervalColumns ? intervals : null;
    delivery.writeRows(frame.rows, fit, columns(frame, delivery.out().isEmpty() ? null : asked));
    model.save(session, () -> saved(frame, fit, asked));
    return delivery.finish(withPlots(summary.summary(), frame, fit, intervals));
  }

  private static SavedModel saved(
      ModelFrame frame, AdditiveFit fit, @Nullable Intervals intervals) {
    SavedModel saved =
        SavedModel.of(fit.model(), frame.predictors(), frame.response.name())
            .withStatus(fit.status());
    return ModelOption.logging(
        intervals == null ? saved : saved.withIntervals(intervals), frame.response.logOf());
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
              + ". Other effects fit as well, at least at some values; the fitted values are unique");
    }
  }

  private static Added[] columns(ModelFrame frame, @Nullable Intervals intervals) {
    List<Added> columns = new ArrayList<>();
    if (intervals != null) {
      double[][] x = frame.x;
      columns.addAll(Band.of(x.length, i -> intervals.confidence(x[i])).columns("confidence"));
      columns.addAll(
          Band.of(x.length, i -> intervals.weightedPrediction(x[i], frame.weights[i]))
              .columns("prediction"));
    }
    return columns.toArray(new Added[0]);
  }

  private static Summary withPlots(
      Summary summary, ModelFrame frame, AdditiveFit fit, @Nullable Intervals intervals) {
    if (frame.response.logOf() != null) {
      summary.note(
          "Effects, fitted values and predictions are on the scale of "
              + frame.response.name()
              + ".");
    }
    PlotAxis fitted = PlotAxis.of("fitted " + frame.response.name());
    return summary
        .effects(() -> new TermPlots(frame, fit, intervals).all())
        .diagnostic(
            () ->
                Plots.residuals(
                    fitted, frame.weighed(fit.fitted()), frame.weighed(fit.residuals())));
  }
}

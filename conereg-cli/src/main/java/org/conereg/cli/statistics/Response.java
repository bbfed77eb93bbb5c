package org.conereg.cli.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.FittedFunction;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.cli.command.Session;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.cli.table.Column;
import org.conereg.inference.CountInference;
import org.conereg.io.Predictor;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;

/**
 * What is fitted, and under which loss. With an exposure, the values are rates and the weights
 * include it.
 *
 * @param losses one loss, or several quantiles from the lowest up
 * @param name that of the response's column
 */
public record Response(
    List<Loss> losses, String name, double[] values, double[] weights, @Nullable Column exposure) {
  /** Returns the loss, or the lowest of several quantiles. */
  public Loss loss() {
    return losses.get(0);
  }

  /** Returns some rows under other losses. Their exposure is only a name. */
  public Response with(List<Loss> others, double[] some, double[] theirWeights) {
    return new Response(others, name, some, theirWeights, exposure);
  }

  /** Returns whether several quantiles are fitted. */
  public boolean isSeveral() {
    return losses.size() > 1;
  }

  /** Returns the loss, or the several quantiles, as {@code --loss} spells them. */
  public String spelling() {
    return isSeveral() ? QuantileSet.label(losses) : loss().label();
  }

  /** Returns the name of the values, such as "cases per births". */
  public String label() {
    return exposure == null ? name : name + " per " + exposure.name();
  }

  /** Returns the name of the scale that has the shape, such as "logit of dead". */
  public String scale() {
    return loss().link() == Link.IDENTITY ? label() : loss().link().label() + " of " + label();
  }

  /** Returns a model that remembers its loss and any exposure. */
  public SavedModel model(FittedFunction function, List<Predictor> predictors, Fit fit) {
    SavedModel model =
        SavedModel.of(function, predictors, name).withStatus(fit.status()).withLoss(fit.loss());
    return exposure == null ? model : model.withExposure(exposure.name());
  }

  /**
   * Returns the columns for {@code --out}: {@code fitted}, {@code residual} and more. With an
   * exposure they and any limits are counts, and {@code rate} comes last.
   */
  public List<Added> columns(Fit fit, List<Added> more) {
    List<Added> columns = new ArrayList<>();
    columns.add(new Added("fitted", counted(fit.fitted())));
    columns.add(new Added("residual", counted(fit.residuals())));
    for (Added column : more) {
      columns.add(
          column.name().startsWith("confidence")
              ? new Added(column.name(), counted(column.values()))
              : column);
    }
    if (exposure != null) {
      columns.add(new Added("rate", fit.fitted()));
    }
    return columns;
  }

  private double[] counted(double[] rates) {
    return exposure == null ? rates : times(rates, exposure.values());
  }

  /** Returns the counts that rates give over some exposures. */
  public static double[] times(double[] rates, double[] sizes) {
    return IntStream.range(0, rates.length)
        .mapToDouble(row -> rates[row] * sizes[row] + 0.0)
        .toArray();
  }

  /** Adds any exposure, and says if the data are separated. */
  public void describe(Summary summary, Fit fit) {
    if (exposure != null) {
      summary.put("exposure", "Exposure", exposure.name());
    }
    Link link = loss().link();
    if (link == Link.IDENTITY) {
      return;
    }
    double[] fitted = fit.fitted();
    long separated =
        IntStream.range(0, fitted.length)
            .filter(
                row ->
                    weights[row] > 0
                        && fitted[row] == values[row]
                        && Double.isInfinite(link.of(fitted[row])))
            .count();
    summary.data("separated_rows", (int) separated);
    if (separated > 0) {
      summary.note(
          "The data are separated: the fit is exactly "
              + (link == Link.LOG ? "0" : "0 or 1")
              + " in "
              + separated
              + (separated == 1 ? " row" : " rows")
              + ". Its "
              + link.label()
              + " is infinite there, and any huge value stands for that.");
    }
  }

  /**
   * Warns if least squares is fitted to a response of 0 and 1. Call it if the result can leave that
   * range.
   */
  public void adviseBinomial(Session session) {
    if (loss().equals(Loss.squared())
        && Arrays.stream(values).allMatch(y -> y == 0 || y == 1)
        && Arrays.stream(values).anyMatch(y -> y != values[0])) {
      session.warn(
          name
              + " is 0 or 1, and least squares can give a fit or intervals outside that range; use"
              + " --loss binomial");
    }
  }

  /** Returns whether the rows are whole counts. If not, it warns that they get no inference. */
  public boolean supportsInference(CountInference inference, Session session) {
    boolean counts = inference.areCounts(values, weights);
    if (!counts) {
      session.warn(notCounts() + ", so there are no tests, standard errors or intervals");
    }
    return counts;
  }

  /** Returns what is wrong with rows that are no whole counts. */
  public String notCounts() {
    return loss().link() == Link.LOG
        ? name + ", times any weights, is not a whole count in every row"
        : name + " is not a whole number of successes among whole --weights in every row";
  }

  /** Warns if the counts vary more about a fit than tests and intervals assume. */
  public void checkDispersion(CountInference inference, Fit fit, Session session) {
    inference
        .overdispersion(fit, weights)
        .ifPresent(
            ratio ->
                session.warn(
                    "the counts vary "
                        + Shown.digits(ratio, 2).text()
                        + " times as much as the loss "
                        + loss()
                        + " assumes, so p-values are too small and intervals too narrow"));
  }
}

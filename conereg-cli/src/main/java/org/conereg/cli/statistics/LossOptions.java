package org.conereg.cli.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --loss} and {@code --exposure}. */
public final class LossOptions {
  @Option(
      names = "--loss",
      paramLabel = "LOSS",
      description =
          "squared (default), binomial, poisson, quantile:0.9, expectile:0.8, huber:1.5 or huber."
              + " quantile:0.1,0.5,0.9 fits several.")
  String text = "squared";

  @Option(
      names = "--exposure",
      paramLabel = "COL",
      description = "With --loss poisson: fit the count's rate per COL.")
  @Nullable String exposure;

  /**
   * Returns the loss, or several quantiles from the lowest up. It refuses options that are wrong.
   */
  public List<Loss> losses() {
    String[] parts = text.split(",", -1);
    List<Loss> losses = new ArrayList<>();
    for (String part : parts) {
      Refusal.when(
          !losses.isEmpty() && losses.get(0).variant() != Loss.Variant.QUANTILE,
          "--loss is '"
              + text
              + "'; only quantiles come several at once, as in quantile:0.1,0.5,0.9");
      Loss loss =
          parse(
              losses.isEmpty() ? part : "quantile:" + part.replaceFirst("(?i)^\\s*quantile:", ""));
      Refusal.when(losses.contains(loss), "--loss names " + loss + " twice");
      losses.add(loss);
    }
    losses.sort(Comparator.comparingDouble(loss -> loss.parameter().orElse(0)));
    Refusal.when(
        exposure != null && !losses.get(0).equals(Loss.poisson()),
        "--exposure needs --loss poisson; the trials of a binomial share go in --weights");
    return losses;
  }

  private Loss parse(String label) {
    try {
      return Loss.parse(label);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--loss " + text + ": " + e.getMessage(), e);
    }
  }

  /** Returns the loss, or the lowest of several quantiles. */
  public Loss first() {
    return losses().get(0);
  }

  /** Returns whether the loss is squared error. */
  public boolean isSquared() {
    return first().equals(Loss.squared());
  }

  /** Returns whether the loss is binomial or Poisson. */
  public boolean isOfCounts() {
    return first().link() != Link.IDENTITY;
  }

  /** Refuses an option of inference under a loss that has none. */
  public void requireInference(boolean given, String option) {
    Refusal.when(
        given && !isSquared() && !isOfCounts(),
        option
            + " cannot go with --loss "
            + text
            + ": only squared, binomial and poisson have tests and intervals that are known to"
            + " hold");
  }

  /** Adds the column of exposures, if there is one, which must come last. */
  public void addTo(List<Request> requests) {
    if (exposure != null) {
      requests.add(Request.number(exposure));
    }
  }

  /**
   * Returns the response as the loss takes it, and refuses one that is outside its range.
   *
   * @param requests how many columns were read
   */
  public Response read(Rows rows, Column column, double[] weights, int requests) {
    Loss loss = first();
    Refusal.when(
        isOfCounts() && column.logOf() != null,
        "--loss "
            + loss
            + " has a link of its own, so give "
            + column.logOf()
            + " and not "
            + column.name());
    double[] y = column.values();
    for (int row = 0; row < y.length; row++) {
      if (!loss.admits(y[row])) {
        String need =
            loss.link() == Link.LOG
                ? "is negative; --loss poisson takes counts"
                : "is not from 0 to 1; --loss binomial takes 0 or 1, or a share with its trials as"
                    + " --weights";
        throw fault(rows, row, column, need);
      }
    }
    if (exposure == null) {
      return new Response(losses(), column.name(), y, weights, null);
    }
    Column over = rows.column(requests - 1);
    double[] sizes = exposures(rows, over);
    double[] rates = new double[y.length];
    double[] masses = new double[y.length];
    for (int row = 0; row < y.length; row++) {
      double size = sizes[row];
      rates[row] = y[row] == 0 ? 0 : y[row] / size;
      masses[row] = weights[row] * size;
      if (!Double.isFinite(rates[row] + masses[row])) {
        throw fault(
            rows,
            row,
            over,
            "is no exposure that could give a count of " + ColumnKind.NUMBER.format(y[row]));
      }
    }
    Refusal.when(
        Arrays.stream(masses).allMatch(mass -> mass == 0),
        "every exposure in column " + Names.quote(over.name()) + " is zero");
    return new Response(losses(), column.name(), rates, masses, over);
  }

  /** Returns a column's values, and refuses one that is negative. */
  public static double[] exposures(Rows rows, Column column) {
    double[] sizes = column.values();
    for (int row = 0; row < sizes.length; row++) {
      if (sizes[row] < 0) {
        throw fault(rows, row, column, "is negative, so it is no exposure");
      }
    }
    return sizes;
  }

  private static BadInputException fault(Rows rows, int row, Column column, String what) {
    String value = ColumnKind.NUMBER.format(column.values()[row]);
    return new BadInputException(
        rows.place(row) + ": " + value + " in column " + Names.quote(column.name()) + " " + what);
  }
}

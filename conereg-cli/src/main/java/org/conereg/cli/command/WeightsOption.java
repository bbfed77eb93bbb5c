package org.conereg.cli.command;

import java.util.Arrays;
import java.util.List;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --weights}, for the commands that allow a weight of zero. */
public final class WeightsOption {
  @Option(
      names = "--weights",
      paramLabel = "COL",
      description = "Weights, such as 1/variance. A row of weight 0 is only predicted.")
  @Nullable String column;

  /** Adds the column to those that will be read, if the option was given. */
  public void addTo(List<Request> requests) {
    if (column != null) {
      requests.add(Request.number(column));
    }
  }

  /**
   * Returns the column's name as the table spells it, or null if the option was not given.
   *
   * @param request the number of requests that came before {@link #addTo}
   */
  public @Nullable String name(Rows rows, int request) {
    return column == null ? null : rows.column(request).name();
  }

  /**
   * Returns the checked weights, which are all 1 if the option was not given.
   *
   * @param request the number of requests that came before {@link #addTo}
   */
  public double[] values(Rows rows, int request) {
    if (column != null) {
      return rows.weights(request);
    }
    double[] ones = new double[rows.size()];
    Arrays.fill(ones, 1);
    return ones;
  }
}

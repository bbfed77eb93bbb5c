package org.conereg.cli.fit;

import java.util.List;
import java.util.Optional;
import org.conereg.Fit;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.io.SavedModel;

/** What a {@link Method} found, in each form that {@code fit} can be asked for. */
interface Estimate {
  Fit fit();

  /** Returns the shape as {@code --shape} spells it, with any choice resolved. */
  String shape();

  /** Returns the words before "fit" in a headline. */
  default String adjective() {
    return shape();
  }

  /** Returns the model as {@code --model} saves it: with how its fit ended. */
  SavedModel model();

  /** Adds all that there is to say but the outcome and the rows. */
  default void summarise(Summary summary) {
    summary.quality(fit()).data("shape", shape());
    trend().ifPresent(trend -> trend.describe(summary));
    describe(summary);
  }

  /** Adds what is particular to this kind of model. */
  void describe(Summary summary);

  List<Plot> plots(String title);

  /** Draws a fit of one predictor among those of other groups. */
  default void overlay(Plot plot, String legend, Ink ink) {}

  /** Returns the columns for {@code --out} that follow {@code fitted} and {@code residual}. */
  List<Added> columns();

  /** Returns what the user must know before trusting the fit. */
  default List<String> warnings() {
    return List.of();
  }

  default Optional<Trend> trend() {
    return Optional.empty();
  }
}

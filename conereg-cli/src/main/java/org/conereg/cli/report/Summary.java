package org.conereg.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.Status;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.Plots;
import org.conereg.cli.table.Rows;
import org.jspecify.annotations.Nullable;

/**
 * What a command found, said once for people and for programs. A key names an entry in JSON, and a
 * label names it in text and in the report.
 *
 * <p>A value is a number, a string, a boolean, a {@link Shown} or null. JSON also takes {@code
 * double[]}, {@code int[]}, a {@link Certificate}, and lists, maps and suppliers of values. People
 * see the facts first, and then the tables, sections and notes in the order in which they were
 * added.
 */
public final class Summary {
  /** A value, a {@link Listing}, a nested summary or a {@link Note}. */
  record Entry(@Nullable String key, @Nullable String label, @Nullable Object value) {
    boolean isFact() {
      return label != null
          && !(value instanceof Listing || value instanceof Summary || value instanceof Note);
    }
  }

  record Note(String text) {}

  record SolveOutcome(Status status, String solver, @Nullable Certificate certificate) {}

  final String title;
  final List<Entry> entries = new ArrayList<>();
  final List<Supplier<Plot>> diagnostics = new ArrayList<>();
  @Nullable SolveOutcome outcome;
  boolean figuresLast;
  private Supplier<List<Plot>> plots = List::of;

  /** Starts a summary under a headline. */
  public Summary(String title) {
    this.title = title;
  }

  /** Records how a fit ended. */
  public Summary outcome(Fit fit) {
    return outcome(fit.status(), fit.solver(), fit.certificate());
  }

  /** Records how a solve ended. An infeasible one may have no certificate. */
  public Summary outcome(Status status, String solver, @Nullable Certificate certificate) {
    outcome = new SolveOutcome(status, solver, certificate);
    return this;
  }

  /** Returns how the solve ended; optimal if there was none. */
  public Status status() {
    return outcome == null ? Status.OPTIMAL : outcome.status;
  }

  /** Records {@code n} and {@code dropped}. */
  public Summary rows(Rows rows) {
    return put("n", "Rows used", rows.size())
        .put("dropped", rows.dropped() > 0 ? "Rows dropped (missing)" : null, rows.dropped());
  }

  /** Records {@code weights}, the name of their column, if there is one. */
  public Summary weights(@Nullable String column) {
    return column == null ? this : put("weights", "Weights", column);
  }

  /** Records {@code rss}, {@code degrees_of_freedom}, {@code loss} and {@code objective}. */
  public Summary quality(Fit fit) {
    return quality(fit, fit.loss().label());
  }

  /** Does the same for a loss with another spelling, such as that of several quantiles. */
  public Summary quality(Fit fit, String loss) {
    boolean squared = fit.loss().equals(Loss.squared());
    boolean chosen =
        fit.loss().variant() == Loss.Variant.HUBER && fit.loss().parameter().isPresent();
    Object shown =
        chosen
            ? new Shown(loss, "huber:" + Shown.text(fit.loss().parameter().orElseThrow()))
            : loss;
    return put("rss", squared ? "Residual sum of squares" : null, fit.rss())
        .put("degrees_of_freedom", "Degrees of freedom", fit.degreesOfFreedom())
        .put("loss", squared ? null : "Loss", shown)
        .put("objective", squared ? null : objectiveName(fit.loss()), fit.objective());
  }

  /** Returns what people call the sum of a loss over the rows. */
  public static String objectiveName(Loss loss) {
    return loss.equals(Loss.squared())
        ? "Residual sum of squares"
        : loss.link() == Link.IDENTITY ? "Sum of the loss" : "Deviance";
  }

  /** Adds a fact. */
  public Summary put(@Nullable String key, @Nullable String label, @Nullable Object value) {
    entries.add(new Entry(key, label, value));
    return this;
  }

  /** Adds a value to JSON alone. */
  public Summary data(String key, @Nullable Object value) {
    return put(key, null, value);
  }

  /** Adds a fact for people alone. */
  public Summary say(String label, @Nullable Object value) {
    return put(null, label, value);
  }

  /** Adds a sentence for people. */
  public Summary note(String sentence) {
    return put(null, "", new Note(sentence));
  }

  /** Adds a part with its own heading and JSON object, and returns that part. */
  public Summary section(@Nullable String key, @Nullable String heading) {
    Summary section = new Summary("");
    put(key, heading, section);
    return section;
  }

  /** Adds a table, and returns it. */
  public Listing table(@Nullable String key, @Nullable String heading) {
    Listing listing = new Listing();
    put(key, heading, listing);
    return listing;
  }

  /** Sets the picture of the result, which is worked out only if it is asked for. */
  public Summary plot(Supplier<List<Plot>> panels) {
    plots = panels;
    return this;
  }

  /** Sets panels of a model's effects, which the report shows as one picture after the tables. */
  public Summary effects(Supplier<List<Plot>> panels) {
    figuresLast = true;
    return plot(() -> Plots.onOneScale(panels.get()));
  }

  /** Adds a plot that only the report shows, such as one of residuals. */
  public Summary diagnostic(Supplier<Plot> plot) {
    diagnostics.add(plot);
    return this;
  }

  /** Works out the picture of the result, once. */
  public List<Plot> plots() {
    List<Plot> panels = plots.get();
    plots = () -> panels;
    return panels;
  }

  /** Returns the summary for a terminal. */
  public String text() {
    return TextForm.of(this);
  }

  /** Returns the summary and the warnings as one JSON object. */
  public String json(List<String> warnings) {
    return JsonForm.of(this, warnings);
  }
}

package org.conereg.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.conereg.Fit;
import org.conereg.Progress;
import org.conereg.Status;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.plot.Picture;
import org.conereg.cli.plot.PlotStyle;
import org.conereg.cli.report.HtmlForm;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.cli.table.Rows;
import org.jspecify.annotations.Nullable;

/** Takes a command's results to where its {@link Outputs} want them. All files appear, or none. */
public final class Delivery {
  private final Session session;
  private final boolean json;
  private final Optional<Output> out;
  private final Optional<Output> report;
  private final @Nullable Picture picture;
  private final PlotStyle style;

  Delivery(
      Session session,
      Outputs outputs,
      @Nullable String plot,
      @Nullable String page,
      PlotStyle style) {
    this.style = style;
    this.session = session;
    json = outputs.json;
    out = session.claim("--out", outputs.out);
    picture = plot == null ? null : Picture.claim(session.files(), "--plot", plot);
    if (page != null) {
      if (!page.toLowerCase(Locale.ROOT).matches("(?s)-|.*\\.html?")) {
        throw new BadInputException("--report " + page + ": the name must end in .html");
      }
      Picture.requireGraphics();
    }
    report = session.claim("--report", page);
  }

  /** Returns the file of {@code --out}, for a result that is not a column of the input. */
  public Optional<Output> out() {
    return out;
  }

  /** Returns whether a plot or a report was asked for, which may be worth further work. */
  public boolean draws() {
    return picture != null || report.isPresent();
  }

  /** If {@code --out} was given, writes the rows with {@code fitted}, {@code residual} and more. */
  public void writeRows(Rows rows, Fit fit, Added... more) {
    if (out.isPresent()) {
      List<Added> added = new ArrayList<>();
      added.add(new Added("fitted", fit.fitted()));
      added.add(new Added("residual", fit.residuals()));
      added.addAll(List.of(more));
      writeRows(rows, () -> added);
    }
  }

  /** If {@code --out} was given, writes the rows with these columns. */
  public void writeRows(Rows rows, Supplier<List<Added>> columns) {
    if (out.isPresent()) {
      List<Added> added = columns.get();
      Progress progress = session.writing(out.get());
      session.write(() -> rows.write(out.get(), progress, added.toArray(new Added[0])));
      session.endStage();
    }
  }

  /** Draws what was asked for, makes all files appear, prints, and returns the exit status. */
  public int finish(Summary summary) {
    if (summary.status() == Status.NOT_CONVERGED) {
      session.warn("this is not the optimum, only the best point that the solver reached");
    }
    if (draws()) {
      session.meter("Drawing");
      style.apply(summary.plots());
    }
    if (picture != null) {
      picture.write(summary.plots(), style);
    }
    if (report.isPresent()) {
      String program = "conereg " + Session.VERSION;
      String page = HtmlForm.of(summary, session.warnings(), session.commandLine(), program);
      session.write(() -> report.get().write(page));
    }
    session.conclude(json ? summary.json(session.warnings()) : summary.text());
    return summary.status() == Status.OPTIMAL ? ExitStatus.OK : ExitStatus.UNSOLVED;
  }
}

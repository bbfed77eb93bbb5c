package org.conereg.cli.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.conereg.Progress;

/** A table whose layout is known. Reading it keeps only the columns that are asked for. */
public final class Table {
  private final Text text;
  private final ReadOptions options;
  private final Consumer<String> warnings;
  private final Progress progress;
  private final Pipeline pipeline;
  private final LayoutFinder finder;

  Table(
      Text text,
      ReadOptions options,
      Consumer<String> warnings,
      Progress progress,
      Pipeline pipeline) {
    this.pipeline = pipeline;
    this.text = text;
    this.options = options;
    this.warnings = warnings;
    this.progress = progress;
    this.finder = new LayoutFinder(text, options);
  }

  /** Returns the name to use for the table in messages. */
  public String name() {
    return text.name();
  }

  /** Returns the names of all columns. */
  public List<String> names() {
    return finder.layout().names();
  }

  /** Tells whether the name, in any case or spacing, or the number, stands for a column. */
  public boolean has(String column) {
    Layout layout = finder.layoutWith(List.of(column));
    return layout.position(column) >= 0 || !Names.find(layout.names(), column).isEmpty();
  }

  /** Reads the columns, dropping every row in which one of them is missing. */
  public Rows read(Request... requests) {
    return read(List.of(requests));
  }

  /**
   * Reads the columns, dropping every row in which one of them is missing.
   *
   * @throws BadInputException if a column is unknown, a cell is unreadable or ambiguous, or no row
   *     is left
   */
  public Rows read(List<Request> requests) {
    List<String> wanted = new ArrayList<>();
    for (Request request : requests) {
      wanted.add(request.column());
    }
    Layout layout = finder.layoutWith(wanted);
    Conventions conventions = new Conventions(layout, options);
    List<ColumnPlan> plans = plan(layout, requests, conventions);
    Pass pass = new Pass(layout, plans, options.missing(), pipeline, progress);
    if (pass.kept() == 0) {
      throw noRows(pass, plans);
    }
    boolean presumedWrongly = false;
    DecimalMark written = null;
    for (int k = 0; k < plans.size(); k++) {
      ColumnPlan plan = plans.get(k);
      Clues clues = pass.clues(k);
      DecimalMark mark = conventions.mark(clues, plan.subject());
      DateOrder order = conventions.order(clues, plan.subject());
      conventions.remark(clues, plan.subject(), warnings);
      if (written == null) {
        written = clues.has(Clue.TRUE_FRACTION) ? DecimalMark.POINT : mark;
      }
      mark = mark == null ? plan.mark() : mark;
      order = order == null ? plan.order() : order;
      presumedWrongly |=
          mark != plan.mark() && (clues.has(mark.doubt) || clues.has(mark.other().doubt));
      presumedWrongly |= order != plan.order() && clues.has(Clue.ORDER_MATTERS);
      plans.set(k, new ColumnPlan(plan.index(), plan.name(), plan.kind(), mark, order));
    }
    if (presumedWrongly) {
      pass.discard();
      pass = new Pass(layout, plans, options.missing(), pipeline, fraction -> {});
    }
    List<Column> columns = new ArrayList<>();
    for (int k = 0; k < plans.size(); k++) {
      columns.add(column(pass, k, plans.get(k), requests.get(k)));
    }
    int[] lines = pass.lines();
    remark(layout, pass, lines, columns);
    RowWriter writer =
        new RowWriter(
            layout, written == null ? conventions.likelyMark() : written, pipeline, warnings);
    return new Rows(text, wanted, columns, lines, pass.dropped(), writer);
  }

  private List<ColumnPlan> plan(Layout layout, List<Request> requests, Conventions conventions) {
    int[] indices = new int[requests.size()];
    KindSurvey[] surveys = new KindSurvey[indices.length];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = layout.find(requests.get(k).column());
      surveys[k] = new KindSurvey(requests.get(k), indices[k], options.missing());
    }
    KindSurvey.run(layout, surveys);
    List<ColumnPlan> plans = new ArrayList<>();
    for (int k = 0; k < indices.length; k++) {
      plans.add(
          new ColumnPlan(
              indices[k],
              layout.name(indices[k]),
              surveys[k].kind(warnings),
              conventions.likelyMark(),
              conventions.likelyOrder()));
    }
    return plans;
  }

  private Column column(Pass pass, int k, ColumnPlan plan, Request request) {
    if (plan.kind() == Kind.CATEGORY) {
      return pass.takeLabels(k, plan.name());
    }
    double[] values = pass.takeValues(k);
    Kind kind = plan.kind().isTemporal() ? temporalKind(pass.clues(k), plan, request) : plan.kind();
    if (kind == Kind.DATE) {
      for (int i = 0; i < values.length; i++) {
        values[i] /= DateReader.DAY_SECONDS;
      }
    }
    return Column.ofValues(plan.name(), kind, values);
  }

  private Kind temporalKind(Clues clues, ColumnPlan plan, Request request) {
    boolean times = clues.has(Clue.TIME_ALONE);
    if (request.leavesChoice()) {
      return times ? Kind.TIME : clues.has(Clue.DATE_AND_TIME) ? Kind.DATE_TIME : Kind.DATE;
    }
    if (times != (plan.kind() == Kind.TIME)) {
      String holds = times ? " holds times of day, not dates" : " holds dates, not times of day";
      throw new BadInputException(text.name() + ": " + plan.subject() + holds);
    }
    return plan.kind();
  }

  private BadInputException noRows(Pass pass, List<ColumnPlan> plans) {
    Piece.Note note = pass.note();
    if (pass.dropped() == 0) {
      return note != null
          ? note.amongRows(text)
          : new BadInputException(text.name() + " has a header but no rows");
    }
    List<String> names = plans.stream().map(ColumnPlan::name).distinct().toList();
    return new BadInputException(
        text.name()
            + " has no usable row: each has a missing value in one of "
            + Names.list(names));
  }

  /** Tells the user of every judgement of ours that could be wrong. */
  private void remark(Layout layout, Pass pass, int[] lines, List<Column> columns) {
    if (lines[lines.length - 1] == pass.lastLine()) {
      Totals.check(text, pass.lastLine(), pass.lastLabel(), columns, warnings);
    }
    for (Column column : columns) {
      List<String> twins = Levels.lookAlikes(column.levels());
      if (!twins.isEmpty()) {
        warnings.accept(
            "column %s has the labels %s and %s, which count as different"
                .formatted(
                    Names.quote(column.name()),
                    Names.quote(twins.get(0)),
                    Names.quote(twins.get(1))));
      }
    }
    if (layout.header() == null && !options.noHeader()) {
      warnings.accept(
          text.name() + " seems to have no header; --no-header or --header LINE settles it");
    }
    if (layout.unitsLine() > 0) {
      warnings.accept(text.place(layout.unitsLine()) + " is taken for units and left out");
    }
    Piece.Note note = pass.note();
    if (note != null) {
      warnings.accept(
          text.place(note.line())
              + ": the text below the table is left out, from "
              + Names.quote(note.text()));
    }
  }
}

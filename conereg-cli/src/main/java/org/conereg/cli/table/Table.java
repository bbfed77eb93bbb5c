package org.conereg.cli.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.conereg.Progress;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.Clue;
import org.conereg.cli.cell.Clues;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.DateOrder;
import org.conereg.cli.cell.DateReader;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.Missing;
import org.conereg.cli.cell.Pipeline;
import org.conereg.cli.layout.Conventions;
import org.conereg.cli.layout.LayoutFinder;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;

/** A table whose layout is known. Reading it keeps only the columns that are asked for. */
public final class Table {
  private final Text text;
  private final ReadOptions options;
  private final Consumer<String> warnings;
  private final Progress progress;
  private final Pipeline pipeline;
  private final LayoutFinder finder;
  private final Remarks remarks;

  /** Finds the text's separator and header. Commands get a table from {@code CommandFiles}. */
  public Table(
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
    this.remarks = new Remarks(text, options, warnings);
  }

  /** Returns the name to use for the table in messages. */
  public String name() {
    return text.name();
  }

  /** Tells whether the name, in any case or spacing, or the number, stands for a column. */
  public boolean has(String column) {
    TableLayout layout = finder.layoutWith(List.of(column));
    return layout.position(column) >= 0 || !Names.find(layout.names(), column).isEmpty();
  }

  /** Returns the COL of a text {@code log(COL)}, unless a column has that very name. */
  public Optional<String> logOf(String column) {
    return Logarithms.argument(column).filter(argument -> !has(column));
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
    return read(requests, true);
  }

  /**
   * Reads as {@link #read} does, for a model that is already fitted. So a row of means is a row
   * like any other, and labels stay as they are spelled, to be matched with the model's.
   */
  public Rows readToPredict(List<Request> requests) {
    return read(requests, false);
  }

  private Rows read(List<Request> requests, boolean toFit) {
    List<Request> raw = new ArrayList<>();
    for (Request request : requests) {
      Optional<String> argument =
          request.takesLogarithm() ? logOf(request.column()) : Optional.empty();
      raw.add(argument.map(name -> Request.as(name, ColumnKind.NUMBER)).orElse(request));
    }
    Rows rows = readAsWritten(raw, toFit);
    for (int k = 0; k < raw.size(); k++) {
      if (!raw.get(k).column().equals(requests.get(k).column())) {
        rows.replace(k, Logarithms.of(rows.column(k), rows::place));
      }
    }
    return rows;
  }

  private Rows readAsWritten(List<Request> requests, boolean toFit) {
    List<String> wanted = new ArrayList<>();
    for (Request request : requests) {
      wanted.add(request.column());
    }
    TableLayout found = finder.layoutWith(wanted);
    Conventions conventions = new Conventions(found, options);
    List<ColumnPlan> plans = plan(found, requests, conventions);
    Pass pass = firstPass(found, plans, requests);
    if (pass.kept() == 0) {
      throw noRows(pass, plans);
    }
    DecimalMark written = null;
    boolean presumedWrongly = false;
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
          mark != plan.mark() && (clues.has(mark.doubt()) || clues.has(mark.other().doubt()));
      presumedWrongly |= order != plan.order() && clues.has(Clue.ORDER_MATTERS);
      plans.set(k, plan.with(mark, order));
    }
    TableLayout layout = pass.layout();
    if (presumedWrongly) {
      pass.discard();
      pass = new Pass(layout, plans, options.missing(), pipeline, fraction -> {});
    }
    List<Column> columns = new ArrayList<>();
    for (int k = 0; k < plans.size(); k++) {
      ColumnPlan plan = plans.get(k);
      columns.add(
          plan.kind() == ColumnKind.CATEGORY
              ? pass.takeLabels(k, plan.name(), !toFit)
              : column(pass, k, plan, requests.get(k)));
    }
    int[] lines = pass.lines();
    if (toFit) {
      new SummaryRows(layout, lines, columns, pass.lastBlocks()).check(warnings);
    }
    remarks.onLabels(columns);
    remarks.onHeader(layout, plans);
    remarks.onNote(pass.note());
    RowWriter writer =
        new RowWriter(
            layout, written == null ? conventions.likelyMark() : written, pipeline, warnings);
    return new Rows(text, columns, lines, pass.dropped(), writer);
  }

  private List<ColumnPlan> plan(
      TableLayout layout, List<Request> requests, Conventions conventions) {
    List<KindSurvey> surveys = new ArrayList<>();
    for (Request request : requests) {
      surveys.add(new KindSurvey(layout, request, options));
    }
    KindSurvey.run(layout, surveys);
    List<ColumnPlan> plans = new ArrayList<>();
    for (KindSurvey survey : surveys) {
      plans.add(survey.plan(conventions, warnings));
    }
    return plans;
  }

  /** Reads the table. A row that fails is either a note below it, or is explained. */
  private Pass firstPass(TableLayout layout, List<ColumnPlan> plans, List<Request> requests) {
    Missing missing = options.missing();
    try {
      return new Pass(layout, plans, missing, pipeline, progress);
    } catch (BadInputException fault) {
      Piece.Footnote note =
          fault.line() == 0 ? null : new Footer(layout, plans, missing).around(fault.line());
      if (note != null) {
        remarks.onNote(note);
        return new Pass(layout.endingAbove(note.line()), plans, missing, pipeline, fraction -> {});
      }
      if (fault instanceof ColumnReader.Unreadable cell) {
        throw Diagnosis.of(layout, cell.plan, requests.get(plans.indexOf(cell.plan)), missing);
      }
      throw fault;
    }
  }

  private Column column(Pass pass, int k, ColumnPlan plan, Request request) {
    double[] values = pass.takeValues(k);
    ColumnKind kind =
        plan.kind().isTemporal() ? temporalKind(pass.clues(k), plan, request) : plan.kind();
    if (kind == ColumnKind.DATE) {
      for (int i = 0; i < values.length; i++) {
        values[i] /= DateReader.DAY_SECONDS;
      }
    }
    return Column.ofValues(plan.name(), kind, values);
  }

  private ColumnKind temporalKind(Clues clues, ColumnPlan plan, Request request) {
    boolean times = clues.has(Clue.TIME_ALONE);
    if (request.leavesChoice()) {
      return times
          ? ColumnKind.TIME
          : clues.has(Clue.DATE_AND_TIME) ? ColumnKind.DATE_TIME : ColumnKind.DATE;
    }
    if (times != (plan.kind() == ColumnKind.TIME)) {
      String holds = times ? " holds times of day, not dates" : " holds dates, not times of day";
      throw new BadInputException(text.name() + ": " + plan.subject() + holds);
    }
    return plan.kind();
  }

  private BadInputException noRows(Pass pass, List<ColumnPlan> plans) {
    Piece.Footnote note = pass.note();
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
}

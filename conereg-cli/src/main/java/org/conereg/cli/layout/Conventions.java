package org.conereg.cli.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.Clue;
import org.conereg.cli.cell.Clues;
import org.conereg.cli.cell.Clues.WitnessCell;
import org.conereg.cli.cell.DateOrder;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.jspecify.annotations.Nullable;

/**
 * Settles how a column is spelled, once all its cells have been seen: by the user's options, else
 * by the column's own clues, else by the other columns. What is still open is refused.
 */
public final class Conventions {
  private final Text text;
  private final @Nullable DecimalMark givenMark;
  private final @Nullable DateOrder givenOrder;
  private final @Nullable DecimalMark customary;
  private final @Nullable DecimalMark elsewhere;

  public Conventions(TableLayout layout, ReadOptions options) {
    this.text = layout.text();
    this.givenMark = options.decimal();
    this.givenOrder = options.dateOrder();
    this.customary = layout.customaryMark();
    this.elsewhere = layout.profile().provenMark();
  }

  /** Returns the mark to read with at first, and to write with if no column proves another. */
  public DecimalMark likelyMark() {
    if (givenMark != null) {
      return givenMark;
    }
    return elsewhere != null ? elsewhere : customary != null ? customary : DecimalMark.POINT;
  }

  /** Returns the order of day and month to read with at first. */
  public DateOrder likelyOrder() {
    return givenOrder != null ? givenOrder : DateOrder.DMY;
  }

  /**
   * Returns the decimal mark of some numbers, or null if none of them has a mark.
   *
   * @param subject what the numbers are, such as "column 'x'"
   */
  public @Nullable DecimalMark mark(Clues clues, String subject) {
    refuseBoth(clues, Clue.DECIMAL_POINT, Clue.DECIMAL_COMMA, subject, "two decimal marks");
    refuseBoth(clues, Clue.PERCENT, Clue.NO_PERCENT, subject, "percentages and plain numbers");
    List<WitnessCell> currencies = clues.currencies();
    if (currencies.size() > 1) {
      throw mixed(currencies.get(0), currencies.get(1), subject, "currencies");
    }
    for (DecimalMark mark : DecimalMark.values()) {
      if (clues.has(mark.proof())) {
        return proven(mark, clues, subject);
      }
    }
    boolean commas = clues.has(Clue.COMMA_OR_GROUP);
    if (!commas && !clues.has(Clue.POINT_OR_GROUP)) {
      return null;
    }
    if (givenMark != null) {
      return givenMark;
    }
    if (elsewhere != null && (customary == null || customary == elsewhere)) {
      return elsewhere;
    }
    // 1.234 is a plain number, unless something suggests that the file has decimal commas.
    if (!commas && likelyMark() == DecimalMark.POINT) {
      return DecimalMark.POINT;
    }
    throw ambiguous(clues.witness(commas ? Clue.COMMA_OR_GROUP : Clue.POINT_OR_GROUP), subject);
  }

  private DecimalMark proven(DecimalMark mark, Clues clues, String subject) {
    if (givenMark == mark.other()) {
      throw fault(
          clues.witness(mark.proof()), subject, "does not go with --decimal " + word(givenMark));
    }
    // One cell typed with the wrong mark must not multiply the others by a thousand.
    boolean suspect = givenMark == null && customary != mark && !clues.has(Clue.GROUPED);
    if (suspect && clues.has(mark.other().doubt())) {
      throw ambiguous(clues.witness(mark.other().doubt()), subject);
    }
    return mark;
  }

  /** Returns the order of day and month, or null if no date depends on it. */
  public @Nullable DateOrder order(Clues clues, String subject) {
    refuseBoth(clues, Clue.TIME_ALONE, Clue.DATE_ALONE, subject, "times and dates");
    refuseBoth(clues, Clue.TIME_ALONE, Clue.DATE_AND_TIME, subject, "times and dates");
    refuseBoth(clues, Clue.ZONE, Clue.NO_ZONE, subject, "times with and without a zone");
    if (givenOrder != null) {
      if (clues.has(givenOrder.refutation())) {
        WitnessCell witness = clues.witness(givenOrder.refutation());
        throw fault(witness, subject, "is no date in --date-order " + word(givenOrder));
      }
      return givenOrder;
    }
    List<DateOrder> possible = new ArrayList<>();
    List<String> cures = new ArrayList<>();
    for (DateOrder order : DateOrder.values()) {
      if (!clues.has(order.refutation())) {
        possible.add(order);
        cures.add("--date-order " + word(order));
      }
    }
    if (possible.isEmpty()) {
      refuseBoth(clues, Clue.NOT_DMY, Clue.NOT_MDY, subject, "two orders of day and month");
    }
    if (!clues.has(Clue.ORDER_MATTERS)) {
      return null;
    }
    if (possible.size() > 1) {
      String cause = "is ambiguous: which is the day? Give " + String.join(" or ", cures);
      throw fault(clues.witness(Clue.ORDER_MATTERS), subject, cause);
    }
    return possible.get(0);
  }

  /** Tells the user of a workbook's cells that were read as they show, but may not be meant so. */
  public void remark(Clues clues, String subject, Consumer<String> warnings) {
    if (clues.has(Clue.DOUBTFUL_ZERO)) {
      warnings.accept(
          ("%s: the formulas in %s have the saved value 0, as if they were never calculated;"
                  + " if so, recalculate them in a spreadsheet and save it")
              .formatted(text.place(clues.witness(Clue.DOUBTFUL_ZERO).line()), subject));
    }
    if (clues.has(Clue.MERGED)) {
      warnings.accept(
          "%s: %s has merged cells, and each of them counts with the value that they share"
              .formatted(text.place(clues.witness(Clue.MERGED).line()), subject));
    }
  }

  private void refuseBoth(Clues clues, Clue a, Clue b, String subject, String what) {
    if (clues.has(a) && clues.has(b)) {
      throw mixed(clues.witness(a), clues.witness(b), subject, what);
    }
  }

  private BadInputException mixed(WitnessCell a, WitnessCell b, String subject, String what) {
    WitnessCell first = a.line() <= b.line() ? a : b;
    WitnessCell second = a.line() <= b.line() ? b : a;
    return text.fault(
        second.line(),
        "%s mixes %s: %s here, and %s on %s"
            .formatted(
                subject,
                what,
                Names.quote(second.cell()),
                Names.quote(first.cell()),
                text.line(first.line())));
  }

  private BadInputException ambiguous(WitnessCell witness, String subject) {
    return fault(
        witness,
        subject,
        "is ambiguous: its mark may be decimal or may group thousands."
            + " Name the decimal mark with --decimal point or --decimal comma");
  }

  private BadInputException fault(WitnessCell witness, String subject, String cause) {
    return text.fault(witness.line(), Names.quote(witness.cell()) + " in " + subject + " " + cause);
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}

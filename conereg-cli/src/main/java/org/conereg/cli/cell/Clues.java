package org.conereg.cli.cell;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The first cell of a column that showed each clue, and each of its first two currencies. */
public final class Clues {
  /** A cell to quote in a message. */
  public record WitnessCell(int line, String cell) {}

  private final Map<Clue, WitnessCell> witnesses = new EnumMap<>(Clue.class);
  private final Map<String, WitnessCell> currencies = new LinkedHashMap<>();
  private int seen;

  /** Records the clues, given as bits, that this cell shows. */
  public void note(int clues, Cells cells, int cell) {
    if ((clues & ~seen) != 0) {
      noteNew(clues, new WitnessCell(cells.line(), cells.text(cell)));
    }
  }

  private void noteNew(int clues, WitnessCell witness) {
    seen |= clues;
    for (Clue clue : Clue.values()) {
      if ((clues & clue.bit()) != 0) {
        witnesses.putIfAbsent(clue, witness);
      }
    }
  }

  /** Records the currency sign that this cell has. */
  public void noteCurrency(String currency, Cells cells, int cell) {
    if (currencies.size() < 2 && !currencies.containsKey(currency)) {
      currencies.put(currency, new WitnessCell(cells.line(), cells.text(cell)));
    }
  }

  /** Adds the clues of later rows. */
  public void add(Clues later) {
    for (Map.Entry<Clue, WitnessCell> entry : later.witnesses.entrySet()) {
      witnesses.putIfAbsent(entry.getKey(), entry.getValue());
    }
    for (Map.Entry<String, WitnessCell> entry : later.currencies.entrySet()) {
      currencies.putIfAbsent(entry.getKey(), entry.getValue());
    }
    seen |= later.seen;
  }

  /** Tells whether any cell has shown the clue. */
  public boolean has(Clue clue) {
    return (seen & clue.bit()) != 0;
  }

  /** Returns the first cell that showed the clue. There must be one. */
  public WitnessCell witness(Clue clue) {
    return Objects.requireNonNull(witnesses.get(clue));
  }

  /** Returns the first cell in each currency. More than one means that the column mixes them. */
  public List<WitnessCell> currencies() {
    return List.copyOf(currencies.values());
  }
}

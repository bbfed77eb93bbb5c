package org.conereg.cli.workbook;

import java.util.Locale;

/** What a workbook's number stands for, which only the format that shows it tells. */
enum NumberStyle {
  PLAIN,
  DATE,
  /** A time of day, as {@code h:mm}, which hides any whole days. */
  CLOCK,
  /** A duration, as {@code [h]:mm}. */
  ELAPSED;

  /** The formats of ECMA-376, East Asian ones included, which a file need not spell out. */
  static NumberStyle builtIn(int id) {
    if (id == 46) {
      return ELAPSED;
    }
    if ((id >= 18 && id <= 21) || id == 45 || id == 47 || id == 32 || id == 33) {
      return CLOCK;
    }
    boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return date ? DATE : PLAIN;
  }

  static NumberStyle ofCode(String format) {
    String codes =
        format
            .toLowerCase(Locale.ROOT)
            .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm", "");
    if (codes.contains("[")) {
      return ELAPSED;
    }
    boolean clock = codes.contains("h") || codes.contains("s");
    if (codes.contains("y") || codes.contains("d") || (codes.contains("m") && !clock)) {
      return DATE;
    }
    return clock ? CLOCK : PLAIN;
  }
}

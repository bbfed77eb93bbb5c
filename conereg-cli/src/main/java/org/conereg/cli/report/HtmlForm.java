package org.conereg.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.conereg.Certificate;
import org.conereg.cli.plot.Picture;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Listing.Printed;
import org.conereg.cli.report.Summary.Entry;
import org.conereg.cli.report.Summary.Note;
import org.conereg.cli.report.Summary.SolveOutcome;

/** Lays a {@link Summary} out as one web page that needs no other file and runs no script. */
public final class HtmlForm {
  /** Keeps the page small enough to send, however many knots a fit has. */
  private static final int MOST_ROWS = 500;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      """;

  private final StringBuilder html = new StringBuilder(HEAD);

  private HtmlForm() {}

  /** Returns the page, which ends with the command and the version of the program that ran it. */
  public static String of(Summary summary, List<String> warnings, String command, String program) {
    HtmlForm page = new HtmlForm();
    page.element("title", summary.title);
    page.html.append("<style>\n").append(styleSheet()).append("</style>\n</head>\n<body>\n");
    page.element("h1", summary.title);
    if (summary.outcome != null) {
      String verdict = Verdict.brief(summary.outcome) + ", by " + summary.outcome.solver();
      page.element("p class=\"status " + summary.status().label() + "\"", verdict);
    }
    for (String warning : warnings) {
      page.element("p class=\"warning\"", "Warning: " + warning);
    }
    if (summary.figuresLast) {
      page.body(summary, "h2");
      page.element("h2", "Effects");
      page.figure(summary.plots());
    } else {
      summary.plots().forEach(plot -> page.figure(List.of(plot)));
      page.body(summary, "h2");
    }
    if (!summary.diagnostics.isEmpty()) {
      page.element("h2", "Residuals");
      summary.diagnostics.stream().map(plot -> List.of(plot.get())).forEach(page::figure);
    }
    if (summary.outcome != null) {
      page.proof(summary.outcome);
    }
    page.element("h2", "How this was made");
    page.element("pre", command);
    page.element("footer", program);
    return page.html.append("</body>\n</html>\n").toString();
  }

  private void figure(List<Plot> panels) {
    String png = Base64.getEncoder().encodeToString(Picture.png(panels));
    html.append("<img alt=\"")
        .append(escape(String.join("; ", panels.stream().map(Plot::title).toList())))
        .append("\" ");
    html.append("src=\"data:image/png;base64,").append(png).append("\">\n");
  }

  private void body(Summary summary, String heading) {
    html.append("<dl>\n");
    for (Entry entry : summary.entries) {
      if (entry.isFact()) {
        html.append("<div>");
        element("dt", Objects.requireNonNull(entry.label()));
        element("dd", Shown.text(entry.value()));
        html.append("</div>\n");
      }
    }
    html.append("</dl>\n");
    for (Entry entry : summary.entries) {
      if (entry.value() instanceof Note note) {
        element("p", note.text());
      } else if (entry.label() != null && entry.value() instanceof Listing listing) {
        element(heading, entry.label());
        table(listing);
      } else if (entry.label() != null && entry.value() instanceof Summary section) {
        element(heading, entry.label());
        body(section, "h3");
      }
    }
  }

  private void table(Listing listing) {
    int shown = Math.min(listing.rows, MOST_ROWS);
    List<Printed> columns = listing.print(shown);
    html.append("<div class=\"table\"><table>\n");
    for (int i = -1; i < shown; i++) {
      html.append("<tr>");
      for (Printed column : columns) {
        String tag = (i < 0 ? "th" : "td") + (column.numeric() ? " class=\"number\"" : "");
        element(tag, i < 0 ? column.label() : column.cells().get(i));
      }
      html.append("</tr>\n");
    }
    html.append("</table></div>\n");
    if (shown < listing.rows) {
      element("p class=\"aside\"", "The first " + shown + " of " + listing.rows + " rows.");
    }
  }

  private void proof(SolveOutcome outcome) {
    element("h2", "Certificate");
    element("p", Verdict.plain(outcome));
    Certificate certificate = outcome.certificate();
    if (certificate == null) {
      return;
    }
    List<String> meanings =
        List.of(
            "The fit meets every constraint (feasibility)",
            "The constraints account for all of the residuals (stationarity)",
            "Letting go of no constraint would improve the fit (multiplier sign)",
            "Only constraints that are met exactly hold the fit back (complementarity)");
    double[] breaches = {
      certificate.feasibility(),
      certificate.stationarity(),
      certificate.multiplierSign(),
      certificate.complementarity()
    };
    table(
        new Listing()
            .column(null, "condition", meanings)
            .column(null, "breach", breaches.length, i -> Shown.digits(breaches[i], 2))
            .column(null, "holds", breaches.length, i -> breaches[i] <= Certificate.TOLERANCE));
    element(
        "p class=\"aside\"",
        "Each breach is worked out afresh from the data and the answer, relative to the spread of"
            + " the data. A condition holds if its breach is at most "
            + Shown.text(Certificate.TOLERANCE)
            + ". The proof concerns the arithmetic, not whether the model suits the data.");
  }

  /** Adds an element, given its tag with any attributes. All text enters the page here. */
  private void element(String tag, String text) {
    int space = tag.indexOf(' ');
    html.append('<').append(tag).append('>').append(escape(text));
    html.append("</").append(space < 0 ? tag : tag.substring(0, space)).append(">\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String styleSheet() {
    try (InputStream in = HtmlForm.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

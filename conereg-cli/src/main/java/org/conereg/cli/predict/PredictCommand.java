package org.conereg.cli.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.conereg.Extrapolation;
import org.conereg.Status;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.command.ExitStatus;
import org.conereg.cli.command.ModelOption;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.command.Session;
import org.conereg.cli.command.Subcommand;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.message.Names;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.LossOptions;
import org.conereg.cli.statistics.Response;
import org.conereg.cli.table.Added;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.cli.table.Table;
import org.conereg.io.ModelFile;
import org.conereg.io.Predictor;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code conereg predict}: adds a saved model's predictions to a table. */
@Command(
    name = "predict",
    header = "Predict from a saved model.",
    customSynopsis = "conereg predict MODEL DATA [OPTIONS]",
    description = "Writes every row of DATA with the column predicted added.",
    footer = {
      "  conereg predict model.json new.csv --intervals",
      "  conereg predict calibration.json readings.csv --inverse",
      "  conereg predict model.json new.csv --extrapolate error --out predicted.csv"
    })
public final class PredictCommand implements Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A file from fit or regress --model.")
  String modelFile = "";

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "A table with the model's predictors; - is standard input.")
  String file = "";

  @Option(
      names = "--extrapolate",
      paramLabel = "RULE",
      converter = Rules.class,
      description =
          "Outside the fitted data: clamp, linear, error, or for a surface planes. Default: linear for convex and concave"
              + " shapes, else clamp, with a warning.")
  @Nullable Extrapolation rule;

  @Option(
      names = "--x",
      paramLabel = "COL[,COL...]",
      description = "The predictors in the model's order, if DATA has other names for them.")
  @Nullable String x;

  @Option(
      names = "--inverse",
      description =
          "Read the response's column, and predict the x at which a monotone curve has it.")
  boolean inverse;

  @Option(
      names = "--y",
      paramLabel = "COL",
      description = "With --inverse: the response, if DATA has another name for it.")
  @Nullable String y;

  @Option(names = "--out", paramLabel = "FILE", description = "Default: -, standard output.")
  String out = "-";

  @Option(names = "--json", description = "Print a summary as one JSON object.")
  boolean json;

  @Mixin IntervalColumns intervals = new IntervalColumns();
  @Mixin ReadOptions reading = new ReadOptions();

  @Override
  public int run(Session session) {
    Output output = session.files().output("--out", out);
    SavedModel model = session.files().read(modelFile, ModelFile::read);
    if (model.status() != Status.OPTIMAL) {
      session.warn("the model comes from a fit that was not optimal");
    }
    Refusal.when(y != null && !inverse, "--y needs --inverse, which reads the response");
    Refusal.when(
        inverse && x != null, "--inverse reads the response; name its column with --y, not --x");
    Refusal.when(
        inverse && intervals.on, "--intervals cannot go with --inverse: they are for the response");
    intervals.check(model);
    Summary summary =
        inverse ? backwards(session, model, output) : forwards(session, model, output);
    session.conclude(
        json ? summary.json(session.warnings()) : output.isStandardOutput() ? "" : summary.text());
    return ExitStatus.OK;
  }

  private Table table(Session session) {
    return session.files().table(file, reading, session.meter("Reading"));
  }

  private Summary backwards(Session session, SavedModel model, Output output) {
    List<Request> requests = InverseReadings.requests(model, y);
    Rows rows = table(session).readToPredict(requests);
    InverseReadings readings = new InverseReadings(model, rows, rule);
    rows.write(output, session.writing(output), readings.column());
    return readings.conclude(session);
  }

  private Summary forwards(Session session, SavedModel model, Output output) {
    List<Request> requests = requests(model);
    Table table = table(session);
    Optional<String> exposure = model.exposure().filter(table::has);
    int exposures = requests.size();
    exposure.ifPresent(column -> requests.add(Request.number(column)));
    intervals.addTo(requests);
    Rows rows = table.readToPredict(requests);
    Predictions predictions = new Predictions(model, rows, rule, session.meter("Predicting"));
    if (predictions.outside() > 0 && rule == null) {
      session.warn(predictions.warning());
    }
    List<Added> columns = new ArrayList<>(predictions.columns());
    columns.addAll(predictions.frontier());
    columns.addAll(intervals.of(predictions, rows, requests.size()));
    if (exposure.isPresent()) {
      Added rate = new Added("rate", columns.get(0).values());
      double[] sizes = LossOptions.exposures(rows, rows.column(exposures));
      columns.replaceAll(
          column -> new Added(column.name(), Response.times(column.values(), sizes)));
      columns.add(rate);
    } else {
      model
          .exposure()
          .ifPresent(
              column ->
                  session.warn(
                      "there is no column "
                          + Names.quote(column)
                          + ", so the predictions are rates: "
                          + model.response()
                          + " per "
                          + column));
    }
    rows.write(output, session.writing(output), columns.toArray(new Added[0]));
    model
        .responseLogOf()
        .ifPresent(
            column ->
                session.warn(
                    "the predictions are of "
                        + model.response()
                        + "; take exp to have them on the scale of "
                        + column));
    return new Summary("Predictions of " + model.response())
        .data("predicted", model.response())
        .data("status", model.status().label())
        .rows(rows)
        .put("extrapolated", "Rows outside the fitted data", predictions.outside());
  }

  private List<Request> requests(SavedModel model) {
    List<Predictor> predictors = model.predictors();
    List<String> names = predictors.stream().map(Predictor::name).toList();
    if (x != null) {
      List<String> given = names.size() == 1 ? List.of(x) : List.of(x.split(",", -1));
      Refusal.when(
          given.size() != names.size(),
          "--x must name a column for each predictor of the model: " + String.join(", ", names));
      names = given;
    }
    List<Request> requests = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      requests.add(Request.as(names.get(j), ModelOption.kind(predictors.get(j))));
    }
    model.groupColumn().ifPresent(column -> requests.add(Request.category(column)));
    return requests;
  }

  static final class Rules implements ITypeConverter<Extrapolation> {
    @Override
    public Extrapolation convert(String text) {
      for (Extrapolation rule : Extrapolation.values()) {
        if (rule.name().equalsIgnoreCase(text)) {
          return rule;
        }
      }
      throw new TypeConversionException("'" + text + "' is not clamp, linear, planes or error");
    }
  }
}

package org.conereg.cli.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Table;
import org.conereg.curve.Shape;
import org.conereg.surface.Monotonicity;
import org.conereg.surface.Orientation;
import org.conereg.surface.SurfaceRegression;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that only a surface takes. With any of them, a fit on one x is a surface too. */
final class SurfaceOptions {
  private static final String FACTOR = "factor(";

  @Option(
      names = "--directions",
      paramLabel = "WAY[,WAY...]",
      description = "With concave or convex: increasing, decreasing or free, for each x.")
  @Nullable String directions;

  @Option(
      names = "--homogeneous",
      description = "Constant returns to scale: every plane passes through the origin.")
  boolean homogeneous;

  @Option(
      names = "--covariates",
      paramLabel = "COL[,COL...]",
      description = "Add a slope for each, or for text or factor(COL) a value for each level.")
  @Nullable String covariates;

  @Option(
      names = "--efficiency",
      paramLabel = "KIND",
      description = "production or cost: estimate the frontier, and each row's inefficiency.")
  @Nullable String efficiency;

  /** Returns the name of one of these options that was given, if any was. */
  Optional<String> given() {
    return Optional.ofNullable(
        directions != null
            ? "--directions"
            : homogeneous
                ? "--homogeneous"
                : covariates != null ? "--covariates" : efficiency != null ? "--efficiency" : null);
  }

  /** Returns how to read each covariate. */
  List<Request> requests(Table table) {
    if (covariates == null) {
      return List.of();
    }
    List<String> names =
        table.has(covariates) ? List.of(covariates) : List.of(covariates.split(",", -1));
    return names.stream()
        .map(
            name ->
                !table.has(name) && name.startsWith(FACTOR) && name.endsWith(")")
                    ? Request.category(name.substring(FACTOR.length(), name.length() - 1))
                    : Request.any(name))
        .toList();
  }

  /** Returns the regression of a curved shape with these options, but for the covariates. */
  SurfaceRegression regression(Shape shape, int predictors) {
    Refusal.when(
        homogeneous && efficiency != null,
        "--efficiency cannot go with --homogeneous: the mean lies a constant inside the frontier, so"
            + " it does not pass through the origin");
    SurfaceRegression regression = SurfaceRegression.of(shape);
    if (directions != null) {
      Refusal.when(
          shape.direction() != 0,
          "--directions needs --shape concave or convex, since "
              + shape.label()
              + " has a direction of its own");
      Monotonicity[] each =
          Arrays.stream(directions.split(",", -1))
              .map(word -> parse("--directions", word, Monotonicity.values()))
              .toArray(Monotonicity[]::new);
      Refusal.when(
          each.length != predictors,
          "--directions names " + each.length + " for " + predictors + " x; give one for each");
      regression = regression.withDirections(each);
    }
    return homogeneous ? regression.withHomogeneity() : regression;
  }

  Optional<Orientation> orientation() {
    return Optional.ofNullable(efficiency)
        .map(word -> parse("--efficiency", word, Orientation.values()));
  }

  /** Returns how the command line spells a constant. */
  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static <E extends Enum<E>> E parse(String option, String word, E[] constants) {
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(word.strip())) {
        return constant;
      }
    }
    throw new BadInputException(
        option
            + " has "
            + Names.quote(word)
            + "; it takes "
            + String.join(" or ", Arrays.stream(constants).map(SurfaceOptions::label).toList()));
  }
}

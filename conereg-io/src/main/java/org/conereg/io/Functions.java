package org.conereg.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.conereg.FittedFunction;
import org.conereg.Link;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.model.AdditiveModel;
import org.conereg.model.Effect;
import org.conereg.model.Term;
import org.conereg.order.Direction;
import org.conereg.order.StepFunction;
import org.conereg.spline.Spline;

/** The members that hold each kind of fitted function: how they are written, and read. */
final class Functions {
  private Functions() {}

  static void write(SavedModel model, Map<String, Object> into) {
    model.loss().ifPresent(loss -> into.put("loss", loss.label()));
    switch (model.kind()) {
      case CURVE -> write(model.curve(), into);
      case SPLINE -> write(model.spline(), into);
      case STEP_FUNCTION -> write(model.stepFunction(), into);
      case SURFACE -> SurfaceMembers.write(model.surface(), into);
      case ADDITIVE -> write(model.additiveModel(), into);
    }
    model.intervals().ifPresent(intervals -> into.put("intervals", IntervalMembers.of(intervals)));
  }

  static FittedFunction read(SavedModel.Kind kind, Node node) throws ModelFormatException {
    return switch (kind) {
      case CURVE -> curve(node);
      case SPLINE -> spline(node);
      case STEP_FUNCTION -> stepFunction(node);
      case SURFACE -> SurfaceMembers.read(node);
      case ADDITIVE -> additiveModel(node);
    };
  }

  private static void write(Curve curve, Map<String, Object> into) {
    into.put("shape", Node.label(curve.shape()));
    write(curve.link(), into);
    writeLimits(curve.lowerBound(), curve.upperBound(), curve.flattestSlope(), into);
    into.put("knots", curve.knots());
    into.put("values", curve.values());
  }

  private static void writeLimits(
      double lower, double upper, double slope, Map<String, Object> into) {
    if (Double.isFinite(lower)) {
      into.put("lower", lower);
    }
    if (Double.isFinite(upper)) {
      into.put("upper", upper);
    }
    if (slope != 0) {
      into.put("flattest_slope", slope);
    }
  }

  static void write(Link link, Map<String, Object> into) {
    if (link != Link.IDENTITY) {
      into.put("link", Node.label(link));
    }
  }

  static Link link(Node node) throws ModelFormatException {
    return node.has("link") ? node.get("link").oneOf(Link.values()) : Link.IDENTITY;
  }

  private static double optional(Node node, String name, double otherwise)
      throws ModelFormatException {
    return node.has(name) ? node.get(name).number() : otherwise;
  }

  private static Curve curve(Node node) throws ModelFormatException {
    Shape shape = node.get("shape").oneOf(Shape.values());
    double lower = optional(node, "lower", Double.NEGATIVE_INFINITY);
    double upper = optional(node, "upper", Double.POSITIVE_INFINITY);
    double slope = optional(node, "flattest_slope", 0);
    double[] knots = node.get("knots").numbers();
    double[] values = node.get("values").numbers();
    return node.build(
            () -> Curve.of(shape, knots, values).withBounds(lower, upper).withFlattestSlope(slope))
        .withLink(link(node));
  }

  private static void write(Spline spline, Map<String, Object> into) {
    into.put("shape", Node.label(spline.shape()));
    write(spline.link(), into);
    writeLimits(spline.lowerBound(), spline.upperBound(), spline.flattestSlope(), into);
    into.put("knots", spline.knots());
    into.put("coefficients", spline.coefficients());
  }

  private static Spline spline(Node node) throws ModelFormatException {
    Shape shape = node.get("shape").oneOf(Shape.values());
    double[] knots = node.get("knots").numbers();
    double[] coefficients = node.get("coefficients").numbers();
    double lower = optional(node, "lower", Double.NEGATIVE_INFINITY);
    double upper = optional(node, "upper", Double.POSITIVE_INFINITY);
    double slope = optional(node, "flattest_slope", 0);
    return node.build(
            () ->
                Spline.of(shape, knots, coefficients)
                    .withBounds(lower, upper)
                    .withFlattestSlope(slope))
        .withLink(link(node));
  }

  private static void write(StepFunction function, Map<String, Object> into) {
    into.put("directions", function.directions().stream().map(Node::label).toList());
    into.put("coordinates", List.of(transposed(function.points())));
    into.put("values", function.values());
  }

  private static StepFunction stepFunction(Node node) throws ModelFormatException {
    List<Direction> directions = new ArrayList<>();
    for (Node direction : node.get("directions").items()) {
      directions.add(direction.oneOf(Direction.values()));
    }
    double[] values = node.get("values").numbers();
    double[][] points = points(node, values.length);
    return node.build(() -> StepFunction.of(directions, points, values));
  }

  /** Points are stored a predictor at a time, so that a million take only a few arrays. */
  static double[][] points(Node node, int count) throws ModelFormatException {
    List<Node> columns = node.get("coordinates").items();
    double[][] coordinates = new double[columns.size()][];
    for (int j = 0; j < coordinates.length; j++) {
      coordinates[j] = columns.get(j).numbers();
      if (coordinates[j].length != count) {
        throw columns.get(j).fault("must hold one number for each of the " + count + " values");
      }
    }
    return transposed(coordinates);
  }

  static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return columns;
  }

  private static void write(AdditiveModel model, Map<String, Object> into) {
    write(model.link(), into);
    into.put("constant", model.constant());
    into.put("effects", model.effects().stream().map(Functions::members).toList());
  }

  private static AdditiveModel additiveModel(Node node) throws ModelFormatException {
    double constant = node.get("constant").number();
    List<Effect> effects = new ArrayList<>();
    for (Node effect : node.get("effects").items()) {
      effects.add(effect(effect));
    }
    return node.build(() -> AdditiveModel.of(constant, effects)).withLink(link(node));
  }

  static Map<String, Object> members(Effect effect) {
    Map<String, Object> into = Node.named(effect.name());
    into.put("kind", Node.label(effect.kind()));
    switch (effect.kind()) {
      case SHAPED -> write(effect.curve(), into);
      case SMOOTH -> write(effect.spline(), into);
      case UNSHAPED -> {
        into.put("knots", effect.knots());
        into.put("coefficients", effect.coefficients());
      }
      case LINEAR -> {
        into.put("slope", effect.slope());
        into.put("center", effect.center());
      }
      case CATEGORICAL -> {
        into.put("levels", effect.levels());
        into.put("values", effect.values());
      }
    }
    return into;
  }

  static Effect effect(Node node) throws ModelFormatException {
    String name = node.get("name").text();
    return switch (node.get("kind").oneOf(Term.Kind.values())) {
      case SHAPED -> {
        Curve curve = curve(node);
        yield node.build(() -> Effect.shaped(name, curve));
      }
      case SMOOTH -> {
        Spline spline = spline(node);
        yield node.build(() -> Effect.smooth(name, spline));
      }
      case UNSHAPED -> {
        double[] knots = node.get("knots").numbers();
        double[] coefficients = node.get("coefficients").numbers();
        yield node.build(() -> Effect.unshaped(name, knots, coefficients));
      }
      case LINEAR -> {
        double slope = node.get("slope").number();
        double center = node.get("center").number();
        yield node.build(() -> Effect.linear(name, slope, center));
      }
      case CATEGORICAL -> {
        List<String> levels = new ArrayList<>();
        for (Node level : node.get("levels").items()) {
          levels.add(level.text());
        }
        double[] values = node.get("values").numbers();
        yield node.build(() -> Effect.categorical(name, levels, values));
      }
    };
  }
}

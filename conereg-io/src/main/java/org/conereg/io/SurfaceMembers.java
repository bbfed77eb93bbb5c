package org.conereg.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.conereg.Link;
import org.conereg.curve.Shape;
import org.conereg.model.Effect;
import org.conereg.surface.Frontier;
import org.conereg.surface.Monotonicity;
import org.conereg.surface.Orientation;
import org.conereg.surface.Surface;

/** The members that hold a surface: how they are written, and read. */
final class SurfaceMembers {
  /** Whether a surface is homogeneous, in the words of the file. */
  private enum ReturnsToScale {
    VARIABLE,
    CONSTANT
  }

  private SurfaceMembers() {}

  /** A reader that ignores the frontier still predicts the mean, so that does not count. */
  static boolean needsVersion2(Surface surface) {
    return hasOwnDirections(surface)
        || surface.isHomogeneous()
        || !surface.covariates().isEmpty()
        || surface.link() != Link.IDENTITY;
  }

  private static boolean hasOwnDirections(Surface surface) {
    return surface.shape().direction() == 0
        && surface.directions().stream().anyMatch(direction -> direction != Monotonicity.FREE);
  }

  static void write(Surface surface, Map<String, Object> into) {
    into.put("shape", Node.label(surface.shape()));
    Functions.write(surface.link(), into);
    if (hasOwnDirections(surface) || surface.isHomogeneous()) {
      into.put("directions", surface.directions().stream().map(Node::label).toList());
      into.put(
          "returns_to_scale",
          Node.label(surface.isHomogeneous() ? ReturnsToScale.CONSTANT : ReturnsToScale.VARIABLE));
    }
    into.put("coordinates", List.of(Functions.transposed(surface.points())));
    into.put("values", surface.values());
    if (!surface.covariates().isEmpty()) {
      into.put("covariates", surface.covariates().stream().map(Functions::members).toList());
    }
    surface.frontier().ifPresent(frontier -> into.put("frontier", members(frontier)));
  }

  private static Map<String, Object> members(Frontier frontier) {
    Map<String, Object> into = new LinkedHashMap<>();
    into.put("kind", Node.label(frontier.orientation()));
    into.put("sigma_noise", frontier.noiseSigma());
    into.put("sigma_inefficiency", frontier.inefficiencySigma());
    return into;
  }

  static Surface read(Node node) throws ModelFormatException {
    Surface bare = bare(node);
    List<Effect> covariates = new ArrayList<>();
    for (Node effect : node.has("covariates") ? node.get("covariates").items() : List.<Node>of()) {
      covariates.add(Functions.effect(effect));
    }
    Surface surface =
        node.build(() -> bare.withCovariates(covariates)).withLink(Functions.link(node));
    if (!node.has("frontier")) {
      return surface;
    }
    Node frontier = node.get("frontier");
    Orientation orientation = frontier.get("kind").oneOf(Orientation.values());
    double noise = frontier.get("sigma_noise").number();
    double inefficiency = frontier.get("sigma_inefficiency").number();
    return frontier.build(
        () -> surface.withFrontier(new Frontier(orientation, noise, inefficiency)));
  }

  private static Surface bare(Node node) throws ModelFormatException {
    Shape shape = node.get("shape").oneOf(Shape.values());
    double[] values = node.get("values").numbers();
    double[][] points = Functions.points(node, values.length);
    if (!node.has("directions") && !node.has("returns_to_scale")) {
      return node.build(() -> Surface.of(shape, points, values));
    }
    List<Monotonicity> directions = new ArrayList<>();
    for (Node direction : node.get("directions").items()) {
      directions.add(direction.oneOf(Monotonicity.values()));
    }
    boolean homogeneous =
        node.get("returns_to_scale").oneOf(ReturnsToScale.values()) == ReturnsToScale.CONSTANT;
    return node.build(() -> Surface.of(shape, directions, homogeneous, points, values));
  }
}

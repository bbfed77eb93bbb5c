package org.conereg.inference;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.conereg.Fit;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.LossSolution;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.data.Projector;
import org.conereg.model.AdditiveFit;
import org.conereg.order.OrderRegression;
import org.conereg.spline.SplineFit;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the package-private members of fits and estimators that inference works on.
 *
 * <p>It uses method handles, because Java has no module-private access. A public method would have
 * to be kept for good, and an unexported superclass would break users' code on the module path
 * wherever the compiler infers it as the common type of two fits. But a module may look up any of
 * its own members.
 */
final class Seams {
  static final String HAS_CONDITIONS =
      "a fit with conditions has no test and no intervals: their theory is for the shape alone";

  private static final MethodHandle SPLINE_SOLUTION =
      fieldOf(SplineFit.class, "solution", AdditiveSolution.class);
  private static final MethodHandle ADDITIVE_SOLUTION =
      fieldOf(AdditiveFit.class, "solution", AdditiveSolution.class);
  private static final MethodHandle SPLINE_UNDER_LOSS =
      fieldOf(SplineFit.class, "underLoss", LossSolution.class);
  private static final MethodHandle ADDITIVE_UNDER_LOSS =
      fieldOf(AdditiveFit.class, "underLoss", LossSolution.class);
  private static final MethodHandle PREPARE_CURVE =
      prepareOf(ShapeRegression.class, double[].class);
  private static final MethodHandle PREPARE_ORDER = prepareOf(OrderRegression.class);

  private Seams() {}

  static AdditiveSolution solution(SplineFit fit) {
    refuseSigmoid(fit.spline().shape());
    requireSquared(fit);
    if (call(SPLINE_SOLUTION, fit) instanceof AdditiveSolution solution) {
      return solution;
    }
    throw new IllegalArgumentException(HAS_CONDITIONS);
  }

  static @Nullable LossSolution underLoss(SplineFit fit) {
    return (LossSolution) call(SPLINE_UNDER_LOSS, fit);
  }

  static @Nullable LossSolution underLoss(AdditiveFit fit) {
    return (LossSolution) call(ADDITIVE_UNDER_LOSS, fit);
  }

  private static void requireSquared(Fit fit) {
    if (!fit.loss().equals(Loss.squared())) {
      String remedy = fit.loss().link() == Link.IDENTITY ? "" : "; use forCounts";
      throw new IllegalArgumentException(
          "normal theory does not hold for a fit under the loss " + fit.loss() + remedy);
    }
  }

  /** Returns the shape, unless it is one that inference does not cover. */
  static Shape refuseSigmoid(Shape shape) {
    if (shape.hasInflection()) {
      throw new IllegalArgumentException(
          "a sigmoid has no test, no intervals and no score: none is known to hold when the data"
              + " choose the inflection");
    }
    return shape;
  }

  static AdditiveSolution solution(AdditiveFit fit) {
    requireSquared(fit);
    return (AdditiveSolution) call(ADDITIVE_SOLUTION, fit);
  }

  static Projector<?> prepare(ShapeRegression regression, double[] x) {
    return (Projector<?>) call(PREPARE_CURVE, regression, x);
  }

  static Projector<?> prepare(OrderRegression regression) {
    return (Projector<?>) call(PREPARE_ORDER, regression);
  }

  private static MethodHandle fieldOf(Class<?> fit, String name, Class<?> type) {
    try {
      return lookupIn(fit).findGetter(fit, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(fit + " has no " + name, e);
    }
  }

  private static MethodHandle prepareOf(Class<?> estimator, Class<?>... predictors) {
    try {
      return lookupIn(estimator)
          .findVirtual(estimator, "prepare", MethodType.methodType(Projector.class, predictors));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(estimator + " cannot be prepared", e);
    }
  }

  private static MethodHandles.Lookup lookupIn(Class<?> type) throws IllegalAccessException {
    return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
  }

  private static Object call(MethodHandle member, Object... arguments) {
    try {
      return member.invokeWithArguments(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("none of these members declares an exception", e);
    }
  }
}

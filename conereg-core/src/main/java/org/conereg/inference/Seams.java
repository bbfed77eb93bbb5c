package org.conereg.inference;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.conereg.additive.AdditiveSolution;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.data.Projector;
import org.conereg.model.AdditiveFit;
import org.conereg.order.OrderRegression;
import org.conereg.spline.SplineFit;

/**
 * Reaches the package-private members of fits and estimators that inference works on.
 *
 * <p>It uses method handles, because Java has no module-private access. A public method would have
 * to be kept for good, and an unexported superclass would break users' code on the module path
 * wherever the compiler infers it as the common type of two fits. But a module may look up any of
 * its own members.
 */
final class Seams {
  private static final MethodHandle SPLINE_SOLUTION = solutionOf(SplineFit.class);
  private static final MethodHandle ADDITIVE_SOLUTION = solutionOf(AdditiveFit.class);
  private static final MethodHandle PREPARE_CURVE =
      prepareOf(ShapeRegression.class, double[].class);
  private static final MethodHandle PREPARE_ORDER = prepareOf(OrderRegression.class);

  private Seams() {}

  static AdditiveSolution solution(SplineFit fit) {
    refuseSigmoid(fit.spline().shape());
    if (call(SPLINE_SOLUTION, fit) instanceof AdditiveSolution solution) {
      return solution;
    }
    throw new IllegalArgumentException(
        "a fit with conditions has no test and no intervals: their theory is for the shape alone");
  }

  /** Returns the shape, unless it is one that inference does not cover. */
  static Shape refuseSigmoid(Shape shape) {
    if (shape.hasInflection()) {
      throw new IllegalArgumentException(
          "a sigmoid has no test, no intervals and no score: none is known to hold when the data choose the inflection");
    }
    return shape;
  }

  static AdditiveSolution solution(AdditiveFit fit) {
    return (AdditiveSolution) call(ADDITIVE_SOLUTION, fit);
  }

  static Projector<?> prepare(ShapeRegression regression, double[] x) {
    return (Projector<?>) call(PREPARE_CURVE, regression, x);
  }

  static Projector<?> prepare(OrderRegression regression) {
    return (Projector<?>) call(PREPARE_ORDER, regression);
  }

  private static MethodHandle solutionOf(Class<?> fit) {
    try {
      return lookupIn(fit).findGetter(fit, "solution", AdditiveSolution.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(fit + " has no solution", e);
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

package org.conereg.contract;

import java.util.stream.Stream;
import org.conereg.Loss;
import org.conereg.contract.Estimator.Trait;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.model.Term;
import org.conereg.order.Direction;
import org.conereg.order.MonotoneRegression;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;
import org.conereg.spline.Smoothing;

/** The estimators that must keep the contract under a loss other than squared error. */
final class LossEstimators {
  private static final Smoothing QUARTILES = Smoothing.defaults().withKnotCount(3);
  private static final Loss EXPECTILE = Loss.expectile(0.8);

  /** No sum of a few whole weights has this share exactly, so the best fit is unique. */
  private static final Loss QUANTILE = Loss.quantile(0.7137);

  private LossEstimators() {}

  static Stream<Estimator> all() {
    Term[] terms = {Term.shaped("a", Shape.INCREASING), Term.linear("z")};
    return Stream.of(
        curve(Shape.DECREASING, QUANTILE).with(Trait.NEVER_GIVES_UP),
        curve(Shape.UNIMODAL, QUANTILE).with(Trait.NEVER_GIVES_UP),
        curve(Shape.INCREASING_CONVEX, QUANTILE),
        curve(Shape.VALLEY, EXPECTILE).with(Trait.NEVER_GIVES_UP),
        curve(Shape.CONCAVE, Loss.huber()),
        curve(Shape.MONOTONE, Loss.binomial()).with(Trait.SHARES, Trait.NEVER_GIVES_UP),
        curve(Shape.CONCAVE, Loss.binomial()).with(Trait.SHARES),
        Estimators.spline("expectile", Shape.MONOTONE, QUARTILES.withPenalty(0.01), EXPECTILE),
        Estimators.spline("Poisson", Shape.CONVEX, QUARTILES.withPenalty(0.01), Loss.poisson())
            .with(Trait.SHARES),
        Estimators.spline("quantile", Shape.CONCAVE, QUARTILES.withPenalty(0.01), QUANTILE),
        Estimators.additive(EXPECTILE, terms),
        Estimators.additive(Loss.poisson(), terms).with(Trait.SHARES),
        Estimators.monotone(
            "monotone quantile",
            2,
            setup -> MonotoneRegression.of(Direction.DECREASING).withLoss(QUANTILE)),
        Estimators.groups(
            "expectiles in a grid",
            12,
            setup -> OrderRegression.of(PartialOrder.grid(3, 4).reversed()).withLoss(EXPECTILE)));
  }

  private static Estimator curve(Shape shape, Loss loss) {
    return Estimators.curve(
        loss + " " + shape.label() + " curve", setup -> ShapeRegression.of(shape).withLoss(loss));
  }
}

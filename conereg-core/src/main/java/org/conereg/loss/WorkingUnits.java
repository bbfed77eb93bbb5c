package org.conereg.loss;

import java.util.Arrays;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.curve.kernel.Conditions;
import org.conereg.data.Bounds;
import org.conereg.data.Spread;
import org.conereg.linalg.Vectors;

/**
 * The units in which a loss is minimised: the response has no offset, and neither it nor the
 * weights are so large or small that sums could leave the range of doubles. Ordinary data stay as
 * they are, and so does any response that has a link.
 *
 * @param offset what is taken from the response
 * @param unit the power of two that it is then divided by
 * @param weightUnit the power of two that weights are divided by
 */
public record WorkingUnits(double offset, double unit, double weightUnit) {
  /** Sizes within this factor of 1 need no scaling. */
  private static final double MODERATE = 0x1p60;

  /** Returns the units for rows of positive weight. */
  public static WorkingUnits of(Loss loss, double[] y, double[] w) {
    double weightUnit = unitFor(Vectors.largest(w));
    if (loss.link() != Link.IDENTITY) {
      return new WorkingUnits(0, 1, weightUnit);
    }
    Spread halves = Spread.of(y.length, i -> y[i] / 2);
    return new WorkingUnits(2 * halves.offset(), unitFor(halves.width()), weightUnit);
  }

  /** Returns the units for a model that cannot take up a constant. */
  public static WorkingUnits fromZero(Loss loss, double[] y, double[] w) {
    double unit = loss.link() == Link.IDENTITY ? unitFor(Vectors.largest(y)) : 1;
    return new WorkingUnits(0, unit, unitFor(Vectors.largest(w)));
  }

  private static double unitFor(double size) {
    return size < MODERATE && size > 1 / MODERATE ? 1 : Vectors.unit(size);
  }

  /** Converts a value of the response, or a bound on it. */
  public double toWorking(double value) {
    return value / unit - offset / unit;
  }

  /** Converts responses. They are not copied if nothing changes. */
  public double[] toWorking(double[] y) {
    return offset == 0 && unit == 1 ? y : Arrays.stream(y).map(this::toWorking).toArray();
  }

  /** Converts bounds on the response. */
  public Bounds toWorking(Bounds bounds) {
    return new Bounds(toWorking(bounds.lower()), toWorking(bounds.upper()));
  }

  /** Converts conditions on the response. */
  public Conditions toWorking(Conditions conditions) {
    return new Conditions(
        toWorking(conditions.bounds()),
        conditions.slopes().times(1 / unit),
        conditions.pins().stream().map(p -> new Conditions.Pin(p.x(), toWorking(p.y()))).toList());
  }

  /** Converts a loss, of which only a threshold has units. */
  public Loss toWorking(Loss loss) {
    return scaled(loss, 1 / unit);
  }

  /** Converts weights. They are not copied if nothing changes. */
  public double[] weights(double[] w) {
    return weightUnit == 1
        ? w
        : Arrays.stream(w).map(one -> Math.max(one / weightUnit, Double.MIN_NORMAL)).toArray();
  }

  /** Converts a fitted value back. */
  public double toUser(double value) {
    return value * unit + offset;
  }

  /** Converts fitted values back. They are not copied if nothing changes. */
  public double[] toUser(double[] values) {
    return offset == 0 && unit == 1 ? values : Arrays.stream(values).map(this::toUser).toArray();
  }

  /** Converts a loss back. */
  public Loss toUser(Loss loss) {
    return scaled(loss, unit);
  }

  private static Loss scaled(Loss loss, double factor) {
    if (loss.variant() != Loss.Variant.HUBER || loss.parameter().isEmpty()) {
      return loss;
    }
    double threshold = loss.parameter().getAsDouble() * factor;
    return Loss.huber(Math.max(Double.MIN_NORMAL, Math.min(threshold, Double.MAX_VALUE)));
  }
}

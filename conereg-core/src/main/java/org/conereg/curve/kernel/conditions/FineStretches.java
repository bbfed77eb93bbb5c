package org.conereg.curve.kernel.conditions;

import org.conereg.curve.kernel.Points;

/**
 * {@link Stretches} point by point, in any arithmetic.
 *
 * @param quick the same in doubles, whose scans are trusted where they leave no doubt
 */
record FineStretches(Points points, Arithmetic arithmetic, Stretches quick) implements Stretches {
  private Ball y(int i) {
    return arithmetic.centred(points.high(i)).plus(arithmetic.of(points.low(i)));
  }

  @Override
  public Loads sums(Joint left, Joint right) {
    Ball aa = arithmetic.zero;
    Ball ab = aa;
    Ball bb = aa;
    Ball ra = aa;
    Ball rb = aa;
    Ball perWidth = arithmetic.one.over(arithmetic.gap(left.z, right.z));
    for (int i = left.point; i < right.point; i++) {
      Ball s = arithmetic.gap(points.z(i), right.z).times(perWidth);
      Ball t = arithmetic.gap(left.z, points.z(i)).times(perWidth);
      Ball w = arithmetic.of(points.w(i));
      Ball ws = w.times(s);
      Ball wt = w.times(t);
      Ball y = y(i);
      aa = aa.plus(ws.times(s));
      ab = ab.plus(ws.times(t));
      bb = bb.plus(wt.times(t));
      ra = ra.plus(ws.times(y));
      rb = rb.plus(wt.times(y));
    }
    return new Loads(aa, ab, bb, ra, rb);
  }

  @Override
  public Gain scan(Span span, boolean moving) {
    Gain rough = quick.scan(span, moving);
    return rough.point() >= 0 || rough.doubt() == 0 ? rough : scanClosely(span, moving);
  }

  private Gain scanClosely(Span span, boolean moving) {
    Joint left = span.left();
    Joint right = span.right();
    int count = right.point - span.from();
    Ball perWidth = arithmetic.one.over(arithmetic.gap(left.z, right.z));
    Ball[] loads = new Ball[count];
    Ball[] after = new Ball[count];
    Ball sum = span.after().negated();
    for (int j = count - 1; j >= 0; j--) {
      int i = span.from() + j;
      Ball s = arithmetic.gap(points.z(i), right.z).times(perWidth);
      Ball t = arithmetic.gap(left.z, points.z(i)).times(perWidth);
      Ball residual = y(i).minus(s.times(left.fit.value())).minus(t.times(right.fit.value()));
      loads[j] = arithmetic.of(points.w(i)).times(residual).signed(span.sign());
      sum = sum.plus(loads[j].times(s));
      after[j] = sum;
    }
    Ball before = span.before().negated();
    int found = -1;
    double best = 0;
    double doubt = 0;
    for (int j = 0; j < count; j++) {
      Ball s = arithmetic.gap(points.z(span.from() + j), right.z).times(perWidth);
      Ball t = arithmetic.gap(left.z, points.z(span.from() + j)).times(perWidth);
      Ball loss = s.times(before).plus(t.times(after[j])).negated();
      if (moving && loss.isNegative() && loss.doubt() > best) {
        best = loss.doubt();
        found = span.from() + j;
      }
      doubt = Math.max(doubt, loss.doubt() / s.middle() / t.middle());
      before = before.plus(loads[j].times(t));
    }
    return new Gain(found, doubt);
  }

  @Override
  public Ball squares(Joint left, Joint right) {
    Ball start = left.fit.value().centre();
    Ball slope = right.fit.value().centre().minus(start).over(arithmetic.gap(left.z, right.z));
    Ball sum = arithmetic.zero;
    for (int i = left.point; i < right.point; i++) {
      Ball residual = y(i).minus(start).minus(slope.times(arithmetic.gap(left.z, points.z(i))));
      sum = sum.plus(arithmetic.of(points.w(i)).times(residual).times(residual));
    }
    return sum;
  }
}

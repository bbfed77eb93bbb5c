package org.conereg.curve.kernel.conditions;

import org.conereg.curve.kernel.Points;

/** {@link Stretches} point by point, in any arithmetic. */
record FineStretches(Points points, Arithmetic arithmetic) implements Stretches {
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
  public Gain scan(Span span) {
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
      if (loss.isNegative() && loss.doubt() > best) {
        best = loss.doubt();
        found = span.from() + j;
      }
      doubt = Math.max(doubt, loss.doubt() / s.middle() / t.middle());
      before = before.plus(loads[j].times(t));
    }
    return new Gain(found, doubt);
  }

  @Override
  public Ball squares() {
    return squares(0, points.size());
  }

  /** Sums by halves, so that the radius grows only with the logarithm of the count. */
  private Ball squares(int from, int to) {
    if (to - from == 1) {
      return arithmetic.of(points.w(from)).times(y(from)).times(y(from));
    }
    int middle = (from + to) >>> 1;
    return squares(from, middle).plus(squares(middle, to));
  }
}

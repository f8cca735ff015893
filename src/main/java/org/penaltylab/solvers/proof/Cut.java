package org.penaltylab.solvers.proof;

import java.util.List;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.Interval;

/**
 * An affine function nᵀ(x − p) + k that is nowhere above the distance to a set, for some n and k in
 * these intervals. So it is at most 0 on the set.
 *
 * @param term which of the squared distances in h it bounds
 */
@SuppressWarnings("ArrayRecordComponent")
record Cut(int term, List<Interval> normal, double[] through, Interval constant) {
  <T extends Enclosure<T>> T over(List<T> x) {
    T sum = x.get(0).within(constant);
    for (int i = 0; i < through.length; i++) {
      T offset = x.get(i).minus(sum.constant(through[i]));
      sum = sum.plus(offset.times(sum.within(normal.get(i))));
    }
    return sum;
  }
}

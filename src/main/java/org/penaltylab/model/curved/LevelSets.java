package org.penaltylab.model.curved;

import org.penaltylab.model.Constraints;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** The sets that a user builds from a function, which are refused if they are seen to be empty. */
public final class LevelSets {
  private LevelSets() {}

  /** {x : lo ≤ g(x) ≤ hi}, with an exact projection if g is a {@link Quadratic}. */
  public static Constraints between(Objective g, double lo, double hi, boolean assumeConvex) {
    if (Require.present(g, "g") instanceof Quadratic quadratic) {
      return QuadricSet.of(quadratic, lo, hi)
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "The quadric has no point: ½xᵀQx + cᵀx takes no value in [%s, %s]."
                          .formatted(Numbers.text(lo), Numbers.text(hi))));
    }
    boolean convex = assumeConvex || g.convexity() == Convexity.CONVEX;
    return new SmoothSet(g, lo, hi, convex && lo == Double.NEGATIVE_INFINITY);
  }

  /** {x : ‖Ax + b‖ ≤ cᵀx + d}. */
  public static Constraints cone(double[][] a, double[] b, double[] c, double d) {
    return SecondOrderCone.of(a, b, c, d)
        .orElseThrow(() -> new IllegalArgumentException("No point satisfies ‖Ax + b‖ ≤ cᵀx + d."));
  }
}

package org.penaltylab.solvers.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.intervals.Interval;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Goal;

/** No bound of a box may exceed the value at one of its points. */
class LowerBoundsTest {
  private static final List<String> OBJECTIVES =
      List.of(
          "x^2 y^2",
          "x y - 3x",
          "x - 2y",
          "sin(3x) cos(2y) + 0.1x y",
          "abs(x - y) - abs(x - 0.3) + cos(y)",
          "sqrt(x) + 2sqrt(y) - x y",
          "max(x^2, y) - min(x, y^3)",
          "x^4 - 3x^2 y + exp(y)",
          "1/(x + y) + x log(x)",
          "x^6/3 - 2x^4 + x y - 4y^2 + 4y^4");

  private static final List<String> SETS =
      List.of(
          "x + 4y <= 2",
          "-1 <= x - y <= 0.5",
          "x >= 0.25",
          "(x - 1)^2 + y^2 <= 2",
          "abs(x) + abs(y) <= 1.5",
          "x^2 + 4y^2 <= 3",
          "x^2 + y^2 >= 1",
          "0.9 <= x^2 + y^2 <= 1.1",
          "x y >= 0.2",
          "x <= -1 or y >= 1",
          "x^3 - y + sin(y) <= 0.5");

  private final Random random = new Random(Long.getLong("seed", 13));

  private Interval side(boolean endless) {
    double lo = random.nextInt(5) == 0 ? 0 : 1.5 * random.nextGaussian();
    if (endless) {
      var far = new Interval(Math.pow(10, random.nextDouble(0, 2)), Interval.INFINITY);
      return random.nextBoolean() ? far : far.negated();
    }
    return new Interval(lo, lo + Math.pow(10, random.nextDouble(-3, 0.7)));
  }

  private double in(Interval side) {
    if (!side.isBounded()) {
      return Math.signum(side.lo())
          * side.abs().lo()
          * Math.exp(Math.pow(random.nextGaussian(), 2));
    }
    return Math.max(
        side.lo(), Math.min(side.hi(), side.lo() + random.nextDouble(-0.3, 1.3) * side.width()));
  }

  @Test
  void noBoundExceedsAValueInItsBox() {
    int near = 0;
    int far = 0;
    for (int trial = 0; trial < 400; trial++) {
      String objective = OBJECTIVES.get(random.nextInt(OBJECTIVES.size()));
      String[] sets = {
        SETS.get(random.nextInt(SETS.size())), SETS.get(random.nextInt(SETS.size()))
      };
      Model model = Statement.minimizing(objective).subjectTo(sets).model();
      boolean hard = random.nextBoolean() || !model.sets().hasExactProjections();
      double lambda = Math.pow(10, random.nextDouble(-2, 6));
      Goal goal =
          Goal.of(model.objective(), model.sets()).penalized(hard ? Interval.INFINITY : lambda);
      for (int k = 0; k < 30; k++) {
        List<Interval> box = List.of(side(k % 5 == 0), side(k % 10 < 2));
        List<Double> values = new ArrayList<>(List.of(Interval.INFINITY));
        for (int point = 0; point < 30; point++) {
          double[] x = {in(box.get(0)), in(box.get(1))};
          if (!hard || isInside(model, x)) {
            values.add(hard ? model.objective().value(x) : model.penalized(lambda, x));
          }
        }
        double least = values.stream().filter(v -> !v.isNaN()).min(Double::compare).orElseThrow();
        if (Double.isFinite(least)) {
          double noise = 1e-11 * (1 + Math.abs(least));
          var bounds = new LowerBounds(goal, false);
          List<Cutter> cutters = bounds.cutters();
          assertThat(bounds.of(box, cutters, least + 2 * noise).bound())
              .as("%s on %s over %s, hard %s, λ %s", objective, List.of(sets), box, hard, lambda)
              .isLessThanOrEqualTo(least + noise);
          double lower = least - 0.1 * (1 + Math.abs(least));
          if (bounds.of(box, cutters, lower).bound() >= lower) {
            near += Boxes.isBounded(box) ? 1 : 0;
            far += Boxes.isBounded(box) ? 0 : 1;
          }
        }
      }
    }
    // Bounds of −∞ would pass the test above.
    assertThat(near).isGreaterThan(2500);
    assertThat(far).isGreaterThan(200);
  }

  private static boolean isInside(Model model, double[] x) {
    return model.sets().families().stream()
        .allMatch(
            set ->
                set.hasExactProjection()
                    ? set.distance(0, x) == 0
                    : set.function(0).orElseThrow().excess(x) == 0);
  }
}

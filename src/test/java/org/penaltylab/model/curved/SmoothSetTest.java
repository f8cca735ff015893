package org.penaltylab.model.curved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.Draws.vec;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.Draws;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Objective;
import org.penaltylab.model.UserObjective;

public class SmoothSetTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  public static Objective typed(String formula) {
    return Statement.minimizing(formula).model().objective();
  }

  private static double[] project(Constraints set, double... x) {
    double[] out = new double[x.length];
    set.project(0, x, out);
    return out;
  }

  /** The points where the lines of a fine grid enter the set or cross g = 0, by bisection. */
  private static List<double[]> outline(Objective g, boolean equation) {
    List<double[]> points = new ArrayList<>();
    double cell = 1.0 / 16;
    for (double x = -8.01; x < 8; x += cell) {
      for (double y = -8.01; y < 8; y += cell) {
        for (double[] next : new double[][] {{x + cell, y}, {x, y + cell}}) {
          boolean inside = g.value(vec(x, y)) <= 0;
          if (inside != g.value(next) <= 0) {
            double[] edge =
                Survey.lastWhere(
                    z -> g.value(z) <= 0, inside ? vec(x, y) : next, inside ? next : vec(x, y));
            if (!equation || g.value(edge) > -1e-9) {
              points.add(edge);
            }
          }
        }
      }
    }
    return points;
  }

  @ParameterizedTest
  @CsvSource({
    "x^4 + y^4 - 1, convex",
    "exp(3x) - y, convex",
    "y - log(x), convex",
    "1 - sqrt(x) - sqrt(y), convex",
    "x^1.5 + y - 1, convex",
    "x log(x) + y log(y), convex",
    "'max(x^2 + y, exp(x) - y) - 2', convex",
    "abs(x) + 2abs(y - 1) - 1, convex",
    "abs(x) + 2abs(y - 1) - 1, equation",
    "y - sin(3x), equation",
    "y - x^3 + 2x, equation",
    "y^2 + (x^2 + 1)^2 - 4, equation",
    "(x^2 + y^2)^2 - 4(x^2 - y^2), equation",
    "y^2 - x^3, equation",
    "y^2 - x^3 + x, equation",
    "y - (1 - x)^3, region",
    "sqrt(x) + y - 1, region",
    "1/x - y, region",
    "cos(2x) + cos(2y) + 1.5, region"
  })
  void noPointOfAFineOutlineIsNearer(String formula, String kind) {
    Objective g = typed(formula);
    boolean equation = kind.equals("equation");
    var set = new SmoothSet(g, equation ? 0 : -INF, 0, kind.equals("convex"));
    assertThat(set.hasExactProjection()).isEqualTo(set.isConvex());
    List<double[]> outline = outline(g, equation);
    var draws = new Draws(1);
    for (int trial = 0; trial < 150; trial++) {
      double[] x = draws.vector(2, 3);
      x[trial % 2] = trial % 5 == 0 ? 0 : x[trial % 2];
      double[] z = project(set, x);
      double nearest = outline.stream().mapToDouble(y -> Vectors.distance(x, y)).min().orElse(0);
      String where = "from " + x[0] + ", " + x[1] + " to " + z[0] + ", " + z[1];
      // On a pole, z is in the closure of the set.
      double value = Double.isNaN(g.value(z)) ? g.value(vec(z[0] - 1e-300, z[1])) : g.value(z);
      assertThat(equation ? Math.abs(value) : value).as(where).isLessThan(1e-11);
      assertThat(Vectors.distance(x, z)).as(where).isLessThan(nearest + 1e-9);
    }
  }

  @Test
  void aQuadricGivenAsAFunctionHasTheQuadricsProjection() {
    Constraints exact = Ellipsoids.alongAxes(vec(0, 1, 0), vec(1, 0.1, 5));
    Objective g = typed("x^2 + 100(y - 1)^2 + z^2/25");
    var draws = new Draws(2);
    var withDerivatives = new SmoothSet(g, -INF, 1, true);
    var byValues = new SmoothSet(new UserObjective(3, g::value, null), -INF, 1, true);
    for (int trial = 0; trial < 100; trial++) {
      double size = Math.pow(10, trial % 4);
      double[] x = draws.vector(3, size);
      assertThat(project(withDerivatives, x))
          .containsExactly(project(exact, x), within(1e-14 * size));
      assertThat(project(byValues, x)).containsExactly(project(exact, x), within(1e-10 * size));
    }
  }

  @Test
  void aSetThatEndsAtASlantedEdgeOfItsDomainDoesNotClaimExactness() {
    assertThat(new SmoothSet(typed("y - sqrt(x + y)"), -INF, 1, true).hasExactProjection())
        .isFalse();
    assertThat(new SmoothSet(typed("y - log(x + y)"), -INF, 1, true).hasExactProjection()).isTrue();
  }

  @Test
  void aPoleOrTheEdgeOfADomainCanBeNearest() {
    assertThat(project(new SmoothSet(typed("1/x - y"), -INF, 0, false), 0.2, 0.1))
        .containsExactly(vec(0, 0.1), within(1e-10));
    assertThat(project(new SmoothSet(typed("y - sqrt(x + y)"), -INF, 1, true), 0, -2))
        .containsExactly(vec(1, -1), within(1e-10));
  }

  @Test
  void aCuspOrAnIsolatedPointCanBeNearest() {
    assertThat(project(new SmoothSet(typed("y^2 - (x - 1)^3"), 0, 0, false), 0, 0.1))
        .containsExactly(vec(1, 0), within(1e-15));
    assertThat(project(new SmoothSet(typed("y^2 - x^3 + x^2"), 0, 0, false), 0.2, 0.3))
        .containsExactly(vec(0, 0), within(1e-15));
  }

  @Test
  void aSetWithoutAPointSaysSo() {
    var set = new SmoothSet(typed("x^4 + exp(y)"), -INF, -1, true);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> project(set, 1, 1))
        .withMessageContaining("may be empty");
  }
}

package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.problem;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.Problem;
import org.penaltylab.Solution;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Epigraph;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.solvers.Status;

class KinksTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "3|x - 1| + |y - 2|",
        "max(x, y^2, |x + y|) - min(x, 2 - |y|)",
        "(|x| + |y|)^2 + (|x| + 1)^3",
        "exp(max(x, y)) + |x|^1.5",
        "norm(x, y) + 2 norm(x - 1, |y| + 1)",
        "sqrt(x^2 + x y + y^2)",
        "-log(9 - |x| - |y|)",
        "max(0, |x| - 1)^2 + |y|"
      })
  void theEpigraphIsSmoothAndItsLiftIsItsLowestPoint(String formula) {
    Objective f = Formulas.inPlane(formula);
    Epigraph epigraph = f.epigraph().orElseThrow();
    assertThat(f.isDifferentiable()).isFalse();
    assertThat(epigraph.objective().isDifferentiable()).isTrue();
    assertThat(epigraph.objective().convexity()).isEqualTo(Convexity.CONVEX);
    var sets = new Intersection(epigraph.objective().dimension(), epigraph.constraints());
    assertThat(sets.isConvex()).isTrue();
    var random = new Random(1);
    for (int k = 0; k < 200; k++) {
      double[] x = random.doubles(2, -2, 2).toArray();
      double[] lifted = epigraph.lift().apply(x);
      assertThat(epigraph.objective().value(lifted)).isCloseTo(f.value(x), within(1e-12));
      assertThat(sets.penalty(lifted)).isLessThan(1e-25);
      for (int i = 2; i < lifted.length; i++) {
        lifted[i] += random.nextGaussian();
      }
      assertThat(
              sets.penalty(lifted) == 0 && epigraph.objective().value(lifted) < f.value(x) - 1e-12)
          .isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^2 + y^2",
        "-|x|",
        "||x| - 1|",
        "|x^2 - 1|",
        "y |x|",
        "min(x, y)",
        "(|x| - 1)^2"
      })
  void thereIsNoEpigraphWithoutAKinkOrWithOneThatIsNotConvex(String formula) {
    assertThat(Formulas.inPlane(formula).epigraph()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          minimize 3abs(x-1) + abs(y-2) s.t. x + y = 1 @ 1 @ 0 @ 2
          minimize ||x - (3, 0.25)||^2 + ||x||_1 s.t. x1 <= 2 @ 2 @ 0 @ 3.0625
          minimize ||x||_inf s.t. x1 + 2x2 >= 3 @ 1 @ 1 @ 1
          minimize ||x|| s.t. 3x1 + 4x2 >= 25 @ 3 @ 4 @ 5
          minimize 3 norm(x - 1, y) + x^2 s.t. y <= 5 @ 1 @ 0 @ 1
          maximize min(x, y) s.t. x + 2y <= 3 @ 1 @ 1 @ 1
          minimize (x - 3)^2 + (y - 2)^2 s.t. |x| + 2|y| <= 1 @ 1 @ 0 @ 8
          minimize -x - 3y s.t. |x| + 2|y| <= 1 @ 0 @ 0.5 @ -1.5
          minimize -x - y s.t. x^2 + |y| <= 1 @ 0.5 @ 0.75 @ -1.25
          """)
  void isSolvedExactly(String text, double x, double y, double value) {
    Solution solution = problem(text).solve();
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x()).containsExactly(new double[] {x, y}, within(1e-9));
    assertThat(solution.objective()).isCloseTo(value, within(1e-9));
  }

  @Test
  void whatIsAddedStaysOutOfThePenalty() {
    Problem p = problem("minimize |x| s.t. x >= 1");
    assertThat(p.sets()).isEqualTo(1);
    assertThat(p.penalized(4).solve().x()).containsExactly(new double[] {0.75}, within(1e-12));
    assertThat(p.penalized(0.5).solve().x()).containsExactly(new double[] {0}, within(1e-12));
  }

  /** z = Πx exactly if z is in the set and no point of the set lies beyond the plane through z. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "|x1| + 2|x2| + 3|x3| <= 1",
        "||[1, 2, 0; 0, 1, -1; 3, 0, 1; 1, 1, 1] x - 0.1||_1 <= 1",
        "max(x1 + x2, x3 - x1, |x2|) + |x3| <= 1",
        "||x||^2 + ||x||_1 <= 1",
        "max(x1^2 + x2^2, exp(x3)) <= 1 + x3/2 - |x1|",
        "norm(x1, x2) + 2|x3| <= 1",
        "norm(x1, x2) + norm(x2 - 1, x3) <= 2",
        "|x1| + |x3| <= log(x2)"
      })
  void aConvexSetWithKinksHasItsNearestPointAndItsJacobian(String constraint) {
    var set =
        (SimpleSet)
            Statement.minimizing("x1 + x2 + x3").subjectTo(constraint).model().sets().member(0);
    ConstraintFunction g = set.function(0).orElseThrow();
    assertThat(set.isConvex()).isTrue();
    var random = new Random(2);
    double[][] nearest = new double[60][3];
    double[][] points = new double[60][];
    for (int k = 0; k < 60; k++) {
      points[k] = random.doubles(3, -4, 4).toArray();
      set.project(points[k], nearest[k]);
      assertThat(g.excess(nearest[k])).isLessThan(1e-13);
    }
    for (int k = 0; k < 60; k++) {
      double[] normal = Vectors.difference(points[k], nearest[k]);
      for (double[] other : nearest) {
        assertThat(Vectors.dot(normal, Vectors.difference(other, nearest[k]))).isLessThan(1e-12);
      }
      double[] again = new double[3];
      set.project(Vectors.along(nearest[k], 0.37, normal), again);
      assertThat(again).containsExactly(nearest[k], within(1e-12));
      var sum = new Curvature(3);
      set.addCurvature(points[k], 2e-6, sum);
      double[] v = {0.6, -0.3, 0.7};
      double[] change =
          Vectors.difference(
              set.residual(Vectors.along(points[k], 1e-6, v)),
              set.residual(Vectors.along(points[k], -1e-6, v)));
      assertThat(sum.times(v)).containsExactly(change, within(1e-11));
    }
  }
}

package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.Draws.vec;
import static org.penaltylab.PenaltyLab.affine;
import static org.penaltylab.PenaltyLab.convexInequality;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.ellipsoid;
import static org.penaltylab.PenaltyLab.equation;
import static org.penaltylab.PenaltyLab.gradientDescent;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.inequality;
import static org.penaltylab.PenaltyLab.katyusha;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.nesterov;
import static org.penaltylab.PenaltyLab.objective;
import static org.penaltylab.PenaltyLab.positiveSemidefinite;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.quadric;
import static org.penaltylab.PenaltyLab.saga;
import static org.penaltylab.PenaltyLab.sarah;
import static org.penaltylab.PenaltyLab.secondOrderCone;
import static org.penaltylab.PenaltyLab.sphere;
import static org.penaltylab.PenaltyLab.svrg;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;

/** Problems over curved sets, against closed forms. */
class CurvedSetsTest {
  private static final String CAVEAT = "best of several starts";

  private static Solution assertSolves(Solution solution, double tolerance, double... x) {
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x()).containsExactly(x, within(tolerance));
    return solution;
  }

  static Stream<Constraints> circles() {
    return Stream.of(
        sphere(vec(0, 0), Math.sqrt(2)),
        quadric(new double[][] {{2, 0}, {0, 2}}, vec(0, 0), 2, 2),
        equation(objective(2, x -> Vectors.dot(x, x) - 2, x -> vec(2 * x[0], 2 * x[1]))),
        equation(objective(2, x -> Math.exp(Vectors.dot(x, x) - 2) - 1)));
  }

  @ParameterizedTest
  @MethodSource("circles")
  void aLinearFunctionOnACircle(Constraints circle) {
    Problem problem = minimize("x + y").subjectTo(circle);
    assertSolves(problem.solve(), 1e-9, -1, -1);
    Solution penalized = assertSolves(problem.penalized(10).solve(), 1e-9, -1.1, -1.1);
    assertThat(penalized.message().contains(CAVEAT)).isEqualTo(!circle.hasExactProjection());
    assertThat(problem.project(vec(0, 3))).containsExactly(vec(0, Math.sqrt(2)), within(1e-9));
  }

  static Stream<Method> methods() {
    return Stream.of(gradientDescent(), nesterov(), svrg(), sarah(), saga(), katyusha());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void methodsFindThePenalisedPointOfACircleAndOfAnEllipse(Method method) {
    Problem circle = minimize("(x - 3)^2 + (y - 4)^2").subjectTo("x^2 + y^2 = 1");
    assertSolves(circle.penalized(6).solve(method), 1e-5, 1.2, 1.6);
    Penalized ellipse =
        minimize("(x - 2)^2 + 2(y - 1)^2")
            .subjectTo("x^2 + 4y^2 <= 1", "y >= exp(x) - 2")
            .penalized(10);
    assertSolves(ellipse.solve(method), 1e-5, ellipse.solve().x());
  }

  @Test
  void whatRestsOnASearchedProjectionSaysSo() {
    Problem wave = minimize("x^2 + (y - 2)^2").subjectTo("y = sin(2x)");
    Check check = wave.sweep(10, 100).check();
    assertThat(check.notes()).anyMatch(note -> note.contains(CAVEAT));
    assertThat(check.toString())
        .contains("rests on")
        .contains("projections that are the " + CAVEAT);
    assertThat(wave.penalized(10).solve().scope()).isNotEqualTo(Scope.GLOBAL);
    assertThat(wave.penalized(10).solve(gradientDescent()).message()).contains(CAVEAT);
    assertThat(minimize("x + y").subjectTo("x^2 + y^2 = 2").sweep(10).check().toString())
        .doesNotContain(CAVEAT);
  }

  /** The least eigenvalue of the second difference is 2 − 2cos(π/(d + 1)). */
  @ParameterizedTest
  @ValueSource(ints = {3, 30, 150})
  void aQuadraticFormOnTheSphere(int d) {
    double[][] q = new double[d][d];
    for (int i = 0; i < d * d; i++) {
      q[i / d][i % d] = i / d == i % d ? 2 : Math.abs(i / d - i % d) == 1 ? -1 : 0;
    }
    Solution solution =
        minimize(quadratic(q, new double[d])).subjectTo(sphere(new double[d], 1)).solve();
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(1 - Math.cos(Math.PI / (d + 1)), within(1e-12));
  }

  /** By symmetry it is [1 a b; a 1 a; b a 1], singular at b = 2a² − 1, where 4a³ − a = 1. */
  @Test
  void theNearestCorrelationMatrix() {
    double[][] diagonal = new double[3][9];
    for (int i = 0; i < 3; i++) {
      diagonal[i][4 * i] = 1;
    }
    double[] x =
        minimize(distanceTo(vec(1, 1, 0, 1, 1, 1, 0, 1, 1)))
            .subjectTo(positiveSemidefinite(3), affine(diagonal, vec(1, 1, 1)))
            .project(vec(1, 1, 0, 1, 1, 1, 0, 1, 1));
    double a = x[1];
    double b = 2 * a * a - 1;
    assertThat(4 * a * a * a - a).isCloseTo(1, within(1e-11));
    assertThat(x).containsExactly(vec(1, a, b, a, 1, a, b, a, 1), within(1e-11));
  }

  @Test
  void aConeOnItsSideAndAtItsTip() {
    Constraints cone =
        secondOrderCone(new double[][] {{1, 0, 0}, {0, 1, 0}}, vec(-1, 0), vec(0, 0, 1), -2);
    assertSolves(minimize("x/2 + y/3 + z").subjectTo(cone).solve(), 1e-12, 1, 0, 2);
    assertSolves(
        minimize("3x + 4y + 0z").subjectTo(cone, halfSpace(vec(0, 0, 1), 7)).solve(),
        1e-12,
        -2,
        -4,
        7);
    assertThat(minimize("2x + 0y + z").subjectTo(cone).solve().status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aLinearFunctionOverAnEllipsoid() {
    double[] axes = new double[200];
    Arrays.setAll(axes, i -> 1 + i);
    double[] ones = Arrays.stream(axes).map(a -> 1).toArray();
    Solution solution =
        minimize(quadratic(new double[200][200], ones)).subjectTo(ellipsoid(ones, axes)).solve();
    double length = Vectors.norm(axes);
    assertSolves(solution, 1e-10, Arrays.stream(axes).map(a -> 1 - a * a / length).toArray());
    assertThat(solution.scope()).isEqualTo(Scope.GLOBAL);
  }

  @Test
  void aConvexLambdaGivesAGlobalAnswerOnTheUsersWord() {
    Constraints set = convexInequality(objective(2, x -> Math.exp(x[0]) - x[1]));
    Solution solution = minimize("(x - 2)^2 + (y + 1)^2").subjectTo(set).solve();
    assertThat(assertSolves(solution, 1e-9, 0, 1).scope()).isEqualTo(Scope.GLOBAL);
  }

  @Test
  void aLambdaMayBeUndefinedAtTheOrigin() {
    Problem problem =
        minimize("x^2 + (y - 1)^2").subjectTo(inequality(objective(2, x -> x[1] - Math.log(x[0]))));
    assertSolves(problem.solve(), 1e-9, 1, 0);
    assertSolves(problem.penalized(2).solve(), 1e-9, 0.5, 0.5);
  }

  @Test
  void setsWithoutAPointAndBadShapesAreRefused() {
    double[][] identity = {{1, 0}, {0, 1}};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quadric(identity, vec(0, 0), -2, -1))
        .withMessageContaining("no point");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> secondOrderCone(identity, vec(0, 0), vec(0.5, 0), -1))
        .withMessageContaining("No point");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ellipsoid(vec(0, 0), new double[][] {{1, 2}, {2, 1}}))
        .withMessageContaining("negative eigenvalue");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ellipsoid(vec(0, 0), vec(1, 0)))
        .withMessageContaining("semiAxes[1]");
  }
}

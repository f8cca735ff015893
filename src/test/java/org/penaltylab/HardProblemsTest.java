package org.penaltylab;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.penaltylab.Draws.vec;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.box;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.hyperplane;
import static org.penaltylab.PenaltyLab.l1Ball;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.simplex;
import static org.penaltylab.PenaltyLab.syntheticClassification;
import static org.penaltylab.PenaltyLab.triangleInequalities;

import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.model.Constraints;
import org.penaltylab.solvers.Status;

/** Kinds of problem on which other solvers have failed their users. */
class HardProblemsTest {
  private static Problem projecting(double[] c, Constraints... sets) {
    return minimize(distanceTo(c)).subjectTo(sets);
  }

  static Stream<Arguments> solvable() {
    return Stream.of(
        arguments(
            projecting(vec(0, 0), hyperplane(vec(1, 1), 2), hyperplane(vec(3, 3), 6)), vec(1, 1)),
        arguments(
            minimize("x1^2 + x2^2").subjectTo("x1 = 0.1", "x2 = 0.2", "x1 + x2 = 0.3"),
            vec(0.1, 0.2)),
        arguments(
            projecting(vec(4, -1), halfSpace(vec(0, 0), 0), hyperplane(vec(0, 0), 0)), vec(4, -1)),
        arguments(
            projecting(vec(5, -7), box(vec(NEGATIVE_INFINITY, -2), vec(3, POSITIVE_INFINITY))),
            vec(3, -2)),
        arguments(projecting(vec(4, 1)).subjectTo("x >= 0", "y >= 0", "x + y <= 0"), vec(0, 0)),
        arguments(
            projecting(
                vec(4, 1),
                box(vec(0, 0), vec(POSITIVE_INFINITY, POSITIVE_INFINITY)),
                halfSpace(vec(1, 1), 0)),
            vec(0, 0)),
        arguments(
            projecting(vec(3, 3), halfSpace(vec(1e-9, 0), 1e-9), halfSpace(vec(0, 1e9), 2e9)),
            vec(1, 2)),
        arguments(minimize("1e-12 (x-4)^2").subjectTo("x <= 3"), vec(3)),
        arguments(minimize("1e-12 (x-4)^2 + 1e3 (y-1)^2").subjectTo("x <= 3"), vec(3, 1)),
        arguments(minimize("1e-12 (x-4)^2 + 1e3 (y-1)^2").subjectTo("x <= 5", "y <= 0"), vec(4, 0)),
        arguments(projecting(vec(0.2, -0.1), l1Ball(vec(0, 0), 3)), vec(0.2, -0.1)),
        arguments(projecting(vec(3, -2, 0.5), l1Ball(vec(0, 0, 0), 3)), vec(2, -1, 0)),
        arguments(projecting(vec(0.9, 0.5, -0.3), simplex(3)), vec(0.7, 0.3, 0)),
        arguments(projecting(vec(1e17, 0), simplex(2)), vec(1, 0)),
        arguments(projecting(vec(0.3, 0.4), ball(vec(0, 0), 2)), vec(0.3, 0.4)),
        arguments(projecting(vec(1, 1), ball(vec(1, 1), 2)), vec(1, 1)),
        arguments(projecting(vec(1, 3), ball(vec(1, 1), 0), halfSpace(vec(1, 0), 4)), vec(1, 1)),
        arguments(minimize("(x-1)^2 + (y+2)^2"), vec(1, -2)),
        arguments(
            projecting(vec(1, 2), halfSpaces(new double[0][], vec()), randomLinear(0, 2, 1)),
            vec(1, 2)),
        arguments(
            minimize("-x - y").subjectTo("x + 2y <= 4", "3x + y <= 6", "x >= 0", "y >= 0"),
            vec(1.6, 1.2)),
        arguments(minimize("-x").subjectTo("x <= 1e15"), vec(1e15)),
        arguments(minimize("-x").subjectTo("y >= 1e-6 x", "y <= 1"), vec(1e6, 1)),
        arguments(minimize("3x + 4y").subjectTo("x^2 + y^2 <= 1"), vec(-0.6, -0.8)),
        arguments(
            minimize(quadratic(new double[3][3], vec(2, 1, 3))).subjectTo(simplex(3)),
            vec(0, 1, 0)),
        arguments(minimize("exp(x)").subjectTo("x >= -30"), vec(-30)),
        arguments(minimize("exp(x) + exp(y)").subjectTo("x + y >= 100"), vec(50, 50)),
        arguments(minimize("x log(x) + y log(y)").subjectTo("x + y = 1"), vec(0.5, 0.5)),
        arguments(minimize("-log(x) - 2 log(y)").subjectTo("x + y <= 3"), vec(1, 2)),
        arguments(minimize("(x-1e8)^2 + (y-1)^2").subjectTo("x + y <= 1e8"), vec(1e8 - 0.5, 0.5)),
        arguments(minimize("x^3").subjectTo("-1 <= x <= 1"), vec(-1)),
        arguments(minimize("-x^2").subjectTo("-1 <= x <= 2"), vec(2)),
        arguments(minimize("100(y - x^2)^2 + (1 - x)^2").subjectTo("x^2 + y^2 <= 4"), vec(1, 1)),
        arguments(
            minimize("(x^2 - 1)^2 + 0.3x").subjectTo("x >= -0.9").searchIn(-2, 2), vec(-0.9)));
  }

  @ParameterizedTest
  @MethodSource("solvable")
  void findsTheMinimiser(Problem problem, double[] expected) {
    Solution solution = problem.solve();
    assertThat(solution.status()).as(problem + " " + solution).isEqualTo(Status.CONVERGED);
    for (int i = 0; i < expected.length; i++) {
      assertThat(solution.x()[i])
          .isCloseTo(expected[i], within(1e-12 * Math.max(1, Math.abs(expected[0]))));
    }
  }

  static Stream<Arguments> infeasible() {
    return Stream.of(
        arguments(minimize("x^2/2").subjectTo("x <= 9", "x >= 3", "x <= 1"), new Long[] {1L, 2L}),
        arguments(minimize("x^2").subjectTo("x <= 0", "x >= 3e-5"), new Long[] {0L, 1L}),
        arguments(
            minimize("x^2 + (y - 1e9)^2").subjectTo("x <= 0", "x >= 3e-5"), new Long[] {0L, 1L}),
        arguments(
            projecting(vec(0, 0), hyperplane(vec(1, 1), 2), hyperplane(vec(3, 3), 7)),
            new Long[] {0L, 1L}),
        arguments(minimize("-y").subjectTo("x <= 0", "x >= 1"), new Long[] {0L, 1L}),
        arguments(
            minimize("x^2 y^2").subjectTo("x >= 1", "y >= 1", "y <= 7", "x + y <= 1"),
            new Long[] {0L, 1L, 3L}),
        arguments(
            projecting(
                vec(0, 5), ball(vec(0, 0), 9), ball(vec(-1, 0), 1), ball(vec(1.00001, 0), 1)),
            new Long[] {1L, 2L}),
        arguments(
            projecting(
                vec(3, 3), ball(vec(0, 0), 1), ball(vec(1.9, 0), 1), ball(vec(0.95, 1.65), 1)),
            new Long[] {0L, 1L, 2L}),
        arguments(
            projecting(vec(1, 2, 3), simplex(3), l1Ball(vec(0, 0, 0), 0.9)), new Long[] {0L, 1L}));
  }

  @ParameterizedTest
  @MethodSource("infeasible")
  void namesTheSetsThatConflict(Problem problem, Long[] conflict) {
    Solution solution = problem.solve();
    assertThat(solution.status()).as(problem + " " + solution).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.conflict()).containsExactly(conflict);
    assertThat(solution.message()).contains(problem.model().sets().name(conflict[0]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.project(new double[problem.dimension()]))
        .withMessageContaining("no common point");
  }

  @Test
  void aConflictAmongManySetsIsSmall() {
    var draws = new Draws(3);
    Problem problem =
        projecting(new double[6], halfSpaces(draws.matrix(20_000, 6), draws.vector(20_000, 1)));
    Solution solution = problem.solve();
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.conflict()).as("Helly's bound, d + 1").hasSizeLessThanOrEqualTo(7);
  }

  @Test
  void anInfeasibleProblemStillHasPenalisedMinimisers() {
    Problem problem = minimize("x^2/2").subjectTo("x >= 3", "x <= 1");
    for (double lambda : vec(1, 10, 1e6, 1e12, 1e18)) {
      Solution solution = problem.penalized(lambda).solve();
      assertThat(solution.status()).isEqualTo(Status.CONVERGED);
      assertThat(solution.x()[0]).isCloseTo(2 * lambda / (1 + lambda), within(1e-13));
    }
  }

  /** The penalty parameters take many rounds to reach λ/m here, and the last still moves x. */
  @Test
  void manyConflictingSetsSolveAtAHugePenalty() {
    Problem problem =
        minimize(logistic(syntheticClassification(200, 30, 1)).l2(1e-3))
            .subjectTo(randomLinear(50, 30, 1), randomLinear(50, 30, 2));
    double least = problem.h(problem.penalized(1e15).solve().x());
    for (double lambda : vec(1e9, 1e11, 1e13)) {
      Solution solution = problem.penalized(lambda).solve();
      assertThat(solution.status()).isEqualTo(Status.CONVERGED);
      assertThat(problem.h(solution.x())).isCloseTo(least, within(1e-6 * least));
    }
  }

  static Stream<Problem> unbounded() {
    return Stream.of(
        minimize("-x1").subjectTo("x2 <= 1"),
        minimize("x"),
        minimize("-x - y + (x - y)^2").subjectTo("x >= 0"),
        minimize("-x - 2y").subjectTo("y <= x + 1", "3y <= x + 9"),
        minimize("-x + y^2").subjectTo("y >= 2"),
        minimize("-x + exp(y) + exp(-y)").subjectTo("y <= 2"),
        minimize("-log(x)").subjectTo("x >= 1"),
        minimize("x^3").subjectTo("x <= 1"),
        minimize("x^2 - y^2").subjectTo("x >= 1"),
        minimize(quadratic(new double[2][2], vec(-1, 1)))
            .subjectTo(box(vec(0, 0), vec(POSITIVE_INFINITY, 1))));
  }

  @ParameterizedTest
  @MethodSource("unbounded")
  void givesADirectionOfEndlessDescent(Problem problem) {
    for (Solution solution :
        new Solution[] {
          problem.solve(), problem.penalized(0.1).solve(), problem.penalized(1e6).solve()
        }) {
      assertThat(solution.status()).as(problem + " " + solution).isEqualTo(Status.UNBOUNDED);
      double[] near = solution.x();
      double[] far = solution.x();
      for (int i = 0; i < far.length; i++) {
        near[i] += 1e10 * solution.direction().orElseThrow()[i];
        far[i] += 1e12 * solution.direction().orElseThrow()[i];
      }
      assertThat(problem.f(far)).isLessThan(problem.f(near) - 1);
    }
  }

  @Test
  void aCubicOutrunsEveryQuadraticPenalty() {
    assertThat(minimize("x^3").subjectTo("-1 <= x <= 1").penalized(1e3).solve().status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void anInfimumThatIsNeverReachedIsNotConvergence() {
    for (String formula : new String[] {"exp(x)", "exp(x) + (y-1)^2", "1/x + (y-1)^2"}) {
      Solution solution =
          minimize(formula).subjectTo(formula.startsWith("1/") ? "x >= 1" : "x <= 5").solve();
      assertThat(solution.status()).as(formula + " " + solution).isEqualTo(Status.LIMIT_REACHED);
    }
  }

  @Test
  void aFlatMinimumIsFound() {
    assertThat(minimize("(x-1)^4 + y^4").subjectTo("x + y <= 5").solve().x())
        .containsExactly(vec(1, 0), within(1e-5));
  }

  @Test
  void discsThatOnlyTouchMeetInOnePoint() {
    Solution solution = projecting(vec(0, 1), ball(vec(-1, 0), 1), ball(vec(1, 0), 1)).solve();
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x()).containsExactly(vec(0, 0), within(1e-15));
  }

  @Test
  void aDiscThatTouchesALineInSpaceNeedsNoMultipliers() {
    Solution solution =
        projecting(
                vec(1, 2, 3),
                ball(vec(0, 0, 0), Math.sqrt(2)),
                hyperplane(vec(1, 0, 0), 1),
                hyperplane(vec(0, 1, 0), 1))
            .solve();
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x()).containsExactly(vec(1, 1, 0), within(1e-5));
  }

  @Test
  void rowsOfZerosCountInTheMean() {
    Problem problem = projecting(vec(4), halfSpace(vec(0), 0), halfSpace(vec(1), 0));
    assertThat(problem.h(2)).isEqualTo(1);
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        refusal("row 1", () -> halfSpaces(new double[][] {{1, 0}, {0, 0}}, vec(1, -2))),
        refusal("c[1]", () -> distanceTo(vec(1, NaN))),
        refusal("A[1][0]", () -> halfSpaces(new double[][] {{1}, {NaN}}, vec(1, 2))),
        refusal("A[1]", () -> halfSpaces(new double[][] {{1}, {1, 2}}, vec(1, 2))),
        refusal("b has length 1", () -> halfSpaces(new double[][] {{1}, {2}}, vec(1))),
        refusal("b is NaN", () -> halfSpace(vec(1), NaN)),
        refusal("Q must be square", () -> quadratic(new double[][] {{1, 2}}, vec(1))),
        refusal("dimension 3", () -> projecting(vec(1, 2), simplex(3))),
        refusal("length 1", () -> projecting(vec(1, 2), simplex(2)).project(vec(1))),
        refusal("λ", () -> minimize("x^2").penalized(-1)),
        refusal("radius", () -> ball(vec(0), -1)),
        refusal("lo[0]", () -> box(vec(2), vec(1))),
        refusal("column 5", () -> halfSpace(5, new int[] {5}, vec(1), 0)),
        refusal("GB", () -> randomLinear(2_000_000_000, 1000, 1)),
        refusal("GB", () -> triangleInequalities(1_000_000)));
  }

  private static Arguments refusal(String cause, ThrowingCallable call) {
    return arguments(cause, call);
  }

  @ParameterizedTest
  @MethodSource("refused")
  void badArgumentsAreNamed(String cause, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }
}

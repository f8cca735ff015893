package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.Draws.vec;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.box;
import static org.penaltylab.PenaltyLab.checkGradient;
import static org.penaltylab.PenaltyLab.checkProjection;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.family;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.nonconvexSet;
import static org.penaltylab.PenaltyLab.objective;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.set;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Status;

class UsersLambdasTest {
  private static double[] ontoUnitBall(double[] x) {
    return Vectors.along(new double[x.length], 1 / Math.max(1, Vectors.norm(x)), x);
  }

  /** The sizes reach differenced Hessians and, beyond them, L-BFGS. */
  @ParameterizedTest
  @CsvSource({"3, true", "3, false", "40, true", "40, false", "320, true"})
  void anObjectiveGivesTheSameMinimiserAsTheBuiltOne(int d, boolean withGradient) {
    var draws = new Draws(d);
    Objective built = quadratic(draws.definite(d, 0.1 * d), draws.vector(d, 3));
    Objective own =
        withGradient ? objective(d, built::value, built::gradient) : objective(d, built::value);
    Constraints sets = randomLinear(d / 2 + 1, d, 1);
    Solution solution = minimize(own).subjectTo(sets).assumingConvex().solve();
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x())
        .containsExactly(minimize(built).subjectTo(sets).solve().x(), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 30, 200})
  void aProjectionGivesTheSameMinimiserAsTheBuiltSet(int d) {
    var draws = new Draws(d);
    Problem free = minimize(quadratic(draws.definite(d, 0.1), draws.vector(d, 9)));
    double[] ones = new double[d];
    Arrays.fill(ones, 1);
    Solution solution =
        free.subjectTo(
                set(d, UsersLambdasTest::ontoUnitBall),
                set(d, x -> Arrays.stream(x).map(t -> Math.max(0, Math.min(1, t))).toArray()))
            .solve();
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x())
        .containsExactly(
            free.subjectTo(ball(new double[d], 1), box(new double[d], ones)).solve().x(),
            within(1e-8));
  }

  @Test
  void aFamilyOfTangentsActsAsTheDisc() {
    int count = 50_000;
    Constraints tangents =
        family(
            count,
            j ->
                halfSpace(
                    vec(
                        Math.cos(2 * Math.PI * (double) j / count),
                        Math.sin(2 * Math.PI * (double) j / count)),
                    1));
    assertThat(minimize(distanceTo(vec(3, 4))).subjectTo(tangents).solve().x())
        .containsExactly(vec(0.6, 0.8), within(Math.PI / count));
  }

  @Test
  void aFaultyProjectionIsBlamedByName() {
    assertBlames(set(2, x -> vec(1)).named("short"), "short returned an array of length 1");
    assertBlames(
        set(2, x -> vec(0, Double.NaN)).named("holed"), "holed returned NaN in entry 1 at x = (");
    assertBlames(
        set(2, x -> vec(x[2])).named("wild"), "wild threw java.lang.ArrayIndexOutOfBounds");
    assertBlames(family(5, j -> ball(vec(0, 0), 2.5 - (double) j)), "For index 3");
  }

  private static void assertBlames(Constraints faulty, String blame) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize("x^2 + y^2").subjectTo(ball(vec(1, 1), 1), faulty).solve())
        .withMessageContaining(blame);
  }

  @Test
  void aFaultyObjectiveIsBlamedWithThePoint() {
    Objective holed =
        objective(1, x -> x[0] > 2 ? Double.NaN : Math.pow(x[0] - 3, 2), x -> vec(2 * (x[0] - 3)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize(holed).solve())
        .withMessageContaining("returned NaN at x = (");
  }

  @Test
  void aLambdaThatChangesItsArgumentDoesNoHarm() {
    Constraints inPlace =
        set(
            1,
            x -> {
              x[0] = Math.min(x[0], 1);
              return x;
            });
    assertThat(minimize("(x - 3)^2").subjectTo(inPlace).solve().x())
        .containsExactly(vec(1), within(1e-12));
  }

  @Test
  void theGradientCheckFindsAWrongEntry() {
    assertThat(
            checkGradient(
                    objective(
                        2,
                        x -> Math.exp(x[0]) * x[1],
                        x -> vec(Math.exp(x[0]) * x[1], Math.exp(x[0]))))
                .passed())
        .isTrue();
    var wrong = checkGradient(objective(2, x -> x[0] * x[1], x -> vec(x[1], 1.001 * x[0])));
    assertThat(wrong.passed()).isFalse();
    assertThat(wrong.message()).contains("entry 1");
  }

  @Test
  void theProjectionCheckFindsMapsThatAreNotProjections() {
    UnaryOperator<double[]> ontoCircle =
        x -> Vectors.norm(x) == 0 ? vec(1, 0) : Vectors.along(vec(0, 0), 1 / Vectors.norm(x), x);
    assertThat(checkProjection(set(2, UsersLambdasTest::ontoUnitBall)).passed()).isTrue();
    assertThat(checkProjection(nonconvexSet(2, ontoCircle)).passed()).isTrue();
    assertThat(checkProjection(set(1, x -> vec(x[0] / Math.abs(x[0])))).message()).contains("NaN");
    assertThat(checkProjection(set(2, ontoCircle)).message()).contains("not convex");
    assertThat(checkProjection(set(2, x -> vec(x[0] / 2, x[1]))).message()).contains("moved again");
    assertThat(checkProjection(set(2, x -> vec(x[0] + x[1], 0))).message()).contains("nearer");
  }
}

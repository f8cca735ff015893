package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.increasingPenalty;
import static org.penaltylab.PenaltyLab.leastSquares;
import static org.penaltylab.PenaltyLab.linspace;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.method;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.projected;
import static org.penaltylab.PenaltyLab.raceRules;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.shiftedSets;
import static org.penaltylab.PenaltyLab.syntheticClassification;
import static org.penaltylab.PenaltyLab.syntheticRegression;
import static org.penaltylab.PenaltyLab.triangleInequalities;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.penaltylab.figures.View;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Status;
import tech.tablesaw.api.Table;

/** A method that a user writes against the {@link Oracle}. */
class OwnMethodTest {
  private static final Method ALGORITHM_1 =
      method(
          "my SGD",
          o ->
              x -> {
                double[] g = o.gradient(o.drawSample(), x);
                double[] p = o.project(o.drawSet(), x);
                double alpha = 2 / o.mu();
                double step =
                    alpha / (2 * alpha * (o.sampleSmoothness() + o.lambda()) + (double) o.steps());
                for (int t = 0; t < x.length; t++) {
                  x[t] -= step * (g[t] + o.lambda() * (x[t] - p[t]));
                }
                return x;
              });

  /** It keeps its last move, and draws nothing. */
  private static final Method HEAVY_BALL =
      method(
          "heavy ball",
          o -> {
            double[] move = new double[o.dimension()];
            return x -> {
              double[] slope = Vectors.along(o.gradient(x), o.lambda(), o.penaltyGradient(x));
              Vectors.scale(0.5, move);
              Vectors.addScaled(-o.stepSize(1 / (o.smoothness() + o.lambda())), slope, move);
              return Vectors.along(x, 1, move);
            };
          });

  private final Problem fit =
      minimize(logistic(syntheticClassification(30, 6, 1)).l2(0.2))
          .subjectTo(randomLinear(5, 6, 12345));
  private final Problem plane =
      minimize("((x - 2)^2 + (y - 2)^2) / 2").subjectTo("x + 2y <= 3", "x^2 + y^2 <= 2", "y >= 0");

  @Test
  void algorithm1WrittenByHandHasTheIteratesAndCountsOfSgd() {
    List<Problem> problems =
        List.of(
            fit,
            plane,
            minimize(leastSquares(syntheticRegression(20, 3, 2).withIntercept()).l2(0.1))
                .subjectTo(randomLinear(3, 4, 99)),
            minimize(distanceTo(linspace(-1, 3, 45))).subjectTo(triangleInequalities(10)),
            minimize(distanceTo(new double[] {1, 2})));
    for (Problem problem : problems) {
      for (long seed : new long[] {1, 77}) {
        Solution ours = problem.penalized(4).solve(sgd().seed(seed).epochs(7));
        Solution own = problem.penalized(4).solve(ALGORITHM_1.seed(seed).epochs(7));

        assertThat(own.x()).containsExactly(ours.x(), within(1e-13));
        for (String count : List.of("epochs", "gradient_calls", "projections")) {
          assertThat(own.trace().column(count).asList())
              .isEqualTo(ours.trace().column(count).asList());
        }
      }
    }
  }

  @Test
  void theOrderOfTheDrawsDoesNotMatter() {
    List<List<Long>> seen = List.of(new ArrayList<>(), new ArrayList<>());
    fit.solve(
        method(
                "sample first",
                o ->
                    x -> {
                      seen.get(0).add(1000L * o.drawSample() + o.drawSet());
                      return x;
                    })
            .epochs(1));
    fit.solve(
        method(
                "set first",
                o ->
                    x -> {
                      seen.get(1).add(o.drawSet() + 1000L * o.drawSample());
                      return x;
                    })
            .epochs(1));

    assertThat(seen.get(0)).hasSize(30).isEqualTo(seen.get(1));
  }

  @Test
  void eachRunHasItsOwnStateAndFullPassesAreCounted() {
    Solution solution = fit.penalized(3).solve(HEAVY_BALL);
    Table trace = solution.trace();

    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x()).containsExactly(fit.penalized(3).solve().x(), within(1e-7));
    assertThat(fit.penalized(3).solve(HEAVY_BALL).x()).containsExactly(solution.x());
    assertThat(trace.doubleColumn("gradient_calls").get(1)).isEqualTo(30 * 30);
    assertThat(trace.doubleColumn("projections").get(1)).isEqualTo(30 * 5);
  }

  @Test
  void itReachesTheConstrainedMinimiserByProjectingOrInsideShiftedSets() {
    Method projecting =
        method(
            "projected", o -> x -> o.project(Vectors.along(x, -1 / o.smoothness(), o.gradient(x))));
    for (Method method : List.of(projecting, shiftedSets(HEAVY_BALL))) {
      Solution solution = fit.solve(method.epochs(1000));

      assertThat(solution.status()).as("%s", solution).isEqualTo(Status.CONVERGED);
      assertThat(solution.x()).containsExactly(fit.solve().x(), within(1e-7));
    }
    assertThat(fit.solve(increasingPenalty(HEAVY_BALL).epochs(50)).x())
        .containsExactly(fit.solve().x(), within(0.02));
  }

  @Test
  void itRacesAndIsTunedOnlyIfItAsksForAStepSize() {
    Table summary =
        plane
            .race(raceRules().tuned(), ALGORITHM_1.epochs(5), HEAVY_BALL.epochs(5).stepFactor(0.01))
            .summary();

    assertThat(summary.stringColumn("method").asList()).containsExactly("my SGD", "heavy ball");
    assertThat(summary.doubleColumn("step_factor").asDoubleArray()).containsExactly(1, 0.16);
  }

  @Test
  void itPlaysTheFramesOfSgd() {
    View own = plane.penalized(10).solve(ALGORITHM_1.named("SGD").epochs(2)).play(3).view();
    View ours = plane.penalized(10).solve(sgd().epochs(2)).play(3).view();

    assertThat(((View.Film) own).html()).contains("draws").isEqualTo(((View.Film) ours).html());
  }

  @Test
  void aStepThatBlowsUpDiverges() {
    assertThat(fit.penalized(3).solve(HEAVY_BALL.step(1e4)).status()).isEqualTo(Status.DIVERGED);
    assertThat(fit.solve(method("NaN", o -> x -> Vectors.along(x, Double.NaN, x))).status())
        .isEqualTo(Status.DIVERGED);
  }

  @Test
  void aFaultInTheStepIsNamed() {
    refuses(method("short", o -> x -> new double[2]), "\"short\"", "length 2");
    refuses(method("none", o -> x -> null), "\"none\"", "null");
    refuses(method("no step", o -> null), "\"no step\"", "null");
    refuses(method("beyond", o -> x -> o.project(5, x)), "set j is 5", "0 to 4");
    refuses(method("beyond", o -> x -> o.gradient(-1, x)), "sample i is -1");
    refuses(ALGORITHM_1.step(0.1).epochs(1), "stepSize");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> projected(HEAVY_BALL))
        .withMessageContaining("heavy ball");
  }

  private void refuses(Method method, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit.solve(method))
        .withMessageContainingAll(words);
  }

  @Test
  void anInterruptStopsAStepThatNeverReturns() {
    Method endless =
        method(
            "endless",
            o ->
                x -> {
                  Thread.currentThread().interrupt();
                  while (true) {
                    o.gradient(0, x);
                  }
                });
    try {
      assertThatThrownBy(() -> fit.solve(endless)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}

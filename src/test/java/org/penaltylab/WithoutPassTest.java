package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.family;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.increasingPenalty;
import static org.penaltylab.PenaltyLab.method;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.randomSets;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.svrg;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.figures.View;
import org.penaltylab.model.Constraints;
import org.penaltylab.solvers.Status;
import tech.tablesaw.api.Table;

/** The tangents of the unit disc, whose x_λ and h have closed forms. */
class WithoutPassTest {
  private static final double RADIUS_AT_100 = 1.16569741495;
  private final AtomicLong made = new AtomicLong();

  private Constraints tangent(double angle) {
    made.incrementAndGet();
    return halfSpace(new double[] {Math.cos(angle), Math.sin(angle)}, 1);
  }

  private static Problem under(Constraints sets) {
    return minimize(distanceTo(new double[] {3, 0})).subjectTo(sets);
  }

  private Problem tangents(long m) {
    return under(family(m, j -> tangent(2 * Math.PI * (double) j / (double) m)));
  }

  private Problem drawn() {
    return under(randomSets(2, random -> tangent(random.nextDouble(2 * Math.PI))));
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000, 1_000_000_000_000L, Long.MAX_VALUE})
  void aRunMakesAsManySetsWhateverMIs(long m) {
    Solution end = tangents(m).penalized(100).solve(sgd().steps(200_000));
    assertThat(end.x()).containsExactly(new double[] {RADIUS_AT_100, 0}, within(0.02));
    assertThat(end.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(made.get()).isBetween(200_000L, 211_000L);
  }

  @Test
  void aDistributionHasTheSameMinimiserAndASeedRepeatsIt() {
    Method method = sgd().steps(200_000).seed(4);
    double[] x = drawn().penalized(100).solve(method).x();
    assertThat(x).containsExactly(new double[] {RADIUS_AT_100, 0}, within(0.02));
    assertThat(drawn().penalized(100).solve(method).x()).containsExactly(x);
  }

  @Test
  void anIncreasingPenaltyTendsToTheOptimumAroundSgdAndAroundYourOwnStep() {
    Method own =
        method(
            "mine",
            oracle ->
                x -> {
                  double[] slope = oracle.gradient(oracle.drawSample(), x);
                  double[] foot = oracle.project(oracle.drawSet(), x);
                  double step = 0.5 / (1 + oracle.lambda());
                  return new double[] {
                    x[0] - step * (slope[0] + oracle.lambda() * (x[0] - foot[0])),
                    x[1] - step * (slope[1] + oracle.lambda() * (x[1] - foot[1]))
                  };
                });
    for (Method inner : List.of(sgd(), own)) {
      assertThat(tangents(Long.MAX_VALUE).solve(increasingPenalty(inner).steps(200_000)).x())
          .containsExactly(new double[] {1, 0}, within(0.01));
    }
  }

  @Test
  void theIntervalsHoldTheTrueValuesAboutAsOftenAsTheySay() {
    int held = 0;
    int runs = 40;
    for (int seed = 0; seed < runs; seed++) {
      Table trace = drawn().solve(sgd().from(2, 0).steps(1).seed(seed)).trace();
      // At radius 2, a third of the tangents are violated.
      double h = (2 * Math.PI - 3 * Math.sqrt(3)) / (4 * Math.PI);
      held += holds(trace, "violated", 1.0 / 3) + holds(trace, "h", h);
    }
    assertThat(held).isBetween(2 * runs - 10, 2 * runs);
  }

  private static int holds(Table trace, String column, double value) {
    double low = trace.doubleColumn(column + "_low").getDouble(0);
    double high = trace.doubleColumn(column + "_high").getDouble(0);
    assertThat(high - low).isLessThan(0.1 * value);
    return low <= value && value <= high ? 1 : 0;
  }

  @Test
  void aFewFarSetsGiveNoIntervalForH() {
    Constraints rare =
        randomSets(
            1,
            random ->
                halfSpace(
                    new double[] {1},
                    random.nextDouble() < 0.005 ? -Math.exp(random.nextGaussian()) : 1));
    Table trace = minimize("x^2").subjectTo(rare).solve(sgd().steps(1)).trace();
    assertThat(trace.doubleColumn("h").getDouble(0)).isPositive();
    assertThat(trace.doubleColumn("h_high").getDouble(0)).isNaN();
  }

  @Test
  void noViolatedDrawGivesTheRuleOfThree() {
    assertThat(drawn().solve(sgd().steps(3)).message())
        .contains("none is violated: at most 0.03% of the sets are violated, at 95%");
  }

  @Test
  void itsFiguresSayThatTheyAreEstimates() {
    Solution run = drawn().penalized(100).solve(sgd().steps(2000));
    assertThat(run.plot().toString()).contains("estimated");
    assertThat(run.trace().name()).contains("estimates");
    assertThat(((View.Film) run.play(2).view()).html()).contains("estimates from 400 drawn sets");
  }

  @Test
  void theFirstLimitEndsARun() {
    Table trace = tangents(50).penalized(1).solve(sgd().steps(75).epochs(10).seconds(100)).trace();
    assertThat(trace.doubleColumn("gradient_calls").max()).isEqualTo(75);
    trace = tangents(50).penalized(1).solve(sgd().steps(750).epochs(2)).trace();
    assertThat(trace.doubleColumn("gradient_calls").max()).isEqualTo(100);
    assertThat(drawn().solve(sgd().seconds(0.01)).trace().doubleColumn("seconds").max())
        .isGreaterThanOrEqualTo(0.01);
  }

  @Test
  void whatNeedsAPassIsRefusedWithTheCallToUse() {
    for (Problem problem : List.of(tangents(Long.MAX_VALUE), drawn())) {
      for (ThrowingCallable call :
          List.<ThrowingCallable>of(
              problem::solve,
              () -> problem.solve(svrg()),
              () -> problem.race(sgd()),
              () -> problem.sweep(1, 10),
              () -> problem.h(0, 0),
              () -> problem.solve(sgd().importanceSampling().steps(5)))) {
        assertThatThrownBy(call)
            .isInstanceOf(IllegalArgumentException.class)
            .hasMessageContainingAll("needs a pass", "sgd().steps(");
      }
      assertThat(problem.constants().smoothness().value()).isEqualTo(1);
      assertThat(problem.constants().gamma().value()).isNaN();
    }
    assertThatThrownBy(tangents(Long.MAX_VALUE)::solve).hasMessageContaining("years");
  }

  @Test
  void aSetThatWouldNeverBeDrawnIsRefused() {
    assertThatThrownBy(() -> drawn().subjectTo(tangent(0)).solve(sgd().steps(5)))
        .hasMessageContaining("would never be drawn");
    assertThatThrownBy(() -> tangents(Long.MAX_VALUE).subjectTo(tangent(0)))
        .hasMessageContaining("at most");
    assertThatThrownBy(() -> randomSets(3, random -> tangent(0)))
        .hasMessageContaining("dimension 2");
  }
}

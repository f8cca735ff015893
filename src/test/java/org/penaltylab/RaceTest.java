package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.gradientDescent;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.projected;
import static org.penaltylab.PenaltyLab.raceRules;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.saga;
import static org.penaltylab.PenaltyLab.set;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.shiftedSets;
import static org.penaltylab.PenaltyLab.svrg;
import static org.penaltylab.PenaltyLab.syntheticClassification;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.penaltylab.linalg.Vectors;
import tech.tablesaw.api.Table;

class RaceTest {
  private final Problem fit =
      minimize(logistic(syntheticClassification(50, 8, 1)).l2(0.1))
          .subjectTo(randomLinear(6, 8, 999));

  private static double last(Table table, String method, String column) {
    Table rows = table.where(table.stringColumn("method").isEqualTo(method));
    return rows.doubleColumn(column).getDouble(rows.rowCount() - 1);
  }

  @Test
  void theFourMeasuresAreThoseOfTheSameSolve() {
    Method method = sgd().penalty(5).epochs(7).seed(3);
    Table table = fit.race(method).table();
    double[] x = fit.solve(method).x();
    double[] nearest = fit.project(x);
    Solution optimum = fit.solve();
    var close = withinPercentage(1e-6);

    assertThat(last(table, "SGD", "objective")).isEqualTo(fit.f(x));
    assertThat(last(table, "SGD", "dist_to_opt_sq"))
        .isCloseTo(Vectors.squaredDistance(x, optimum.x()), close);
    assertThat(last(table, "SGD", "dist_to_set_sq"))
        .isCloseTo(Vectors.squaredDistance(x, nearest), close);
    assertThat(last(table, "SGD", "projected_gap"))
        .isCloseTo(fit.f(nearest) - optimum.objective(), close);
  }

  @Test
  void onlyTheMethodsOwnWorkIsCounted() {
    Table table =
        fit.race(saga().epochs(3), shiftedSets(svrg()).epochs(3), projected(sgd()).epochs(3))
            .table();
    String shifted = "shifted sets (SVRG)";

    assertThat(last(table, "SAGA", "gradient_calls")).isEqualTo(150);
    assertThat(last(table, "SAGA", "projections")).isEqualTo(150);
    assertThat(last(table, shifted, "gradient_calls")).isEqualTo(3 * (2 * 50 + 50));
    assertThat(last(table, shifted, "projections")).isEqualTo(3 * (2 * 50 + 6) + 2 * 6);
    assertThat(last(table, "projected SGD", "projections")).isEqualTo(150 * 6);
    assertThat(last(table, "projected SGD", "dist_to_set_sq")).isLessThan(1e-25);
  }

  @Test
  void severalSeedsGiveTheirMedianAndADeterministicMethodRunsOnce() {
    Race race =
        fit.race(raceRules().seeds(3), sgd().epochs(5).seed(10), gradientDescent().epochs(5));
    double[] optimum = fit.solve().x();
    double[] errors =
        List.of(10, 11, 12).stream()
            .mapToDouble(
                seed -> Vectors.squaredDistance(fit.solve(sgd().epochs(5).seed(seed)).x(), optimum))
            .sorted()
            .toArray();
    Table table = race.table();

    assertThat(last(race.summary(), "SGD", "dist_to_opt_sq"))
        .isCloseTo(errors[1], withinPercentage(1e-6));
    assertThat(table.where(table.stringColumn("method").isEqualTo("GD")).rowCount()).isEqualTo(6);
    assertThat(race.plot("gradient calls").panelNames())
        .containsExactly("dist_to_opt_sq", "projected_gap", "dist_to_set_sq", "objective");
  }

  @Test
  void tuningFindsTheBestFactorOfTheGrid() {
    // The step 1/4 times 4 lands on the minimiser, and times 16 it diverges.
    Race race =
        minimize(distanceTo(new double[] {1, 2}))
            .race(raceRules().tuned(), gradientDescent().step(0.25).epochs(50));

    assertThat(last(race.summary(), "GD", "step_factor")).isEqualTo(4);
  }

  @Test
  void aMethodThatDivergesStaysInTheRaceAndEqualNamesAreToldApart() {
    Race race = fit.race(svrg().epochs(5), svrg().epochs(5).step(0.1));

    assertThat(race.summary().stringColumn("method").asList())
        .containsExactly("SVRG, epochs = 5", "SVRG, epochs = 5, step = 0.1");
    assertThat(race.summary().stringColumn("status").asList())
        .containsExactly("LIMIT_REACHED", "DIVERGED");
    assertThat(race.plot().svg()).startsWith("<");
  }

  @Test
  void anInterruptKeepsWhatWasRun() {
    // A run of the second method begins by projecting its start 7. The first such run is its
    // warm-up, and the one after the first method has started again is its lap.
    var starts = new StringBuilder();
    Problem tripwire =
        minimize(distanceTo(new double[] {3}))
            .subjectTo(
                set(
                    1,
                    x -> {
                      if (x[0] == 7 || x[0] == -7) {
                        starts.append(x[0] == 7 ? 'b' : 'a');
                        if (starts.toString().matches("a+b+a+b")) {
                          Thread.currentThread().interrupt();
                        }
                      }
                      return new double[] {Math.min(1, x[0])};
                    }));

    Race race = tripwire.race(sgd().from(-7).epochs(5), saga().from(7).epochs(5));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(race.isComplete()).isFalse();
    assertThat(race.summary().stringColumn("method").asList()).containsExactly("SGD");
    assertThat(race.plot().title()).startsWith("Interrupted");
  }

  @Test
  void whatCannotBeRacedIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(fit::race).withMessageContaining("methods");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize("x^2").subjectTo("x >= 3", "x <= 1").race(sgd()))
        .withMessageContaining("INFEASIBLE");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit.race(sgd().epochs(1)).plot("joules"))
        .withMessageContaining("gradient_calls");
  }
}

package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.Evidence;
import org.penaltylab.theory.Finding;
import tech.tablesaw.api.Table;

class SweepTest {
  private static final List<String> SIX =
      List.of("opt_gap", "f_gap", "h", "dist_to_opt_sq", "dist_to_set_sq", "projected_gap");
  private static final Problem INTERVAL = minimize("2 x^2").subjectTo("1 <= x <= 2");

  @Test
  void theOneDimensionalExampleInTheOrderGiven() {
    double[] lambdas = {100, 0, 1, 100, 1e6};
    Table table = INTERVAL.sweep(lambdas).table();
    assertThat(table.columnNames().subList(1, 7)).isEqualTo(SIX);
    assertThat(table.doubleColumn("lambda").asDoubleArray()).containsExactly(lambdas);
    for (int row = 0; row < lambdas.length; row++) {
      double distance = 4 / (4 + lambdas[row]);
      double square = distance * distance;
      double[] expected = {2 * distance, 4 * distance - 2 * square, square / 2, square, square, 0};
      for (int i = 0; i < 6; i++) {
        double error = table.doubleColumn(SIX.get(i) + "_error").getDouble(row);
        assertThat(table.doubleColumn(SIX.get(i)).getDouble(row))
            .as("%s at λ = %s", SIX.get(i), lambdas[row])
            .isCloseTo(expected[i], within(error + 4 * Math.ulp(expected[i])));
        assertThat(error).isLessThan(1e-6 * expected[i] + 1e-13);
      }
    }
    assertThat(table.stringColumn("below_precision").asList()).containsOnly("projected_gap");
    assertThat(table.stringColumn("scope").asList()).containsOnly("global");
  }

  @Test
  void thePapersTwoDimensionalExampleHasItsRates() {
    Sweep sweep =
        minimize("x^2 y^2")
            .subjectTo("x + 4y <= 7", "(x - 1.5)^2 + (y - 1)^2 <= 1/3")
            .searchIn(-1, 4)
            .sweep(1e3, 1e4, 1e5);
    assertThat(sweep.slope("f_gap")).isCloseTo(-1, within(0.01));
    for (String quantity : SIX.subList(3, 6)) {
      assertThat(sweep.slope(quantity)).isCloseTo(-2, within(0.01));
    }
    assertThat(sweep.table().stringColumn("scope").asList()).containsOnly("global");
  }

  @Test
  void aValueBelowItsErrorIsFlaggedAndLeftOutOfTheSlope() {
    Sweep sweep = INTERVAL.sweep(1e4, 1e5, 1e6, 1e20, 1e22);
    assertThat(sweep.table().stringColumn("below_precision").get(3)).contains("dist_to_set_sq");
    assertThat(sweep.slope("dist_to_set_sq")).isCloseTo(-2, within(1e-3));
    assertThat(sweep.slope("projected_gap")).isNaN();
    assertThat(INTERVAL.sweep(5, 5).slope("h")).isNaN();
  }

  @Test
  void anInfeasibleProblemKeepsItsMinimisersAndPenalty() {
    Sweep sweep = minimize("x^2/2").subjectTo("x >= 3", "x <= 1").sweep(1, 3);
    assertThat(sweep.x(3)).containsExactly(new double[] {1.5}, within(1e-12));
    assertThat(sweep.value("h", 3)).isCloseTo(0.625, within(1e-12));
    assertThat(sweep.value("f_gap", 3)).isNaN();
    assertThat(sweep.table().stringColumn("why_missing").asList())
        .containsOnly("no x*: INFEASIBLE");
    assertThat(sweep.check().notes()).singleElement().asString().contains("x ≥ 3", "x ≤ 1");
    assertThat(sweep.check().violations()).isEmpty();
  }

  @Test
  void anUnboundedProblemSaysSoAtEveryLambda() {
    Sweep sweep = minimize("-x1").subjectTo("x2 <= 1").sweep(1, 10);
    assertThat(sweep.table().stringColumn("why_missing").asList())
        .containsOnly("no x_λ: UNBOUNDED");
    assertThat(sweep.check().verdicts()).allMatch(v -> v.finding() == Finding.DOES_NOT_APPLY);
    assertThatIllegalArgumentException().isThrownBy(() -> sweep.x(1)).withMessageContaining("x_λ");
  }

  @Test
  void anInterruptKeepsThePartThatWasDone() {
    // x_λ = λ/(1 + λ), and the sweep runs downward: λ = 0.1 is the first to take x to 1/11.
    var interrupted = new AtomicBoolean();
    Constraints set = halfSpace(new double[] {-1}, -1);
    Objective f =
        objective(
            1,
            x -> x[0] * x[0] / 2,
            x -> {
              if (x[0] > 0.05 && x[0] < 0.1 && !interrupted.getAndSet(true)) {
                Thread.currentThread().interrupt();
              }
              return x.clone();
            });
    Sweep sweep = minimize(f).subjectTo(set).assumingConvex().sweep(0.01, 0.1, 10, 100);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(sweep.isComplete()).isFalse();
    assertThat(sweep.value("h", 10)).isCloseTo(0.5 / 121, within(1e-12));
    assertThat(sweep.check().notes().get(0)).startsWith("Interrupted");
  }

  @Test
  void oneMoreLambdaGivesWhatAFreshSweepWould() {
    Model model = RandomConvexProblems.of(1).model();
    Evidence extended = SweepStudy.run(model, 1, 100).including(1e4).evidence();
    Evidence fresh = SweepStudy.run(model, 1, 100, 1e4).evidence();
    for (Bound bound : Bounds.select(Bounds.EXACT, "T1.iii", "R1", "S")) {
      assertThat(extended.compare(bound).get(2).limit())
          .isCloseTo(fresh.compare(bound).get(2).limit(), withinPercentage(1e-4));
    }
  }

  @Test
  void aTableIsTheCallersOwn() {
    Sweep sweep = INTERVAL.sweep(4);
    sweep.table().doubleColumn("h").set(0, 7.0);
    sweep.x(4)[0] = 7;
    assertThat(sweep.table().doubleColumn("h").getDouble(0)).isCloseTo(0.125, within(1e-14));
    assertThat(sweep.x(4)[0]).isCloseTo(0.5, within(1e-14));
  }

  @Test
  void badArgumentsAreNamed() {
    Sweep sweep = INTERVAL.sweep(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> INTERVAL.sweep(1, -1))
        .withMessageContaining("λ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep.panels("gap"))
        .withMessageContaining("f_gap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep.bounds("I1"))
        .withMessageContaining("T1.i");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep.value("h", 2))
        .withMessageContaining("λ = 2");
  }
}

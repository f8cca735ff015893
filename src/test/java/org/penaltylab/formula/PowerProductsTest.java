package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.problem;
import static org.penaltylab.formula.Formulas.inPlane;
import static org.penaltylab.formula.Formulas.pick;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.Solution;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Scope;

class PowerProductsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^0.3 y^0.7",
        "3 sqrt(x) y^(1/4)",
        "geomean(x, y, 4 - x - y)",
        "x^0.1 y^0.2 (x + y)^0.7",
        "sqrt(1 - x^2) y^0.5",
        "-x^-0.5/y^1.5",
        "-x^2.5 y^-1.5"
      })
  void isKnownToBeConcave(String formula) {
    assertThat(inPlane("-(" + formula + ")").convexity()).isEqualTo(Convexity.CONVEX);
  }

  @Test
  void whatIsCalledConvexLiesBelowItsChords() {
    var random = new Random(1);
    List<String> bases = List.of("x", "y", "(x + y)", "(2 - x)", "(4 - y^2)", "(x^2 - 1)", "(x y)");
    List<String> exponents =
        List.of("0.3", "0.5", "0.7", "1", "1.5", "2", "2.5", "-0.5", "-1", "-1.5");
    int convex = 0;
    for (int k = 0; k < 2000; k++) {
      String formula =
          "%s %s^%s %s^%s"
              .formatted(
                  pick(random, List.of("2", "-2")),
                  pick(random, bases),
                  pick(random, exponents),
                  pick(random, bases),
                  pick(random, exponents));
      Objective f = inPlane(formula);
      if (f.convexity() != Convexity.CONVEX) {
        continue;
      }
      convex++;
      for (int pair = 0; pair < 40; pair++) {
        double[] ends = random.doubles(4, -3, 3).toArray();
        double chord =
            (f.value(new double[] {ends[0], ends[1]}) + f.value(new double[] {ends[2], ends[3]}))
                / 2;
        double middle = f.value(new double[] {(ends[0] + ends[2]) / 2, (ends[1] + ends[3]) / 2});
        assertThat(Double.isNaN(chord) || middle <= chord + 1e-9 * (1 + Math.abs(chord)))
            .as(formula)
            .isTrue();
      }
    }
    assertThat(convex).isGreaterThan(50);
  }

  @Test
  void aRootOfAProductIsConcaveOnlyOnTheOrthant() {
    Statement free =
        Statement.maximizing("(x y z)^(1/3)", Map.of()).subjectTo("x + 2y + 4z <= 12", "x, y >= 0");
    assertThat(free.onItsSets(free.model()).hasConvexObjective()).isFalse();
    Statement bounded = free.subjectTo("z >= 0");
    assertThat(bounded.onItsSets(bounded.model()).hasConvexObjective()).isTrue();
    assertThat(bounded.model().hasConvexObjective()).isFalse();
    assertThat(problem("max sqrt(x y) s.t. x, y >= 0").f(-1, -4)).isEqualTo(2);
    assertThat(problem("max sqrt(x y) s.t. -4 <= x <= 1, -4 <= y <= 1").solve().objective())
        .isCloseTo(4, within(1e-9));
    Solution mean = problem("max prod(x)^(1/20) s.t. x in R^20_+, sum(x) <= 60").solve();
    assertThat(mean.scope()).isEqualTo(Scope.GLOBAL);
    assertThat(mean.objective()).isCloseTo(3, within(1e-9));
  }
}

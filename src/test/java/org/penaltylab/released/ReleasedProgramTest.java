package org.penaltylab.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.*;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.Check;
import org.penaltylab.Problem;
import org.penaltylab.Race;
import org.penaltylab.Sweep;
import tech.tablesaw.api.Table;

/**
 * A program written against release 0.1.0, for what no signature shows. It is frozen: later
 * releases may add columns, bounds and imports, and may not change these.
 */
class ReleasedProgramTest {
  private static final String SIX = "opt_gap f_gap h dist_to_opt_sq dist_to_set_sq projected_gap";
  private static final String POINT =
      SIX + " gamma " + SIX.replace(" ", "_error ") + "_error below_precision scope why_missing";

  private final Problem problem =
      minimize("(x - 3)^2 + (y - 1)^2").subjectTo("x + y <= 2", "x^2 + y^2 <= 4");

  private static void assertColumns(Table table, String names) {
    assertThat(table.columnNames()).startsWith(names.split(" "));
  }

  private static List<String> ids(Check check) {
    return check.verdicts().stream().map(verdict -> verdict.bound().id()).toList();
  }

  @Test
  void theColumnsOfStudies() {
    Sweep sweep = problem.sweep(1, 100);
    assertColumns(sweep.table(), "lambda " + POINT);
    assertColumns(
        sweep.check().table(), "id quantity bound verdict tightness where detail rests_on");
    assertColumns(problem.penalized(10).inexact(0.1).table(), "epsilon direction " + POINT);
    assertColumns(
        problem.randomProjections(new double[] {3, 3}, 3, 2).table(), "step mean bound median");
  }

  @Test
  void theColumnsOfMethods() {
    assertColumns(
        problem.penalized(10).solve(gradientDescent().epochs(3)).trace(),
        "epochs seconds gradient_calls projections lambda objective h");
    Race race = problem.race(sgd().epochs(2));
    assertColumns(
        race.table(),
        "method seed epochs seconds gradient_calls projections lambda dist_to_opt_sq projected_gap dist_to_set_sq objective");
    assertColumns(
        race.summary(),
        "method status step_factor epochs seconds dist_to_opt_sq seconds_to_1e-2 seconds_to_1e-4 seconds_to_1e-8");
    assertColumns(
        problem.penalized(10).guarantee(sgd().epochs(2), 2).table(), "k mean standard_error bound");
    assertColumns(
        problem.guarantee(increasingPenalty(gradientDescent()).epochs(3)).table(),
        "k lambda epsilon dist_to_opt_sq I8 dist_to_set_sq I7 projected_gap I6");
    assertColumns(problem.costs().table(), "method constrained penalized break_even_delta verdict");
    assertColumns(timings(List.of(problem)).table(), "solver sets seconds dist_to_opt_sq");
  }

  @Test
  void theIdsOfTheBounds() {
    assertThat(ids(problem.sweep(1, 100).check()))
        .startsWith(
            ("L1 L1 L1 T1.i T1.i T1.ii T1.ii T1.ii T1.iii T1.iii T1.iv T1.iv T1.v T2.i T2.i T2.ii "
                    + "T2.iii T2.iv T2.iv.noL R1 S.opt S.f S.h S.set S.x")
                .split(" "));
    assertThat(ids(problem.penalized(10).check(1, 1)))
        .startsWith("I1 I2 I3 I4 I5 I6 I7 I8".split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "y^2 + x^2 + z, x y z",
    "wheat^2 + corn^2, corn wheat",
    "x10^2 + x2^2, x2 x10",
    "b + A + a2 + a1 + a10, A a1 a2 a10 b",
    "w^2 + x^2 + t, t w x"
  })
  void theOrderOfVariables(String formula, String names) {
    assertThat(minimize(formula).variables()).containsExactly(names.split(" "));
  }

  @Test
  void theImportsOfCells() throws IOException {
    assertThat(lines("/org/penaltylab/notebook/imports.jsh"))
        .containsAll(lines("/released/imports-0.1.0.jsh"))
        .containsAll(lines("/released/imports-0.2.0.jsh"));
  }

  private static List<String> lines(String resource) throws IOException {
    try (var in = ReleasedProgramTest.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}

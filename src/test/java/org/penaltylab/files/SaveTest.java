package org.penaltylab.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.affine;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.box;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.family;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.leastSquares;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.problem;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.simplex;
import static org.penaltylab.PenaltyLab.syntheticRegression;
import static org.penaltylab.PenaltyLab.triangleInequalities;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.Problem;
import org.penaltylab.model.Quadratic;

/** What is saved is read back as the same problem. The Python tests have HiGHS read it. */
class SaveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "max 3x + 2y - 7 s.t. x + y <= 4, -1 <= x - 3y <= 0.1, x >= 0, x <= 3, -y <= 2",
        "min (x - 1)^2 + 3x y + 5(x + y + z)^2 s.t. z = 2, x <= -1",
        "max -x^2 + y s.t. (x - 1)^2 + 2y^2 <= 4, x y >= -1, y^2 + z^2 = 1",
        "min x + y s.t. norm([x, y]) <= 2, abs(x - y) <= 1",
        "min (x - 0.4)^2 + y s.t. x in Z, y >= -5"
      })
  void theSameFunctionAndTheSameSets(String text) {
    Problem typed = problem(text);
    Problem mps = problem(typed.save(folder.resolve("p.mps")));
    Problem lp = problem(typed.save(folder.resolve("p.lp")));
    assertThat(mps.sets()).isEqualTo(typed.sets());
    var random = new Random(1);
    for (Problem saved : List.of(mps, lp)) {
      assertThat(saved.variables()).isEqualTo(typed.variables());
      assertThat(saved.toString()).startsWith(text.substring(0, 3));
      for (int round = 0; round < 20; round++) {
        double[] x = random.doubles(typed.dimension(), -9, 9).toArray();
        assertThat(saved.f(x)).isCloseTo(typed.f(x), within(1e-10));
        assertThat(saved.h(x) * (double) saved.sets())
            .isCloseTo(typed.h(x) * (double) typed.sets(), within(1e-10));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"p.mps", "p.lp"})
  void theSameMinimiserUnderSetsThatBecomeSeveral(String name) {
    Problem near = minimize(distanceTo(new double[] {3, -1, 0.4}));
    for (Problem built :
        List.of(
            near.subjectTo(simplex(3), box(new double[] {0, 0.1, 0}, new double[] {0.5, 1, 1})),
            near.subjectTo(
                affine(new double[][] {{1, 2, 3}}, new double[] {1}),
                ball(new double[] {0, 1, 0}, 2)),
            near.subjectTo(triangleInequalities(3)),
            near.subjectTo(family(2, j -> halfSpace(new double[] {1, (double) j, 0}, 1))),
            near.subjectTo("x1 in {0, 1}", "x2 >= 0"),
            minimize(leastSquares(syntheticRegression(9, 3, 1)).l2(0.5)))) {
      Problem saved = problem(built.save(folder.resolve(name)));
      assertThat(saved.solve().x()).containsExactly(built.solve().x(), within(1e-7));
      assertThat(saved.solve().objective()).isCloseTo(built.solve().objective(), within(1e-7));
    }
  }

  @Test
  void numbersAndNamesAreWrittenAsTheyWereGiven() {
    assertThat(problem("min x s.t. wood: 3x + 0.7λ <= 1.1").save(folder.resolve("p.lp")))
        .content()
        .contains("wood: + 3 x + 0.7 lambda <= 1.1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"p.mps", "p.lp"})
  void aNameCannotChangeTheProblem(String file) {
    Problem named = minimize(distanceTo(new double[] {9, 9}));
    List<String> names =
        List.of("End", "ENDATA", "a\nBounds", "same", "same", "1st: \\", "*", "obj", "λ", "$");
    for (int k = 0; k < names.size(); k++) {
      named = named.subjectTo(halfSpace(new double[] {1, k}, 1).named(names.get(k)));
    }
    Problem saved = problem(named.save(folder.resolve(file)));
    assertThat(saved.sets()).isEqualTo(names.size());
    assertThat(saved.h(5, 7)).isCloseTo(named.h(5, 7), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min exp(x)",
        "min abs(x)",
        "min sqrt(x)^2",
        "min x s.t. y >= exp(x)",
        "min x s.t. x in {0, 2}",
        "min x s.t. x + y in Z",
        "min x s.t. x <= 0 or x >= 1",
        "min x s.t. norm([x, y]) <= z",
        "min x s.t. x <= 1e25"
      })
  void whatTheFormatsLackIsRefusedAndTheOldFileStays(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("old.mps"), "old");
    Problem problem = problem(text);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.save(file))
        .withMessageContaining("Nothing was written");
    assertThat(file).hasContent("old");
  }

  @Test
  void aSparseQIsNeverDense() {
    int d = 200_000;
    int[] diagonal = IntStream.range(0, d).toArray();
    double[] twos = IntStream.range(0, d).mapToDouble(i -> 2).toArray();
    assertThat(minimize(quadratic(d, diagonal, diagonal, twos, twos)).solve().objective())
        .isCloseTo(-d, within(1e-6));
    var summed =
        (Quadratic)
            quadratic(
                2, new int[] {0, 1, 0}, new int[] {1, 1, 1}, new double[] {1, 5, 3}, new double[2]);
    assertThat(summed.matrix().row(1)).containsExactly(2, 5);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> quadratic(2, new int[] {2}, new int[] {0}, new double[] {1}, new double[2]))
        .withMessageContaining("row 2");
  }
}

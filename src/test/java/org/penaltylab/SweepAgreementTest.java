package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.penaltylab.linalg.Grid;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.studies.PathMeter;
import org.penaltylab.studies.plane.PlaneStudy;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.PenaltyPath;

/** Seeded families of sweeps on which a search can miss, a solve has no end, or X is thin. */
class SweepAgreementTest {
  private final Random random = new Random(Long.getLong("seed", 13));

  private double draw(double lo, double hi) {
    return Math.rint(1000 * random.nextDouble(lo, hi)) / 1000;
  }

  /** Rastrigin's function as a lambda, of which nothing can be proved. */
  private static Objective rastrigin(int d, double frequency) {
    return objective(
        d,
        x -> {
          double sum = 0;
          for (double t : x) {
            sum += 10 + t * t - 10 * Math.cos(frequency * t);
          }
          return sum;
        });
  }

  /** A formula behind lambdas, which hide its form. */
  private static Objective opaque(String formula) {
    Objective f = minimize(formula).model().objective();
    return objective(f.dimension(), f::value, x -> f.gradient(x));
  }

  private Problem bumpy(int d) {
    double[] normal = new double[d];
    Arrays.setAll(normal, i -> -draw(0.5, 1.5));
    return minimize(rastrigin(d, draw(6, 15))).subjectTo(halfSpace(normal, -draw(1, 4)));
  }

  private static void assertNoPointUndercutsAMinimiser(Problem problem, PenaltyPath path) {
    for (PathPoint point : path.points()) {
      Penalized penalized = problem.penalized(point.lambda());
      assertThat(point.penalized().status())
          .as(point.penalized().message())
          .isEqualTo(Status.CONVERGED);
      double least = penalized.value(point.penalized().x());
      path.places().forEach(x -> assertThat(penalized.value(x)).isGreaterThan(least - 1e-9));
      assertThat(point.projection().map(p -> problem.f(p.x())).orElseThrow())
          .isGreaterThan(path.optimum().objective() - 1e-9);
    }
  }

  @Test
  void noPointOfASweepLiesBelowOneOfItsMinimisers() {
    Sweep typed =
        minimize("20 + x^2 + y^2 - 10cos(2 pi x) - 10cos(2 pi y)")
            .subjectTo("x + y >= 1.5")
            .sweep(Grid.geometric(1, 1e6, 25));
    assertThat(typed.check().violations()).isEmpty();
    for (int trial = 0; trial < 8; trial++) {
      Problem problem = bumpy(2 + trial % 4);
      assertNoPointUndercutsAMinimiser(
          problem, new PathMeter(problem.model()).sweep(Grid.geometric(1, 1e6, 7)));
    }
  }

  @Test
  void aLandscapeAgreesWithItselfWhateverWasAskedBefore() {
    Problem problem = bumpy(2);
    PlaneStudy study = PlaneStudy.of(problem.model());
    double[] first = study.through(30).last().penalized().x();
    assertNoPointUndercutsAMinimiser(problem, study.through(3e4));
    assertThat(study.through(30).last().penalized().x()).isEqualTo(first);
  }

  @Test
  void aGivenPointInAWellThatTheSearchMissedMendsIt() {
    Objective hidden = opaque("x^2 - 100exp(-1e8(x - 7.00123)^2)");
    Problem problem = minimize(hidden).subjectTo("x1 >= 1");
    assertThat(problem.solve().objective()).isCloseTo(1, within(1e-9));
    assertThat(problem.startingAt(7.00124).solve().objective())
        .isCloseTo(7.00123 * 7.00123 - 100, within(1e-6));
    Check check = problem.penalized(10).check(7.00124);
    assertThat(check.violations()).isEmpty();
    assertThat(check.toString()).doesNotContain("only local");
  }

  @Test
  void whatFallsFasterThanASquareIsUnboundedAtEveryLambda() {
    for (int trial = 0; trial < 4; trial++) {
      double a = draw(0.01, 3);
      double b = draw(0.5, 5);
      for (Problem problem :
          new Problem[] {
            minimize(a + "x^3").subjectTo("x >= " + b),
            minimize("x^2 - %s x^4".formatted(a)).subjectTo("-1 <= x <= " + b),
            minimize("-%s x y z".formatted(a))
                .subjectTo("x + y + z = " + b, "x >= 0", "y >= 0", "z >= 0"),
            minimize("x^2 + %s x y^2".formatted(a)).subjectTo("x^2 + y^2 <= " + b),
            minimize(objective(1, x -> a * x[0] * x[0] * x[0])).subjectTo("x1 >= " + b)
          }) {
        assertThat(problem.solve().status()).isEqualTo(Status.CONVERGED);
        assertThat(problem.penalized(1e10).solve().status())
            .as("%s", problem)
            .isEqualTo(Status.UNBOUNDED);
        assertThat(problem.sweep(Grid.geometric(0.01, 1e12, 8)).table().stringColumn("why_missing"))
            .as("%s", problem)
            .containsOnly("no x_λ: UNBOUNDED");
      }
    }
  }

  @Test
  void aLocalPathStaysInItsWellAndGetsNoVerdict() {
    for (int trial = 0; trial < 20; trial++) {
      // On the falling side of a well of sin: x* is the bound, and x_λ solves cos x = λ(b − x).
      double well = 2 * Math.PI * random.nextInt(-5, 6) - Math.PI / 2;
      double bound = well - draw(0.1, 2.8);
      Problem problem =
          minimize("sin(x)").subjectTo("x <= " + bound).startingAt(bound - draw(0, 0.3)).locally();
      assertThat(problem.solve().x()[0]).as("%s", problem).isCloseTo(bound, within(1e-12));
      double[] lambdas = {0.01, 1, 30, 1e5};
      Sweep sweep = problem.sweep(lambdas);
      for (double lambda : lambdas) {
        double lo = bound;
        double hi = well;
        for (int round = 0; round < 60; round++) {
          double x = (lo + hi) / 2;
          if (Math.cos(x) + lambda * (x - bound) < 0) {
            lo = x;
          } else {
            hi = x;
          }
        }
        assertThat(sweep.x(lambda)[0]).as("%s", problem).isCloseTo(lo, within(1e-10));
        assertThat(problem.penalized(lambda).solve().x()[0]).isCloseTo(lo, within(1e-10));
      }
      assertThat(sweep.table().stringColumn("scope")).containsOnly("local");
      assertThat(sweep.check().verdicts())
          .allMatch(v -> v.finding().name().equals("DOES_NOT_APPLY"));
    }
  }

  @Test
  void aDescentEndsInTheWellThatItStartsIn() {
    for (int trial = 0; trial < 40; trial++) {
      double well = 2 * Math.PI * random.nextInt(-5, 6);
      double start = well + draw(-3, 3);
      Problem problem = minimize("-cos(x) - cos(y)").startingAt(start, draw(-3, 3)).locally();
      assertThat(problem.solve().x())
          .as("from %s", start)
          .containsExactly(new double[] {well, 0}, within(1e-9));
    }
  }

  @Test
  void anObjectiveWithADomainGetsAReport() {
    for (int trial = 0; trial < 5; trial++) {
      double a = trial == 0 ? 20 : draw(-500, 500);
      // Here Πx_λ may lie outside the domain.
      String slanted = "-log(%s - x1 - x2) + 9(x2 - 3)^2 - log(x1 - (%s))".formatted(a + 1, a - 9);
      String bound = "x1 >= " + (a + 0.6);
      for (Problem problem :
          new Problem[] {
            minimize("-log(x1 - (%s)) - log(%s - x1)".formatted(a, a + 1)).subjectTo(bound),
            minimize("sin(x1) - sqrt(x1 - (%s)) - sqrt(%s - x1)".formatted(a, a + 1))
                .subjectTo(bound),
            minimize(slanted).subjectTo(bound),
            minimize(objective(1, x -> -Math.log(x[0] - a) - Math.log(a + 1 - x[0])))
                .subjectTo(bound),
            minimize(opaque(slanted)).subjectTo(bound)
          }) {
        Sweep sweep = problem.sweep(0, 1, 10, 1e4);
        assertThat(sweep.check().violations()).as("%s", problem).isEmpty();
        assertThat(sweep.table().stringColumn("why_missing")).as("%s", problem).containsOnly("");
        assertThat(problem.penalized(10).inexact(1e-3, 1).check().violations()).isEmpty();
      }
    }
  }

  @Test
  void aPointOrAThinLensBreaksNoBoundAndKnowsItsError() {
    for (int trial = 0; trial < 24; trial++) {
      // The ball leaves x = 3s, y = 4s and |z| ≤ half, in numbers that doubles hold exactly.
      double s = Math.scalb(1.0, random.nextInt(-2, 3));
      double radius = 5 * s + (trial % 3 == 0 ? 0 : Math.scalb(s, -random.nextInt(20, 46)));
      double half = Math.sqrt((radius - 5 * s) * (radius + 5 * s));
      double[] target = {s * draw(0, 2.9), s * draw(0, 3.9), s * draw(0.1, 2)};
      Problem problem =
          minimize(distanceTo(target))
              .subjectTo(
                  ball(new double[3], radius),
                  halfSpace(new double[] {-1, 0, 0}, -3 * s),
                  halfSpace(new double[] {0, -1, 0}, -4 * s));
      Outcome optimum = new Engine(problem.model()).minimize();
      assertThat(optimum.status())
          .as("%s: %s", half, optimum.message())
          .isEqualTo(Status.CONVERGED);
      assertThat(Vectors.distance(optimum.x(), new double[] {3 * s, 4 * s, half}))
          .as("half %s", half)
          .isLessThanOrEqualTo(optimum.error());
      assertThat(problem.sweep(Grid.geometric(0.01, 1e8, 6)).check().violations()).isEmpty();
    }
  }
}

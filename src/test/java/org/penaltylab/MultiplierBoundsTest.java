package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.l1Ball;
import static org.penaltylab.PenaltyLab.logspace;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Status;

class MultiplierBoundsTest {
  @Test
  void theMBoundsRaiseNoFalseAlarmAndBecomeEqualities() {
    int reached = 0;
    for (int seed = 1; seed <= 80; seed++) {
      Problem problem = RandomConvexProblems.of(seed);
      int d = problem.dimension();
      Solution best = problem.solve();
      if (seed % 2 == 0 && best.status() == Status.CONVERGED) {
        // Sets through x* leave it where it is, and make its multipliers many.
        double[] a = new Random(seed).doubles(d, -1, 1).toArray();
        double[] centre = Vectors.along(best.x(), -1, a);
        problem =
            seed % 4 == 0
                ? problem.subjectTo(
                    halfSpace(a, Vectors.dot(a, best.x())), ball(centre, Vectors.norm(a)))
                : problem.subjectTo(l1Ball(centre, Arrays.stream(a).map(Math::abs).sum()));
      }
      Check check = problem.sweep(logspace(0.01, 1e14, 17)).check("M");
      assertThat(check.violations()).as("seed %s", seed).isEmpty();
      boolean all =
          Stream.of("M.opt", "M.f", "M.h", "M.low").allMatch(id -> check.tightness(id) > 0.999);
      reached += all ? 1 : 0;
    }
    assertThat(reached).isGreaterThan(65);
  }
}

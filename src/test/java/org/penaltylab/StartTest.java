package org.penaltylab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.penaltylab.PenaltyLab.minimize;

import org.junit.jupiter.api.Test;
import org.penaltylab.solvers.Scope;

class StartTest {
  private static final String TWO_WELLS = "(x^2 - 1)^2 + 0.3x";

  @Test
  void aLocalSolveStaysInTheWellOfItsStart() {
    Problem problem = minimize(TWO_WELLS).startingAt(1.2);
    assertTrue(problem.solve().x()[0] < 0);
    Solution local = problem.locally().subjectTo("x <= 5").searchIn(-3, 3).assumingGamma(1).solve();
    assertEquals(Scope.LOCAL, local.scope());
    double x = local.x()[0];
    assertTrue(x > 0.9);
    assertEquals(0, 4 * x * (x * x - 1) + 0.3, 1e-12);
  }

  @Test
  void theLocalPathOfACubicIsTheRootOfItsQuadratic() {
    Problem problem = minimize("x^3").subjectTo("x >= 1").locally();
    for (double lambda : new double[] {13, 100, 1e4, 1e8}) {
      double root = 2 / (1 + Math.sqrt(1 + 12 / lambda));
      assertEquals(root, problem.penalized(lambda).solve().x()[0], 1e-12);
    }
  }

  @Test
  void aStartFollowsItsVariablesWhenAConstraintBringsAnother() {
    Problem problem = minimize("(y^2 - 1)^2").startingAt(-2).locally().subjectTo("x = 3");
    assertArrayEquals(new double[] {3, -1}, problem.solve().x(), 1e-9);
  }

  @Test
  void aBadStartIsRefusedWithItsCause() {
    assertThrows(IllegalArgumentException.class, () -> minimize(TWO_WELLS).startingAt(1, 2));
    Problem outside = minimize("x - log(x)").startingAt(-1);
    String message = assertThrows(IllegalArgumentException.class, outside::solve).getMessage();
    assertTrue(message.contains("startingAt"), message);
  }
}

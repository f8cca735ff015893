package org.penaltylab.model.curved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.Draws.vec;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.penaltylab.Draws;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.SimpleSet;

class QuadricSetTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** lo ≤ ax² + bxy + cy² + dx + ey ≤ hi. */
  private static Optional<QuadricSet> conic(
      double a, double b, double c, double d, double e, double lo, double hi) {
    return QuadricSet.of(
        new Quadratic(new double[][] {{2 * a, b}, {b, 2 * c}}, vec(d, e), 0), lo, hi);
  }

  private static double[] project(Constraints set, double... x) {
    double[] out = new double[x.length];
    set.project(0, x, out);
    return out;
  }

  /** Where the line x + tv first meets g = level, by the quadratic formula. */
  private static double alongLine(Quadratic g, double level, double[] x, double[] v) {
    double a = Vectors.dot(v, g.matrix().times(v)) / 2;
    double b = Vectors.dot(v, g.gradient(x));
    double c = g.value(x) - level;
    double discriminant = b * b - 4 * a * c;
    return discriminant <= 1e-9
        ? INF
        : Math.abs(2 * c / (Math.abs(b) + Math.sqrt(discriminant))) * Vectors.norm(v);
  }

  /** Small whole numbers make every degenerate quadric, and the hard case, common. */
  @Test
  void noLineThroughThePointMeetsTheQuadricSooner() {
    var draws = new Draws(1);
    int projected = 0;
    for (int trial = 0; trial < 4000; trial++) {
      int d = draws.upTo(4);
      double[][] q = new double[d][d];
      double[] c = new double[d];
      double[] x = new double[d];
      for (int i = 0; i < d; i++) {
        c[i] = draws.upTo(3) - 2;
        x[i] = draws.upTo(5) - 3 + (trial % 2) * Math.pow(10, -draws.upTo(18));
        for (int j = 0; j <= i; j++) {
          q[i][j] = q[j][i] = draws.upTo(3) - 2;
        }
      }
      var g = new Quadratic(q, c, 0);
      double level = (draws.upTo(5) - 3) / 2.0;
      Optional<QuadricSet> set = QuadricSet.of(g, level, level);
      double nearest = INF;
      for (int line = 0; line < 300; line++) {
        nearest = Math.min(nearest, alongLine(g, level, x, draws.vector(d, 1)));
      }
      if (set.isEmpty()) {
        assertThat(nearest).isEqualTo(INF);
        continue;
      }
      double[] z = project(set.get(), x);
      assertThat(g.value(z)).isCloseTo(level, within(2e-14 * (1 + Vectors.dot(z, z))));
      assertThat(Vectors.distance(x, z)).isLessThanOrEqualTo(nearest + 1e-12);
      assertThat(set.get().residual(x)).containsExactly(Vectors.difference(x, z), within(1e-13));
      projected++;
    }
    assertThat(projected).isGreaterThan(3000);
  }

  @Test
  void theHardCaseIsTheLimitOfTheNearlyHardOne() {
    QuadricSet ellipse = conic(1, 0, 4, 0, 0, 1, 1).orElseThrow();
    for (double y : vec(0, 1e-300, 1e-100, 1e-30, 1e-17)) {
      assertThat(project(ellipse, 0.3, y))
          .containsExactly(vec(0.4, Math.sqrt(0.21)), within(1e-15));
    }
    assertThat(project(ellipse, 0.3, -1e-20)[1]).isCloseTo(-Math.sqrt(0.21), within(1e-15));
    assertThat(project(conic(1, 0, 0, 0, -1, 0, 0).orElseThrow(), 0, 2.5))
        .containsExactly(vec(Math.sqrt(2), 2), within(1e-15));
  }

  @Test
  void degenerateQuadricsAreWhatTheyShouldBe() {
    assertThat(conic(1, 0, 1, 0, 0, -INF, -1e-30)).isEmpty();
    assertThat(conic(-1, 2, -1, 0, 0, 1, 2)).isEmpty();
    // (x − 0.1)² + 3(y − 0.7)² ≤ 0, whose constant is not a double.
    QuadricSet point = conic(1, 0, 3, -0.2, -4.2, -INF, -1.48).orElseThrow();
    assertThat(project(point, 5, 5)).containsExactly(vec(0.1, 0.7), within(1e-15));
    QuadricSet line = conic(1, 6, 9, -2, -6, -1, -1).orElseThrow();
    assertThat(line.isConvex()).isTrue();
    assertThat(project(line, 0, 0)).containsExactly(vec(0.1, 0.3), within(1e-15));
    QuadricSet cross = conic(0, 1, 0, -2, -1, -2, -2).orElseThrow();
    assertThat(cross.isConvex()).isFalse();
    assertThat(project(cross, 1 + 1e-9, 2 + 3e-9)).containsExactly(vec(1, 2 + 3e-9), within(4e-15));
    assertThat(project(conic(1, 0, 1, 0, 0, 0, INF).orElseThrow(), 3, 4)).containsExactly(3, 4);
  }

  @Test
  void digitsSurviveExtremeShapesAndPoints() {
    QuadricSet nearParabola = conic(1, 0, 1e-14, 0, -1, -INF, 0).orElseThrow();
    assertThat(project(nearParabola, 3, 0)).containsExactly(vec(1, 1), within(1e-13));
    Constraints far = Ellipsoids.sphere(vec(1e8, 0), 1);
    assertThat(project(far, 1e8 + 3, 4)[1]).isCloseTo(0.8, within(1e-15));
    Constraints needle = Ellipsoids.alongAxes(vec(0, 0), vec(1e6, 1e-6));
    assertThat(project(needle, 0, 1e9)[1]).isCloseTo(1e-6, withinPercentage(1e-12));
    assertThat(project(needle, 1e100, 0)[0]).isCloseTo(1e6, withinPercentage(1e-12));
  }

  @Test
  void aConesProjectionIsInItAndNoPointOfItIsNearer() {
    var draws = new Draws(2);
    int compared = 0;
    for (int trial = 0; trial < 1500; trial++) {
      int d = draws.upTo(3);
      double[][] a = new double[draws.upTo(3)][d];
      double[] b = new double[a.length];
      double[] c = new double[d];
      for (int i = 0; i < a.length * d; i++) {
        a[i / d][i % d] = draws.upTo(3) - 2;
        b[i / d] = draws.upTo(3) - 2;
        c[i % d] = draws.upTo(5) - 3;
      }
      double shift = draws.upTo(5) - 3;
      var g = new ConeFunction(a, b, c, shift);
      Optional<SimpleSet> cone = SecondOrderCone.of(a, b, c, shift);
      double[] x = draws.vector(d, 3);
      double[] z = cone.isEmpty() ? x : project(cone.get(), x);
      assertThat(cone.isEmpty() || g.value(z) <= 1e-13 * (1 + Vectors.norm(z))).isTrue();
      for (int k = 0; k < 200; k++) {
        double[] y = Vectors.along(z, Math.pow(10, 1 - k % 4), draws.vector(d, 1));
        if (g.value(y) < -1e-14) {
          double angle = Vectors.dot(Vectors.difference(x, z), Vectors.difference(y, z));
          assertThat(cone.isPresent() && angle <= 1e-12).isTrue();
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(50_000);
  }

  @Test
  void theSemidefiniteConeClipsEigenvalues() {
    assertThat(project(new SemidefiniteCone(2), 1, 3, 1, 1))
        .containsExactly(vec(1.5, 1.5, 1.5, 1.5), within(1e-15));
  }

  @Test
  void anAffineSpaceTakesRepeatedRowsAndRefusesContradictions() {
    double[][] a = {{1, 1, 0}, {2, 2, 0}, {0, 0, 1e-9}, {0, 0, 0}};
    assertThat(project(new AffineSpace(a, vec(2, 4, 3e-9, 0)), 0, 0, 0))
        .containsExactly(vec(1, 1, 3), within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new AffineSpace(a, vec(2, 4.001, 0, 0)))
        .withMessageContaining("contradict");
  }
}

package org.penaltylab.figures.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Union;
import org.penaltylab.model.UserSet;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.L1Ball;
import org.penaltylab.model.sets.Levels;
import org.penaltylab.model.sets.Simplex;
import org.penaltylab.model.sets.Sparsity;
import org.penaltylab.studies.plane.Feasibility;
import org.penaltylab.studies.plane.Window;

class RegionTest {
  private static final Window WINDOW = Window.cube(2, -2.3, 2.7);

  /** About a pixel. */
  private static final double NEAR = 0.015;

  private static Intersection typed(String... constraints) {
    return Statement.minimizing("x + y").subjectTo(constraints).model().sets();
  }

  private static Intersection built(Constraints... sets) {
    return new Intersection(2, List.of(sets));
  }

  private static double[] of(double... entries) {
    return entries;
  }

  private static double[] ontoRing(double[] x) {
    double radius = Math.hypot(x[0], x[1]);
    double scale = Math.max(1, Math.min(2, radius)) / radius;
    return radius == 0 ? of(1, 0) : of(scale * x[0], scale * x[1]);
  }

  static Stream<Intersection> sets() {
    var union = new Union(List.of(new Ball(of(0, 0), 1), new Box(of(0.5, -2), of(2, 0.2))));
    return Stream.of(
        typed("x + 4y <= 1"),
        typed("x + 0.3y = 1"),
        typed("x + 4y <= 7", "(x - 1.5)^2 + (y - 1)^2 <= 1/3"),
        typed("y <= 0.03x", "y >= 0"),
        typed("x + y = 1", "x^2 + y^2 <= 2"),
        typed("x^2 + 4y^2 <= 1", "y >= x^2 - 0.3"),
        typed("x^2 + y^2 = 2", "y >= x^2"),
        typed("x y >= 1"),
        typed("y = sin(2x)"),
        typed("y <= (1 - x)^3", "x >= 0", "y >= 0.2"),
        built(new L1Ball(of(0.2, 0), 1.5)),
        built(new Simplex(2)),
        built(union),
        built(union, new Ball(of(1, 0), 1.2)),
        built(new Sparsity(2, 1, new int[] {0, 1})),
        built(Levels.integers(of(1, 0.7))),
        built(new UserSet(2, RegionTest::ontoRing, false)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("sets")
  void thePictureHoldsTheSetAndNothingElse(Intersection sets) {
    Region region = Region.of(sets, WINDOW, 128);
    List<Line2D> edges = Geometry.segments(region.shape());
    var random = new Random(1);
    int members = 0;
    for (int trial = 0; trial < 600; trial++) {
      double[] x = of(5 * random.nextDouble() - 2.3, 5 * random.nextDouble() - 2.3);
      if (region.shape().contains(x[0], x[1])) {
        assertThat(Feasibility.violation(sets, x)).isLessThan(NEAR);
      }
      double[] member = alternate(sets, x);
      if (WINDOW.contains(member) && sets.penalty(member) < 1e-16) {
        members++;
        assertThat(
                region.shape().contains(member[0], member[1])
                    || edges.stream().anyMatch(edge -> edge.ptSegDist(member[0], member[1]) < NEAR))
            .as("(%s, %s) is drawn", member[0], member[1])
            .isTrue();
      }
    }
    assertThat(members).isGreaterThan(100);
  }

  private static double[] alternate(Intersection sets, double[] start) {
    double[] x = start;
    for (int step = 0; step < 60; step++) {
      double[] next = new double[2];
      sets.project(step % sets.count(), x, next);
      x = next;
    }
    return x;
  }

  @Test
  void aSinglePointIsADot() {
    for (Intersection sets :
        List.of(
            typed("y = 0", "y = 0.01(x - 1)"), typed("x^2 + y^2 <= 1", "(x - 2)^2 + y^2 <= 1"))) {
      List<double[]> dots = Region.of(sets, WINDOW, 128).dots();
      assertThat(dots).hasSize(1);
      assertThat(dots.get(0)).containsExactly(of(1, 0), within(1e-3));
    }
  }

  @Test
  void setsThatMissEachOtherByLessThanAPixelHaveNoX() {
    assertThat(Region.of(typed("x <= 0", "x >= 3e-5"), WINDOW, 128).isEmpty()).isTrue();
  }

  @Test
  void contoursFollowTheFootOfASteepWall() {
    Field wall =
        Field.sample(WINDOW, 64, x -> 1e6 * Math.pow(Math.max(0, Math.hypot(x[0], x[1]) - 1), 2));
    List<List<double[]>> loops = Contours.loops(wall, 1, 4);
    assertThat(loops).hasSize(1);
    assertThat(loops.get(0))
        .allSatisfy(
            p -> assertThat(Math.hypot(p[0], p[1])).isCloseTo(1.001, within(wall.step() / 16)));
  }

  @Test
  void aCuspIsNeitherFilledNorBridged() {
    var cusp = Region.of(typed("y^2 = x^3"), Window.cube(2, -0.1, 0.2), 40).shape();
    for (double x = 0.01; x < 0.2; x += 0.01) {
      assertThat(cusp.contains(x, 0)).isFalse();
    }
    for (Line2D piece : Geometry.segments(cusp)) {
      double x = (piece.getX1() + piece.getX2()) / 2;
      assertThat(Math.abs(piece.getY1() + piece.getY2()) / 2)
          .isCloseTo(Math.pow(Math.max(0, x), 1.5), within(1e-3));
    }
    assertThat(
            Region.of(typed("y^2 <= x^3"), Window.cube(2, -0.1, 0.2), 40).shape().contains(0.05, 0))
        .isTrue();
  }

  @Test
  void aRefinedFieldFollowsItsFunctionAcrossAWall() {
    ToDoubleFunction<double[]> wall =
        x -> x[0] * x[1] + 1e6 * Math.pow(Math.max(0, x[0] - 1.01), 2);
    Field fine = Field.sample(WINDOW, 40, wall).refined(3);
    for (int i = 0; i < fine.nodes(); i++) {
      double truth = fine.exact(fine.u(i), fine.v(50));
      assertThat(fine.at(i, 50)).isCloseTo(truth, within(1e-9 + 0.05 * Math.abs(truth)));
    }
  }
}

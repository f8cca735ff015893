package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.*;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.figures.results.PlaygroundScene;
import org.penaltylab.figures.results.PlaygroundScene.Frame;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.studies.playground.Grip;
import org.penaltylab.studies.playground.Pose;
import org.penaltylab.studies.playground.Setting;
import org.penaltylab.studies.playground.Units;

/** The kernel's side of a playground; test_browser_playground.py makes the gestures. */
class PlaygroundTest {
  private static Problem readme() {
    return minimize("(x - 2)^2 + 3 (y - 1.5)^2").subjectTo("x + y <= 2", "x^2 + y^2 <= 3");
  }

  private static double[] of(double... entries) {
    return entries;
  }

  private static Pose shift(double u, double v) {
    return new Pose(true, u, v, 0, 1, 1);
  }

  /** Part 0 is f. */
  private static Setting move(Playground playground, int part, Pose pose) {
    Setting old = playground.scene().setting();
    List<Pose> poses = new ArrayList<>(old.poses());
    poses.set(part, pose);
    var setting = new Setting(poses, old.lambda(), old.penalty(), false, 0, List.of(), 0);
    playground.scene().move(setting);
    return setting;
  }

  static Stream<Problem> withFormulas() {
    return Stream.of(
        minimize("(x - 2)^2 + y^2").subjectTo("x + i y/4 <= 1 + i^2/16 for i in 1..14"),
        maximize("3x + 5y").subjectTo("wood: x <= 4", "3x + 2y <= 18", "x, y >= 0"),
        minimize("|x - 1| + max(y, -2y) + x^2/3").subjectTo("-1 <= x - y <= 0.5", "y >= x^2 - 0.3"),
        minimize("x log(x) + 2^y + 1/(1 + y)").subjectTo("x >= 0.5", "y >= -0.5", "x y <= 4"),
        problem(
                "minimize ||A x - b||^2",
                Map.of("A", new double[][] {{1, 2}, {0, 1}}, "b", of(3, 1)))
            .subjectTo("||x||_inf <= 0.5", "||x|| <= 0.6", "||x||_1 <= 0.9"),
        minimize(distanceTo(of(2, 1))).subjectTo(simplex(2)),
        minimize("(x^2 - 1)^2").subjectTo("x <= -1.5 or x >= 1.3", "x in {-2, 1.5, 3}"),
        minimize(quadratic(new double[][] {{2, 1}, {1, 3}}, of(-4, -4)))
            .subjectTo(
                box(of(-1, -1), of(1, 0.5)),
                l1Ball(of(0, 0), 1.2),
                ball(of(0, 0.1), 1),
                ellipsoid(of(0, 0), of(2, 1)),
                halfSpaces(new double[][] {{1, -1}, {Math.PI, 1}}, of(0.4, 2))));
  }

  static Stream<Problem> withoutFormulas() {
    return Stream.of(
        maximize(objective(2, x -> -Math.cosh(x[0] - 2) - x[1] * x[1]))
            .subjectTo(set(2, x -> of(Math.min(x[0], 1), x[1])), simplex(2))
            .locally(),
        minimize("(x - 2.3)^2").subjectTo("x integer"),
        minimize(distanceTo(of(2, 1)))
            .subjectTo(family(13, j -> set(2, x -> of(Math.min(x[0], 1 + (double) j), x[1])))));
  }

  /** Gives each part a pose that its handles allow, and returns the maps of the unit square. */
  private static List<AffineTransform> shake(Playground playground) throws Exception {
    var random = new Random(1);
    var board = playground.scene().board();
    List<Grip> grips = new ArrayList<>(List.of(board.objectiveGrip()));
    board.parts().forEach(part -> grips.add(part.grip()));
    List<AffineTransform> maps = new ArrayList<>();
    for (Grip grip : grips) {
      var gestures = grip.handles().stream().map(Grip.Handle::gesture).toList();
      double stretch =
          gestures.contains(Grip.Gesture.GROW) || gestures.contains(Grip.Gesture.SIDE) ? 1.2 : 1;
      var pose =
          new Pose(
              true,
              random.nextDouble(0.02, 0.06),
              board.units().dimension() == 1 ? 0 : random.nextDouble(-0.06, -0.02),
              gestures.contains(Grip.Gesture.TURN) ? 0.2 : 0,
              stretch,
              stretch);
      move(playground, maps.size(), pose);
      maps.add(grip.transform(pose));
      maps.get(maps.size() - 1).concatenate(grip.transform(Pose.AS_STATED).createInverse());
    }
    return maps;
  }

  private static double[] image(Units units, AffineTransform map, double[] x) {
    double[] place = units.place(x);
    Point2D moved = map.transform(new Point2D.Double(place[0], place[1]), null);
    return units.point(moved.getX(), moved.getY());
  }

  /** After a shake, the problem is what the hand made, and its solution is what is drawn. */
  private static void assertFollowsTheHand(Problem stated, Playground playground) throws Exception {
    assertThat(playground.problem()).isSameAs(stated);
    List<AffineTransform> maps = shake(playground);
    PlaygroundScene scene = playground.scene();
    Units units = scene.board().units();
    Problem moved = playground.problem();
    assertThat(moved.sets()).isEqualTo(stated.sets());
    assertThat(moved.variables()).isEqualTo(stated.variables());

    // The sets' nearest points go where the browser takes the outline, but for the rounding.
    var random = new Random(2);
    for (long j = 0; j < stated.sets(); j++) {
      AffineTransform map = maps.get(1 + scene.arrangement().partOf(j));
      for (int trial = 0; trial < 10; trial++) {
        double[] x = units.point(random.nextDouble(), random.nextDouble());
        double[] nearest = new double[x.length];
        stated.model().sets().project(j, x, nearest);
        double[] now = new double[x.length];
        double[] outside = image(units, map, x);
        moved.model().sets().project(j, outside, now);
        assertThat(Vectors.distance(now, image(units, map, nearest)))
            .isLessThan(0.012 * units.width());
      }
    }

    scene.frame(scene.setting(), true);
    var drawn = scene.frame(scene.setting(), false).position().solved().optimum();
    assertThat(drawn.status()).isEqualTo(moved.solve().status());
    assertThat(drawn.x()).containsExactly(moved.solve().x(), within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("withFormulas")
  void formulasFollowTheHandAndTheirTextIsReadAsTheProblem(Problem stated) throws Exception {
    Playground playground = stated.playground();
    assertSame(problem(playground.toString()), stated, playground);
    assertFollowsTheHand(stated, playground);
    assertSame(problem(playground.toString()), playground.problem(), playground);
    assertThat(playground.toString()).doesNotContainPattern("\\d{9}.*[<>≤≥]|[<>≤≥].*\\d{9}");
  }

  @Test
  void anOutlineKeepsTheBranchesOfASetApart() {
    var scene = minimize("x^2 + y^2").subjectTo("x y^2 >= 20", "x <= 60").playground().scene();
    var toUnits = scene.board().parts().get(0).grip().transform(Pose.AS_STATED);
    var outline = toUnits.createTransformedShape(scene.picture().outline(0));
    var random = new Random(4);
    for (int trial = 0; trial < 2000; trial++) {
      double u = random.nextDouble();
      double v = random.nextDouble();
      double[] x = scene.board().units().point(u, v);
      double g = x[0] * x[1] * x[1];
      if (g < 0 ? x[0] < -0.5 : g < 10 || g > 40) {
        assertThat(outline.contains(u, v)).as("at (%s, %s)", x[0], x[1]).isEqualTo(g > 20);
      }
    }
  }

  private static void assertSame(Problem read, Problem meant, Playground playground) {
    assertThat(read.notes()).isEmpty();
    assertThat(read.sets()).isEqualTo(meant.sets());
    var random = new Random(3);
    for (int trial = 0; trial < 10; trial++) {
      double[] x =
          playground.scene().board().units().point(random.nextDouble(), random.nextDouble());
      assertThat(read.h(x)).as(playground.toString()).isCloseTo(meant.h(x), within(1e-9));
      assertThat(read.f(x)).as(playground.toString()).isCloseTo(meant.f(x), within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource("withoutFormulas")
  void otherPartsFollowTheHandAndTheirTextIsRefused(Problem stated) throws Exception {
    Playground playground = stated.playground();
    assertFollowsTheHand(stated, playground);
    assertThat(playground.toString()).contains("«", "shifted by");
    assertThatIllegalArgumentException().isThrownBy(() -> problem(playground.toString()));
  }

  @Test
  void numbersAreRoundedAndTheRestKeepsItsDigits() {
    Playground playground =
        minimize("(x - 2)^2 + 3 (y - 1.5)^2")
            .subjectTo("wood: x + y <= 2", "(x - 1.5)^2 + y^2 <= 1/3", "x >= 0")
            .searchIn(-1, 4)
            .playground();
    move(playground, 0, shift(0.1001, 0));
    move(playground, 1, shift(0.0203, 0));
    move(playground, 2, shift(0, -0.0503));
    move(playground, 3, new Pose(false, 0, 0, 0, 1, 1));
    assertThat(playground.toString())
        .isEqualTo(
            """
            minimize (x − 2.5)² + 3(y − 1.5)²
            subject to
              wood: x + y ≤ 2.1
              (x − 1.5)² + (y + 0.25)² ≤ 1/3
              # off: x ≥ 0
            search in [-1, 4]""");
    assertThat(playground.problem().sets()).isEqualTo(2);
  }

  @Test
  void aMinimiserIsCalledLocalUntilItIsSearchedFor() {
    Playground playground =
        minimize("(x^2 - 1)^2").subjectTo("-1.5 <= x <= 0.5").searchIn(-2, 2).playground();
    // The other well comes into the set, and the first leaves it.
    Setting setting = move(playground, 1, shift(0.2, 0));
    Frame hurried = playground.scene().frame(setting, true);
    assertThat(hurried.position().solved().optimum().x()[0]).isCloseTo(-0.7, within(1e-9));
    assertThat(hurried.picture().alt()).contains("local");
    Frame settled = playground.scene().frame(setting, false);
    assertThat(settled.position().solved().optimum().x()[0]).isCloseTo(1, within(1e-9));
    assertThat(settled.position().solved().optimum().scope()).isEqualTo(Scope.GLOBAL);
    assertThat(settled.picture().alt()).doesNotContain("local");
  }

  @Test
  void everyPenaltyAndMethodIsDrawnWhetherTheSetsMeetOrNot() {
    Playground playground = readme().playground();
    Rectangle2D plot =
        playground.scene().frame(playground.scene().setting(), false).picture().area();
    for (Pose line : List.of(shift(-0.05, 0), shift(-0.5, -0.5))) {
      Setting moved = move(playground, 1, line);
      for (int k = 0; k < playground.scene().board().methods().size(); k++) {
        PenaltyKind penalty = List.of(PenaltyKind.values()).get(k / 3);
        var setting = new Setting(moved.poses(), 3, penalty, k % 2 == 0, k, List.of(0.9, 0.2), 2);
        for (boolean hurried : List.of(true, false)) {
          Frame frame = playground.scene().frame(setting, hurried);
          assertThat(frame.position().solved().optimum().status())
              .isEqualTo(line.v() == 0 ? Status.CONVERGED : Status.INFEASIBLE);
          assertThat(frame.picture().area()).as("The plot stays under the hand.").isEqualTo(plot);
          assertThat(frame.position().run().orElseThrow().steps()).isNotEmpty();
        }
      }
    }
  }

  @Test
  void aGammaThatWasGivenGoesWhenASetMoves() {
    Playground playground = readme().assumingGamma(0.2).playground();
    move(playground, 0, shift(0.1, 0));
    assertThat(playground.problem().model().assumptions().gamma()).hasValue(0.2);
    move(playground, 1, shift(0.1, 0));
    assertThat(playground.problem().model().assumptions().gamma()).isEmpty();
  }

  @Test
  void threeVariablesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize("x^2 + y^2 + z^2").playground())
        .withMessageContaining("one or two variables");
  }
}

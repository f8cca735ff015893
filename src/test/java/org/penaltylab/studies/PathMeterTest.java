package org.penaltylab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.Draws.vec;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.Draws;
import org.penaltylab.linalg.Grid;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.UserObjective;
import org.penaltylab.model.UserSet;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.Quantity;

class PathMeterTest {
  private static final List<Quantity> SIX = List.of(Quantity.values());

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  /** Odd seeds hide the same problem behind lambdas, so that the engine knows less of it. */
  @ParameterizedTest
  @MethodSource("seeds")
  void everyValueLiesWithinItsErrorOfTheExactOne(int seed) {
    var draws = new Draws(seed);
    int d = 1 + draws.upTo(3);
    double[][] q = draws.definite(d, Math.pow(10, draws.between(-4, 0)));
    double[] c = draws.vector(d, 10);
    double[][] a = draws.matrix(draws.upTo(5), d);
    double[] inside = draws.vector(d, 2);
    int equalities = Math.min(draws.upTo(d) - 1, a.length);
    double[] hi = new double[a.length];
    double[] lo = new double[a.length];
    Arrays.setAll(
        hi, j -> Vectors.dot(a[j], inside) + (j < equalities ? 0 : draws.between(0, 0.5)));
    Arrays.setAll(lo, j -> j < equalities ? hi[j] : Double.NEGATIVE_INFINITY);
    var exact = new ExactQuadratic(q, c, a, hi, equalities);
    Model plain = Model.of(new Quadratic(q, c, 0), List.of(Slabs.of(a, lo, hi)));
    Model model = seed % 2 == 0 ? plain : hidden(plain, seed % 8);

    for (PathPoint point : new PathMeter(model).sweep(Grid.geometric(0.01, 1e12, 8)).points()) {
      double[] truth = exact.quantities(point.lambda());
      double distToSetSq = truth[4];
      for (int k = 0; k < truth.length; k++) {
        Quantity quantity = SIX.get(k);
        Measured measured = point.get(quantity);
        double expected = truth[k];
        String where =
            "seed %s, %s at λ = %s: %s"
                .formatted(seed, quantity, point.lambda(), point.penalized().message());
        assertThat(measured.value())
            .as(where)
            .isCloseTo(expected, within(measured.error() + 1e-35));
        // Four digits need x_λ to lie more than nine digits of its own size away from X.
        boolean resolved = distToSetSq > Math.pow(1e-9 * Vectors.norm(point.penalized().x()), 2);
        if (seed % 2 == 0 && resolved && Math.abs(expected) > 1e-35) {
          assertThat(measured.value())
              .as(where)
              .isCloseTo(expected, within(1e-4 * Math.abs(expected)));
          assertThat(measured.isSignal()).as(where).isTrue();
        }
      }
    }
  }

  private static Model hidden(Model model, int way) {
    Objective f = model.objective();
    int d = f.dimension();
    if (way == 1) {
      return Model.of(
          f,
          IntStream.range(0, (int) model.sets().count())
              .mapToObj(j -> asLambda(model.sets().member(j)))
              .toList());
    }
    Model hidden =
        Model.of(
            new UserObjective(d, f::value, way == 3 ? null : f::gradient), model.sets().families());
    return way == 7 ? hidden : hidden.assuming(hidden.assumptions().withConvexity());
  }

  private static Constraints asLambda(Constraints set) {
    return new UserSet(
        set.dimension(),
        x -> {
          double[] projection = new double[x.length];
          set.project(0, x, projection);
          return projection;
        },
        true);
  }

  /** From (3, 4) to the unit disc, beside an idle set: x_λ lies on the ray, 4/(1 + λ/2) outside. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 1e3, 1e6, 1e9})
  void aBallMatchesItsClosedForm(double lambda) {
    var model =
        Model.of(
            new Distance(vec(3, 4)), List.of(new Ball(vec(0, 0), 1), Slabs.of(vec(1, 0), -9, 9)));
    PathPoint point = new PathMeter(model).at(lambda);
    double outside = 4 / (1 + lambda / 2);
    double gap = outside * (4 - outside / 2);
    double h = outside * outside / 4;
    double[] truth = {gap - lambda * h, gap, h, outside * outside, outside * outside, 0};
    for (int k = 0; k < truth.length; k++) {
      Measured measured = point.get(SIX.get(k));
      double expected = truth[k];
      assertThat(measured.value()).isCloseTo(expected, within(measured.error() + 1e-15 * expected));
      assertThat(measured.error()).isLessThan(1e-4 * expected + 1e-24);
    }
  }

  /** For (x + y)²/2 under x + y ≥ 1 and an idle set, 1 − (x + y) is 1/(1 + λ/4) at any x_λ. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e4, 1e8})
  void aLineOfMinimisersCostsNoDigits(double lambda) {
    double inf = Double.POSITIVE_INFINITY;
    var f = new Quadratic(new double[][] {{1, 1}, {1, 1}}, vec(0, 0), 0);
    var model = Model.of(f, List.of(Slabs.of(vec(1, 1), 1, inf), Slabs.of(vec(1, 0), -inf, 7)));
    Measured h = new PathMeter(model).at(lambda).get(Quantity.H);
    assertThat(h.value()).isCloseTo(Math.pow(1 + lambda / 4, -2) / 8, within(h.error()));
    assertThat(h.error()).isLessThan(1e-5 * h.value());
  }

  /** Every x_λ projects on the apex, which the multipliers of a thin wedge approach slowly. */
  @ParameterizedTest
  @CsvSource({"1e-3, 0", "1e-5, 0", "1e-7, 0", "1e-3, 0.7", "1e-5, 0.7", "1e-6, 2"})
  void aThinWedgeKeepsItsApex(double opening, double turn) {
    double[][] a = {
      {-Math.sin(turn + opening), Math.cos(turn + opening)},
      {Math.sin(turn - opening), -Math.cos(turn - opening)}
    };
    double inf = Double.POSITIVE_INFINITY;
    var model =
        Model.of(
            new Distance(vec(-Math.cos(turn), -Math.sin(turn))),
            List.of(Slabs.of(a, vec(-inf, -inf), vec(0, 0))));
    for (PathPoint point : new PathMeter(model).sweep(Grid.geometric(0.01, 1e9, 12)).points()) {
      Measured gap = point.get(Quantity.PROJECTED_GAP);
      assertThat(gap.value()).isCloseTo(0, within(gap.error()));
      assertThat(gap.error()).isLessThan(1e-7);
    }
  }

  @Test
  void aFeasibleMinimiserLeavesNoSignal() {
    var draws = new Draws(5);
    var f = new Quadratic(draws.definite(3, 0.1), draws.vector(3, 1), 0);
    var path = new PathMeter(Model.of(f, List.of(new Ball(new double[3], 1e3)))).sweep(1, 1e3, 1e6);
    assertThat(path.gradientNorm().isSignal()).isFalse();
    assertThat(path.points())
        .allSatisfy(
            point -> assertThat(point.values().values()).hasSize(6).noneMatch(Measured::isSignal));
  }

  @Test
  void pointsComeInTheOrderGiven() {
    var meter = new PathMeter(Model.of(new Distance(vec(0)), List.of(Slabs.of(vec(1), 1, 2))));
    assertThat(meter.sweep(3, 0, 9, 3).points())
        .map(point -> point.penalized().x()[0])
        .zipSatisfy(
            List.of(0.75, 0.0, 0.9, 0.75),
            (x, expected) -> assertThat(x).isCloseTo(expected, within(1e-15)));
  }
}

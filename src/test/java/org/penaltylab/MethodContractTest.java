package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.box;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.family;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.leastSquares;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.syntheticClassification;
import static org.penaltylab.PenaltyLab.syntheticRegression;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.methods.Epapd;
import org.penaltylab.solvers.methods.IncreasingPenalty;
import org.penaltylab.solvers.methods.MethodDescriptor;
import org.penaltylab.solvers.methods.MethodSpec;
import org.penaltylab.solvers.methods.Methods;
import org.penaltylab.solvers.methods.Trait;

/** What every method, and every method inside every other, has to do. */
class MethodContractTest {
  private static final double LAMBDA = 3;

  static List<Method> methods() {
    List<Method> all = new ArrayList<>();
    for (MethodDescriptor outer : Methods.ALL) {
      if (!outer.has(Trait.WRAPS)) {
        all.add(Method.of(outer));
      }
      for (MethodDescriptor inner : Methods.ALL) {
        if (outer.canRun(inner)) {
          all.add(Method.around(outer, Method.of(inner)));
        }
      }
    }
    return all;
  }

  private static Problem small() {
    return minimize(logistic(syntheticClassification(30, 6, 1)).l2(0.2))
        .subjectTo(randomLinear(5, 6, 12345));
  }

  private static List<Problem> problems() {
    double[][] q = {{2, 0.5, 0}, {0.5, 1, 0.2}, {0, 0.2, 1.5}};
    return List.of(
        small(),
        minimize(leastSquares(syntheticRegression(25, 3, 2)))
            .subjectTo(ball(new double[] {1, 1, 1}, 1), halfSpace(new double[] {1, 0, 0}, 0.6)),
        minimize(quadratic(q, new double[] {-3, 2, -4}))
            .subjectTo(box(new double[] {0, 0, 0}, new double[] {1, 1, 1})),
        minimize(distanceTo(new double[] {2, -1, 3})).subjectTo(randomLinear(4, 3, 54321)),
        minimize(distanceTo(new double[] {2, -1})),
        minimize(distanceTo(new double[] {3, 1}))
            .subjectTo(
                family(
                    3,
                    j ->
                        j == 0
                            ? ball(new double[2], 1.2)
                            : halfSpace(new double[] {1, 1 - (double) j}, 1))),
        minimize("(x - 2)^4 + x^2 + exp(y) + y^2").subjectTo("x + y >= 2", "x - y <= 0.5"));
  }

  /** SGD's noise, a growing penalty and the primal-dual method give only sublinear rates. */
  private static boolean isSublinear(MethodSpec spec) {
    return spec.base().has(Trait.NOISY)
        || spec.descriptor().equals(IncreasingPenalty.DESCRIPTOR)
        || spec.descriptor().equals(Epapd.DESCRIPTOR);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void findsWhatTheExactEngineFinds(Method method) {
    MethodSpec spec = Method.specOf(method);
    for (Problem problem : problems()) {
      boolean penalized = spec.descriptor().has(Trait.FIXED_PENALTY);
      boolean projectsSlowly = spec.descriptor().has(Trait.PROJECTS) && isSublinear(spec);
      Method limited = method.epochs(projectsSlowly ? 200 : 10_000);
      Solution exact = penalized ? problem.penalized(LAMBDA).solve() : problem.solve();
      Solution found =
          penalized ? problem.penalized(LAMBDA).solve(limited) : problem.solve(limited);
      double error = Vectors.distance(found.x(), exact.x()) / Vectors.norm(exact.x());

      assertThat(found.status())
          .as("%s: %s", problem, found.message())
          .isIn(Status.CONVERGED, isSublinear(spec) ? Status.LIMIT_REACHED : Status.CONVERGED);
      assertThat(error)
          .as("%s", problem)
          .isLessThan(found.status() == Status.CONVERGED ? 1e-7 : 0.1);
      assertThat(found.objective()).isCloseTo(problem.f(found.x()), within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aSeedRepeatsARunBitForBit(Method method) {
    double[] first = small().solve(method.epochs(4).seed(7)).x();
    double[] other = small().solve(method.epochs(4).seed(8)).x();

    assertThat(small().solve(method.epochs(4).seed(7)).x()).containsExactly(first);
    assertThat(Vectors.distance(first, other) > 0).isEqualTo(Method.specOf(method).isRandom());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aShortRunSaysThatItReachedItsLimit(Method method) {
    Solution solution = small().solve(method.epochs(2));

    assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(solution.message()).contains("2 epochs", ".epochs(");
    assertThat(solution.trace().doubleColumn("epochs").asDoubleArray()).containsExactly(0, 1, 2);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aHugeStepDivergesAtOnceAndKeepsAFiniteIterate(Method method) {
    Problem steep =
        minimize(leastSquares(syntheticClassification(30, 6, 1)))
            .subjectTo(randomLinear(3, 6, 12345));
    Solution solution = steep.solve(method.step(1e4).epochs(1_000_000));

    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.DIVERGED);
    assertThat(solution.message()).contains("smaller step");
    assertThat(Vectors.isFinite(solution.x())).isTrue();
    assertThat(solution.trace().doubleColumn("epochs").max()).isLessThan(20);
    assertThat(solution.trace().doubleColumn("objective").max()).isEqualTo(solution.objective());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void setsWithoutACommonPointNeverConverge(Method method) {
    Problem problem = minimize("x^2 / 2").subjectTo("x >= 3", "x <= 1");
    boolean projects = Method.specOf(method).descriptor().has(Trait.PROJECTS);

    assertThat(problem.solve(method.epochs(2000)).status())
        .isEqualTo(projects ? Status.INFEASIBLE : Status.LIMIT_REACHED);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anUnboundedProblemNeverConverges(Method method) {
    Problem problem = minimize("-x").subjectTo("x - y <= 1");

    assertThat(problem.solve(method.epochs(2000)).status()).isNotEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anInterruptStopsIt(Method method) {
    Problem problem = small();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> problem.solve(method)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}

package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.*;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.data.Dataset;
import org.penaltylab.model.Objective;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class InterceptTest {
  /** The feature has mean 0 and variance 1, so the slope is 2/(1 + ℓ) and the intercept is 10. */
  private static final Dataset LINE =
      dataset(new double[][] {{-1}, {1}, {-1}, {1}}, new double[] {7, 12, 9, 12}).withIntercept();

  @Test
  void theRidgeSparesTheIntercept() {
    Objective f = leastSquares(LINE.standardized()).l2(3);
    assertThat(minimize(f).solve().x()).containsExactly(new double[] {0.5, 10}, within(1e-10));
    assertThat(f.smoothness().orElseThrow().value()).isCloseTo(4, within(1e-12));
    assertThat(f.strongConvexity().orElseThrow().value()).isCloseTo(1, within(1e-12));
    assertThat(LINE.withIntercept().features()).isEqualTo(2);
  }

  @Test
  void aLogisticFitIsNotStronglyConvexAlongItsIntercept() {
    Dataset data = dataset(new double[][] {{0}, {0}, {0}, {0}}, new double[] {1, 1, 1, 0});
    Objective f = logistic(data.withIntercept()).l2(5);
    assertThat(minimize(f).solve().x()[1]).isCloseTo(Math.log(3), within(1e-9));
    assertThat(f.strongConvexity().orElseThrow().value()).isZero();
    assertThat(f.smoothness().orElseThrow().value()).isCloseTo(5, within(1e-12));
  }

  @Test
  void aFitShowsItsWeightsByName() {
    Table table =
        Table.create(
            "t",
            DoubleColumn.create("<b>size", -1, 1, -1, 1),
            DoubleColumn.create("y", 7, 12, 9, 12));
    Solution fit = minimize(leastSquares(dataset(table, "y").withIntercept())).solve();
    assertThat(fit.weights().stringColumn("feature").asList())
        .containsExactly("<b>size", "intercept");
    assertThat(fit.weights().doubleColumn("weight").asDoubleArray()).containsExactly(fit.x());
    assertThat(fit.toString()).endsWith("Weights: <b>size = 2, intercept = 10.");
    assertThat(fit.view().toString())
        .contains("&lt;b&gt;size", "intercept")
        .doesNotContain("<b>size");
  }

  @Test
  void aFitThatIsWorseThanTheMeanHintsAtTheIntercept() {
    double[][] samples = {{-1}, {1}, {-1}, {1}};
    Solution poor = minimize(leastSquares(dataset(samples, LINE.labels()))).solve();
    assertThat(poor.toString()).contains("50.25", "2.25", "withIntercept()");
    assertThat(poor.view().toString()).contains("withIntercept()");
    Solution good = minimize(leastSquares(dataset(samples, new double[] {-3, 2, -1, 2}))).solve();
    assertThat(good.toString()).doesNotContain("ntercept");
  }

  static Stream<Method> methods() {
    return Stream.concat(
        Stream.of(
                sgd(),
                gradientDescent(),
                nesterov(),
                svrg(),
                sarah(),
                saga(),
                katyusha(),
                shiftedSets(saga()))
            .map(method -> method.penalty(1)),
        Stream.of(sppg(), epapd(), projected(svrg()), increasingPenalty(svrg())));
  }

  /** Sparse rows keep an iterate in two parts, and dense ones do not. */
  @ParameterizedTest
  @MethodSource("methods")
  void everyMethodSparesTheIntercept(Method method) {
    for (int features : new int[] {3, 60}) {
      double[][] samples = new double[120][features];
      double[] labels = new double[samples.length];
      for (int i = 0; i < samples.length; i++) {
        samples[i][i % features] = 1;
        labels[i] = 10 + Math.sin(i);
      }
      Problem problem =
          minimize(leastSquares(dataset(samples, labels).withIntercept()).l2(1))
              .subjectTo("x1 <= 5");
      double[] exact = problem.solve().x();
      assertThat(exact[features]).isCloseTo(10, within(0.1));
      assertThat(problem.solve(method.epochs(400)).x()).containsExactly(exact, within(0.02));
    }
  }
}

package org.penaltylab.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.Simplex;

class ExactRegularityTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final Ball DISC = new Ball(of(0, 0), 1);

  private static double[] of(double... entries) {
    return entries;
  }

  private static Optional<Constant> gamma(Constraints... sets) {
    return ExactRegularity.of(new Intersection(sets[0].dimension(), List.of(sets)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-10, 1e-4, 0.3, 1, Math.PI / 2})
  void twoLinesAtAnAngleWhateverTheirScale(double angle) {
    Constant gamma =
        gamma(
                Slabs.of(of(0, 1e9), 0, 0),
                Slabs.of(of(-1e-9 * Math.sin(angle), 1e-9 * Math.cos(angle)), 0, 0))
            .orElseThrow();
    assertThat(gamma.origin()).isEqualTo(Origin.EXACT);
    assertThat(gamma.value()).isCloseTo(Math.pow(Math.sin(angle / 2), 2), withinPercentage(1e-3));
  }

  @Test
  void repeatedAndZeroRowsCountInTheMean() {
    double[][] rows = {{1, 0, 0}, {3, 0, 0}, {0, 2, 0}, {0, 0, 0}};
    assertThat(gamma(Slabs.of(rows, new double[4], new double[4])).orElseThrow().value())
        .isCloseTo(0.25, within(1e-14));
  }

  @Test
  void oneSetOrCopiesOfItGiveOne() {
    assertThat(gamma(DISC).orElseThrow().value()).isEqualTo(1);
    assertThat(gamma(DISC, new Ball(of(0, 0), 1)).orElseThrow())
        .returns(1.0, Constant::value)
        .returns(Origin.EXACT, Constant::origin);
  }

  @Test
  void aSetInsideAllOthersGivesItsShare() {
    Constraints box = new Box(of(-1, -2), of(1, INF));
    Constraints half = Slabs.of(of(1, 1), -INF, 2);
    assertThat(gamma(box, half, DISC, new Ball(of(1, 0), 3)).orElseThrow())
        .returns(0.25, Constant::value)
        .returns(Origin.SAFE_BOUND, Constant::origin);
    assertThat(gamma(new Simplex(2), DISC, half).orElseThrow().value()).isEqualTo(1.0 / 3);
    assertThat(gamma(half, Slabs.of(of(-2, -2), -1, INF)).orElseThrow().value()).isEqualTo(0.5);
  }

  @Test
  void setsThatCrossHaveNoFormula() {
    assertThat(gamma(DISC, Slabs.of(of(1, 1), -INF, 1))).isEmpty();
    assertThat(gamma(DISC, new Ball(of(1.999999, 0), 1))).isEmpty();
    assertThat(gamma(Slabs.of(of(1, 0), 0, 0), Slabs.of(of(1, 1), -INF, 0))).isEmpty();
  }

  @Test
  void aBallThatOnlyTouchesHasNoRegularity() {
    Ball touching = new Ball(of(0.3 * 3, 0.4 * 3), 0.5);
    assertThat(gamma(DISC, touching).orElseThrow())
        .returns(0.0, Constant::value)
        .extracting(Constant::how)
        .asString()
        .contains("regularity fails", "(0.6, 0.8)");
    assertThat(
            gamma(Slabs.of(of(0, 1), 1, INF), DISC, new Ball(of(5, 5), 50)).orElseThrow().value())
        .isZero();
  }

  @Test
  void aThirdSetAcrossTheTangentRestoresRegularity() {
    assertThat(gamma(DISC, new Ball(of(2, 0), 1), Slabs.of(of(0, 1), 0, 0))).isEmpty();
  }
}

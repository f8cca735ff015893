package org.penaltylab.solvers.methods.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.RandomSlabs;

class SetDistributionTest {
  private static final int SETS = 40;
  private static final int DRAWS = 400_000;

  private final Model model =
      Model.of(
          new Distance(new double[] {1, 2, 3}),
          List.of(RandomSlabs.draw(SETS - 1, 3, 4242), new Ball(new double[3], 1)));
  private final double[] x = {2, -1, 0.5};

  private static SetDistribution favouring(int... sets) {
    var important = new BitSet();
    Arrays.stream(sets).forEach(important::set);
    return new SetDistribution(SETS, important, 0.5);
  }

  @Test
  void drawsHaveTheStatedProbabilities() {
    SetDistribution distribution = favouring(3, 39);
    var draws = new DrawStream(5, 1, SETS);
    double[] seen = new double[SETS];
    for (int k = 0; k < DRAWS; k++) {
      seen[(int) distribution.draw(draws)] += 1.0 / DRAWS;
    }

    for (int j = 0; j < SETS; j++) {
      double p = 0.5 / SETS + (j == 3 || j == 39 ? 0.25 : 0);
      assertThat(distribution.probability(j)).isCloseTo(p, within(1e-16));
      assertThat(seen[j]).isCloseTo(p, within(5 * Math.sqrt(p / DRAWS)));
    }
  }

  /** The exact expectation: the drawn gradient of each set, times its probability. */
  private double[] expectedGradient(SparseOracle oracle, SetDistribution distribution) {
    var seen = new BitSet();
    double[] mean = model.objective().gradient(x);
    oracle.lambda = 7;
    while (seen.cardinality() < SETS) {
      oracle.draw();
      int j = (int) oracle.takeDrawnSet();
      if (!seen.get(j)) {
        seen.set(j);
        oracle.gradientAt(new Iterate(x.clone()));
        oracle.addHeld(distribution.probability(j), mean);
      }
    }
    return mean;
  }

  @Test
  void theDrawnGradientIsUnbiasedForThePapersPenalty() {
    var oracle = new SparseOracle(model.objective(), model.sets(), 1);
    oracle.drawSetsFrom(favouring(0, 7, 39));
    double[] penaltyGradient = new double[3];
    model.sets().penalty(x, penaltyGradient);

    assertThat(expectedGradient(oracle, favouring(0, 7, 39)))
        .containsExactly(
            Vectors.along(model.objective().gradient(x), 7, penaltyGradient), within(1e-13));
  }

  @Test
  void theDrawnGradientIsUnbiasedForAWeightedPenalty() {
    SetDistribution weights = favouring(0, 7, 39);
    var oracle = new SparseOracle(model.objective(), model.sets(), 1);
    oracle.weighSetsBy(weights);
    double[] expected = model.objective().gradient(x);
    for (int j = 0; j < SETS; j++) {
      model.sets().member(j).addResidual(0, x, 7 * weights.probability(j), expected);
    }

    assertThat(expectedGradient(oracle, weights)).containsExactly(expected, within(1e-13));
    double[] full = new double[3];
    oracle.writeGradient(new Iterate(x.clone()), full);
    assertThat(full).containsExactly(expected, within(1e-13));
  }
}

package org.penaltylab.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class KktSystemTest {
  private static Rows randomRows(Random random, int count, int d) {
    var builder = new RowsBuilder();
    for (int j = 0; j < count; j++) {
      int length = Math.min(d, random.nextInt(20) == 0 ? random.nextInt(d + 1) : random.nextInt(7));
      random
          .ints(0, d)
          .distinct()
          .limit(length)
          .sorted()
          .forEach(i -> builder.add(i, random.nextGaussian()));
      builder.endRow();
    }
    return builder.build(d);
  }

  @RepeatedTest(30)
  void everyFactorisationSolvesBothEquations(RepetitionInfo info) {
    var random = new Random(info.getCurrentRepetition());
    int d = 1 + random.nextInt(250);
    Rows rows = randomRows(random, random.nextInt(2 * d), d);
    var hessian = new Curvature(d);
    hessian.addGram(randomRows(random, d / 4, d), random.doubles(d / 4).toArray());
    for (KktSystem system :
        List.of(
            new DenseKkt(hessian, rows),
            SparseKkt.plan(hessian, rows, true, 1e12).orElseThrow(),
            SparseKkt.plan(hessian, rows, false, 1e12).orElseThrow())) {
      for (int again = 0; again < 2; again++) {
        double[] weights = random.doubles(rows.count()).map(u -> u < 0.3 ? 0 : 10 * u).toArray();
        assertThat(system.factor(0.1, weights)).isTrue();
        double[] b = random.doubles(d).toArray();
        double[] r = random.doubles(rows.count()).toArray();
        double[] p = b.clone();
        double[] q = r.clone();
        system.solveInPlace(p, q);
        double[] first = Vectors.along(hessian.times(p), 0.1, p);
        rows.addCombination(j -> q[j], first);
        assertThat(first).containsExactly(b, within(1e-9));
        for (int j = 0; j < q.length; j++) {
          assertThat(q[j]).isCloseTo(weights[j] * (rows.dot(j, p) - r[j]), within(1e-9));
        }
      }
    }
  }

  @Test
  void aDenseSystemFollowsRowsThatEnterAndLeave() {
    var random = new Random(1);
    Rows rows = Rows.wrap(400, 3, random.doubles(1200).toArray());
    var system = new DenseKkt(new Curvature(3), rows);
    double[] weights = new double[400];
    Arrays.fill(weights, 1);
    for (int change = 0; change < 20; change++) {
      Vectors.scale(0.7, weights);
      weights[random.nextInt(400)] = 0;
      weights[random.nextInt(400)] = Vectors.largest(weights);
      system.factor(0, weights);
      double[] p = {1, 2, 3};
      double[] q = new double[400];
      system.solveInPlace(p, q);
      double[] sum = new double[3];
      rows.addTransposed(q, sum);
      assertThat(sum).containsExactly(new double[] {1, 2, 3}, within(1e-12));
    }
  }

  /** In the natural order a grid of side n costs n⁴ operations, and in the best about 10n³. */
  @Test
  void theOrderSavesTheFillOfAGrid() {
    int side = 100;
    var builder = new RowsBuilder();
    for (int i = 0; i < side * side; i++) {
      for (int other :
          new int[] {i % side + 1 < side ? i + 1 : -1, i + side < side * side ? i + side : -1}) {
        if (other >= 0) {
          builder.add(i, 1);
          builder.add(other, -1);
          builder.endRow();
        }
      }
    }
    double cost =
        SparseKkt.plan(new Curvature(side * side), builder.build(side * side), true, 1e12)
            .orElseThrow()
            .cost();
    assertThat(cost).isLessThan(20 * Math.pow(side, 3));
  }
}

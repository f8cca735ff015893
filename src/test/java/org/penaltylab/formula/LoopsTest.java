package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.problem;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.penaltylab.Problem;

/** Long ranges are narrowed, and measured at their ends. Plain loops give the same. */
class LoopsTest {
  private static final List<String> SIGNS = List.of("<", "<=", ">", ">=", "=", "!=");

  @Test
  void aLoopWithAConditionHasItsStepsAndItsLargestIndex() {
    var random = new Random(23);
    for (int trial = 0; trial < 300; trial++) {
      int a = random.nextInt(-3, 4);
      int b = random.nextInt(-3, 4);
      int c = random.nextInt(-60, 120);
      int stride = random.nextInt(1, 3);
      String sign = SIGNS.get(random.nextInt(SIGNS.size()));
      int largest = 0;
      double sum = 0;
      for (int i = 1; i <= 40; i++) {
        for (int j = 90; j >= 2; j -= stride) {
          int order = Integer.compare(a * i + b * j, c);
          if (sign.equals("!=")
              ? order != 0
              : sign.contains(order < 0 ? "<" : order > 0 ? ">" : "=")) {
            largest = Math.max(largest, 200 + i - 2 * j);
            sum += 200 + i - 2 * j;
          }
        }
      }
      String text =
          "min x[1] + sum(x[200 + i - 2j] for i in 1..40, j in 90, %s, ..., 2 if (%s)i + (%s)j %s %s)"
              .formatted(90 - stride, a, b, sign, c);
      if (largest > 0) {
        Problem p = problem(text);
        assertThat(p.dimension()).as(text).isEqualTo(largest);
        double[] positions = IntStream.rangeClosed(1, largest).asDoubleStream().toArray();
        assertThat(p.f(positions)).as(text).isEqualTo(1 + sum);
      }
    }
  }
}

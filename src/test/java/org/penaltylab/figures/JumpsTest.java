package org.penaltylab.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JumpsTest {
  private static long breaksOnALogAxis(DoubleUnaryOperator function) {
    double[] x = IntStream.range(0, 50).mapToDouble(i -> i / 50.0).toArray();
    var jumps = new Jumps(x, Arrays.stream(x).map(function).toArray(), false, true);
    return IntStream.range(0, x.length - 1).filter(i -> jumps.after(i, function)).count();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4011, 0.4033, 0.4172, 0.7019})
  void aZeroIsNoJumpAndAStepIsOne(double at) {
    assertThat(breaksOnALogAxis(t -> (t - at) * (t - at))).isZero();
    assertThat(breaksOnALogAxis(t -> t < at ? 1 + t : 100 + t)).isEqualTo(1);
  }
}

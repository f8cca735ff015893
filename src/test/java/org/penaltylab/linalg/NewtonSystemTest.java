package org.penaltylab.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.Draws;

class NewtonSystemTest {
  /** shift·I plus the second differences of a path, whose eigenvalues are 2 − 2cos(πk/size). */
  private static Curvature path(int size, double shift) {
    var builder = new RowsBuilder();
    for (int i = 1; i < size; i++) {
      builder.add(i - 1, 1);
      builder.add(i, -1);
      builder.endRow();
    }
    double[] weights = new double[size - 1];
    Arrays.fill(weights, 1);
    var sum = new Curvature(size);
    sum.addGram(builder.build(size), weights);
    sum.addIdentity(shift);
    return sum;
  }

  /** In turn: dense, conjugate gradients, sparse, and sparse beyond the size that can be dense. */
  @ParameterizedTest
  @CsvSource({"20, 1e-3, false", "900, 1, true", "200, 1e-7, false", "9000, 1e-7, false"})
  void everyWayInvertsTheMatrix(int size, double shift, boolean iterative) {
    Curvature matrix = path(size, shift);
    double[] b = new Draws(size).vector(size, 1);
    var system = new NewtonSystem(size);
    system.set(matrix, new Curvature(size), 1);
    assertThat(matrix.times(system.solve(b, 1e-12))).containsExactly(b, within(1e-8));
    assertThat(system.isIterative()).isEqualTo(iterative);
  }

  @Test
  void anIndefiniteMatrixStillGivesADescentDirection() {
    double[] b = new Draws(1).vector(10, 1);
    var system = new NewtonSystem(10);
    system.set(path(10, -3), new Curvature(10), 1);
    assertThat(Vectors.dot(system.solve(b, 0), b)).isPositive();
    assertThat(system.isDamped()).isTrue();
  }

  static Stream<DenseKernels> kernels() {
    return Stream.of(new JavaKernels(), new NativeKernels());
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void denseKernelsMatchClosedForms(DenseKernels kernels) {
    Assumptions.assumeTrue(
        kernels instanceof JavaKernels || NativeKernels.isAvailable(),
        "ND4J's native library does not load here");
    double[] upper = {1, 0, 0, 1};
    kernels.addGram(new double[] {1, 2, 1, 0, 1, 2, 9, 9}, 3, 2, upper);
    assertThat(new double[] {upper[0], upper[1], upper[3]}).containsExactly(4, 4, 9);
    assertThat(kernels.cholesky(upper, 2)).isTrue();
    assertThat(new double[] {upper[0], upper[1], upper[3]})
        .containsExactly(new double[] {2, 2, Math.sqrt(5)}, within(1e-15));
    assertThat(kernels.cholesky(new double[] {1, 2, 0, 1}, 2)).isFalse();
    double[] expected = new double[30];
    Arrays.setAll(expected, k -> 2 - 2 * Math.cos(Math.PI * k / 30));
    assertThat(kernels.eigenvalues(path(30, 0).upperTriangle(), 30))
        .containsExactly(expected, within(1e-13));
  }

  @Test
  void aLargeSpectrumIsEnclosed() {
    Spectrum ends = Spectrum.of(path(2000, 1));
    assertThat(ends.exact()).isFalse();
    assertThat(ends.smallest()).isEqualTo(1);
    assertThat(ends.largest()).isBetween(3 + 2 * Math.cos(Math.PI / 2000), 5.0);
  }
}

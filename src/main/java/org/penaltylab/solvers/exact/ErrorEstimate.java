package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.linalg.NewtonSystem;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Uncertainty;

/** How far errors in the gradient and the sets move the minimiser of a subproblem. */
final class ErrorEstimate {
  private ErrorEstimate() {}

  /**
   * The move when the gradient and the sets are disturbed by their rounding: two seeded samples
   * through Newton's system, which knows the problem's conditioning.
   *
   * @param magnitudes the size of the terms in each entry of the gradient
   * @param inexact the error of an entry beyond rounding
   */
  static Uncertainty ofRounding(
      NewtonSystem system, PenaltyTerms terms, double[] magnitudes, double inexact) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    DoubleUnaryOperator jitter =
        size -> size * (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 2);
    var worst = new Uncertainty(0, 0);
    for (int sample = system.isIterative() ? 1 : 0; sample < 2; sample++) {
      double[] noise = new double[magnitudes.length];
      Arrays.setAll(noise, i -> jitter.applyAsDouble(Vectors.EPSILON * magnitudes[i] + inexact));
      terms.addNoise(jitter, noise);
      Uncertainty moved = responseTo(noise, system, terms.proximal());
      worst =
          new Uncertainty(
              Math.max(worst.error(), moved.error()), Math.max(worst.drift(), moved.drift()));
    }
    return worst;
  }

  /**
   * The move that a perturbation of the gradient causes. I − H⁻¹P removes from it what only the
   * proximal term P resists.
   */
  static Uncertainty responseTo(double[] perturbation, NewtonSystem system, double[] proximal) {
    double[] move = system.solve(perturbation, 0.01);
    double whole = Vectors.norm(move);
    double[] resisted = new double[move.length];
    for (int filter = 0; filter < 2 && Vectors.largest(proximal) > 0; filter++) {
      Arrays.setAll(resisted, i -> proximal[i] * move[i]);
      Vectors.addScaled(-1, system.solve(resisted, 0.01), move);
    }
    double error = Vectors.norm(move);
    return new Uncertainty(error, Math.max(0, whole - error));
  }
}

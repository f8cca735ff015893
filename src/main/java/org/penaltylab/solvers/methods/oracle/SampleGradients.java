package org.penaltylab.solvers.methods.oracle;

import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;

/** The size of the gradients that SGD draws. */
public final class SampleGradients {
  private SampleGradients() {}

  /** (1/n) Σ ‖∇fᵢ(x)‖², in one pass over the data. */
  public static double meanSquare(Objective f, double[] x) {
    if (!(f instanceof LinearModel linear)) {
      double[] gradient = f.gradient(x);
      return Vectors.dot(gradient, gradient);
    }
    Rows samples = linear.data().matrix();
    double ridge = linear.ridge();
    double[] w = linear.shrunkPart(x);
    double sum = 0;
    for (int i = 0; i < samples.count(); i++) {
      double slope = linear.slope(i, samples.dot(i, x));
      sum += slope * (slope * samples.squaredNorm(i) + 2 * ridge * samples.dot(i, w));
    }
    return sum / samples.count() + ridge * ridge * Vectors.dot(w, w);
  }
}

package org.penaltylab.studies.methods;

import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;

/** The size of the gradients that SGD draws. */
final class SampleGradients {
  private SampleGradients() {}

  /** (1/n) Σ ‖∇fᵢ(x)‖², in one pass over the data. */
  static double meanSquare(Objective f, double[] x) {
    if (!(f instanceof LinearModel linear)) {
      double[] gradient = f.gradient(x);
      return Vectors.dot(gradient, gradient);
    }
    Rows samples = linear.data().matrix();
    double ridge = linear.ridge();
    double sum = 0;
    for (int i = 0; i < samples.count(); i++) {
      double product = samples.dot(i, x);
      double slope = linear.slope(i, product);
      sum += slope * (slope * samples.squaredNorm(i) + 2 * ridge * product);
    }
    return sum / samples.count() + ridge * ridge * Vectors.dot(x, x);
  }
}

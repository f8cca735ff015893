package org.penaltylab.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.data.Dataset;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Parallel;
import org.penaltylab.work.Require;

/**
 * f(x) = (1/n) Σ φ(aᵢᵀx, yᵢ) + (ℓ/2)‖x‖², without an intercept. Its i-th term has the gradient
 * {@code slope(i, aᵢᵀx)}·aᵢ + ℓx. A value or gradient costs one pass over the data.
 */
public final class LinearModel extends Objective {
  /** An exponential costs about as much as this many multiplications. */
  private static final int LOSS_COST = 30;

  private final Loss loss;
  private final Dataset data;
  private final Rows samples;
  private final double[] labels;
  private final double ridge;
  private final Lazy<Spectrum> covariance = new Lazy<>(this::covarianceSpectrum);

  private LinearModel(Loss loss, Dataset data, double[] labels, double ridge) {
    this.loss = loss;
    this.data = data;
    this.samples = data.matrix();
    this.labels = labels;
    this.ridge = ridge;
  }

  /** The larger of two labels is +1. If all labels are the same, a positive one is. */
  public static LinearModel logistic(Dataset data) {
    double[] labels = Require.present(data, "data").labels();
    double low = Arrays.stream(labels).min().orElseThrow();
    double high = Arrays.stream(labels).max().orElseThrow();
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] != low && labels[i] != high) {
        throw new IllegalArgumentException(
            "Logistic loss needs two labels, but %s has more: %s, %s and %s. Use leastSquares, or keep two classes."
                .formatted(
                    data.name(), Numbers.text(low), Numbers.text(labels[i]), Numbers.text(high)));
      }
      labels[i] = labels[i] > (low == high ? 0 : low) ? 1 : -1;
    }
    return new LinearModel(Loss.LOGISTIC, data, labels, 0);
  }

  public static LinearModel leastSquares(Dataset data) {
    return new LinearModel(Loss.SQUARED, data, Require.present(data, "data").labels(), 0);
  }

  public Loss loss() {
    return loss;
  }

  public Dataset data() {
    return data;
  }

  /** ℓ. */
  public double ridge() {
    return ridge;
  }

  /** yᵢ. */
  public double label(int sample) {
    return labels[sample];
  }

  /** φ′(prediction, yᵢ). */
  public double slope(int sample, double prediction) {
    return loss.slope(prediction, labels[sample]);
  }

  /** L_max, the largest smoothness of one term. Costs a pass over the data. */
  public double sampleSmoothness() {
    double longest =
        IntStream.range(0, labels.length).mapToDouble(samples::squaredNorm).max().orElse(0);
    return loss.greatestCurvature * longest + ridge;
  }

  @Override
  public int dimension() {
    return samples.columns();
  }

  @Override
  protected String describe() {
    return loss.title
        + " on "
        + data.name()
        + (ridge == 0 ? "" : " (ℓ = " + Numbers.text(ridge) + ")");
  }

  @Override
  public double value(double[] x) {
    double[] terms = samples.times(x);
    Arrays.setAll(terms, i -> loss.value(terms[i], labels[i]));
    // A stream's sum is compensated, so the error does not grow with n.
    return Arrays.stream(terms).sum() / terms.length + ridge / 2 * Vectors.dot(x, x);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    Arrays.fill(out, 0);
    samples.addCombination(i -> slope(i, samples.dot(i, x)), out);
    for (int k = 0; k < out.length; k++) {
      out[k] = out[k] / labels.length + ridge * x[k];
    }
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    double[] weights = new double[labels.length];
    Parallel.forRange(
        weights.length,
        samples.rowCost() + LOSS_COST,
        (lane, from, to) -> {
          for (int i = (int) from; i < to; i++) {
            weights[i] = loss.curvature(samples.dot(i, x)) / weights.length;
          }
        });
    var sum = new Curvature(dimension());
    sum.addGram(samples, weights);
    sum.addIdentity(ridge);
    return Optional.of(sum);
  }

  @Override
  public boolean isQuadratic() {
    return loss == Loss.SQUARED;
  }

  @Override
  public Convexity convexity() {
    return Convexity.CONVEX;
  }

  private Spectrum covarianceSpectrum() {
    double[] weights = new double[labels.length];
    Arrays.fill(weights, 1.0 / weights.length);
    var sum = new Curvature(dimension());
    sum.addGram(samples, weights);
    return Spectrum.of(sum);
  }

  @Override
  public Optional<Known> smoothness() {
    Spectrum ends = covariance.get();
    return Optional.of(new Known(loss.greatestCurvature * ends.largest() + ridge, ends.exact()));
  }

  @Override
  public Optional<Known> strongConvexity() {
    if (loss.leastCurvature == 0) {
      return Optional.of(new Known(ridge, true));
    }
    Spectrum ends = covariance.get();
    return Optional.of(
        new Known(loss.leastCurvature * Math.max(0, ends.smallest()) + ridge, ends.exact()));
  }

  @Override
  public Optional<Known> lowerBound() {
    return Optional.of(new Known(0, false));
  }

  @Override
  public LinearModel l2(double weight) {
    return new LinearModel(
        loss, data, labels, ridge + Require.nonNegative(weight, "The l2 weight"));
  }
}

package org.penaltylab.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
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
 * f(x) = (1/n) Σ φ(aᵢᵀx, yᵢ) + (ℓ/2)‖w‖², where w is x with 0 for its intercept, if the data have
 * one. Its i-th term has the gradient {@code slope(i, aᵢᵀx)}·aᵢ + ℓw. A value or gradient costs one
 * pass over the data.
 */
public final class LinearModel extends Objective {
  /** An exponential costs about as much as this many multiplications. */
  private static final int LOSS_COST = 30;

  private final Loss loss;
  private final Dataset data;
  private final Rows samples;
  private final double[] labels;
  private final double ridge;
  private final Lazy<Spectrum> greatestHessian = new Lazy<>(this::spectrumAtOrigin);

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
            "Logistic loss needs two labels, but %s has more: %s, %s and %s. Use leastSquares, or set one class against the rest with data.oneVersusRest(label)."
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

  /** The coordinate that ℓ does not shrink, which is the last; −1 without an intercept. */
  public int intercept() {
    return data.hasIntercept() ? dimension() - 1 : -1;
  }

  /** w, the part of x that ℓ shrinks. It may be x itself. */
  public double[] shrunkPart(double[] x) {
    if (intercept() < 0) {
      return x;
    }
    double[] w = x.clone();
    w[intercept()] = 0;
    return w;
  }

  @Override
  public List<String> featureNames() {
    return data.featureNames();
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
    double[] w = shrunkPart(x);
    // A stream's sum is compensated, so the error does not grow with n.
    return Arrays.stream(terms).sum() / terms.length + ridge / 2 * Vectors.dot(w, w);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    Arrays.fill(out, 0);
    samples.addCombination(i -> slope(i, samples.dot(i, x)), out);
    double[] w = shrunkPart(x);
    for (int k = 0; k < out.length; k++) {
      out[k] = out[k] / labels.length + ridge * w[k];
    }
  }

  @Override
  public boolean hasPreciseGradient() {
    return true;
  }

  @Override
  public double preciseValue(double[] x) {
    double[] w = shrunkPart(x);
    double sum =
        IntStream.range(0, labels.length)
            .mapToDouble(
                i -> {
                  DD t = samples.preciseDot(i, x);
                  return loss.value(t.hi(), labels[i]) + slope(i, t.hi()) * t.lo();
                })
            .sum();
    return Math.max(0, sum) / labels.length + ridge / 2 * Vectors.dot(w, w);
  }

  /** A slope's own rounding is no more than that of a label, so it need not be avoided. */
  @Override
  public double[] preciseGradient(double[] x) {
    DD[] sum = new DD[x.length];
    Arrays.fill(sum, DD.ZERO);
    for (int i = 0; i < labels.length; i++) {
      DD t = samples.preciseDot(i, x);
      samples.addPrecisely(i, DD.ofSum(slope(i, t.hi()), loss.curvature(t.hi()) * t.lo()), sum);
    }
    double[] w = shrunkPart(x);
    double[] gradient = new double[x.length];
    Arrays.setAll(gradient, k -> sum[k].divide(labels.length).add(DD.ofProduct(ridge, w[k])).hi());
    return gradient;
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
    return Optional.of(gramAndRidge(weights));
  }

  private Curvature gramAndRidge(double[] weights) {
    var sum = new Curvature(dimension());
    sum.addGram(samples, weights);
    sum.addIdentity(ridge);
    if (intercept() >= 0) {
      sum.addDiagonal(intercept(), -ridge);
    }
    return sum;
  }

  @Override
  public boolean isQuadratic() {
    return loss == Loss.SQUARED;
  }

  @Override
  public Convexity convexity() {
    return Convexity.CONVEX;
  }

  /** Both losses curve most at the prediction 0. */
  private Spectrum spectrumAtOrigin() {
    double[] weights = new double[labels.length];
    Arrays.fill(weights, loss.greatestCurvature / weights.length);
    return Spectrum.of(gramAndRidge(weights));
  }

  @Override
  public Optional<Known> smoothness() {
    Spectrum ends = greatestHessian.get();
    return Optional.of(new Known(ends.largest(), ends.exact()));
  }

  @Override
  public Optional<Known> strongConvexity() {
    double ofRidge = intercept() < 0 ? ridge : 0;
    if (!isQuadratic()) {
      return Optional.of(new Known(ofRidge, true));
    }
    Spectrum ends = greatestHessian.get();
    return Optional.of(new Known(Math.max(ofRidge, ends.smallest()), ends.exact()));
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

package org.penaltylab.data;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** Seeded data from a planted linear model. Their names begin with "synthetic". */
public final class Synthetic {
  /** As many as the census data behind a1a has. */
  private static final int ATTRIBUTES = 14;

  private static final double MARGIN_DEVIATION = 2.5;
  private static final double NOISE = 0.1;

  private final int rows;
  private final int features;
  private final long seed;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;

  private Synthetic(int rows, int features, long seed) {
    this.rows = (int) Require.atLeast(1, rows, "rows");
    this.features = Require.dimension(features, "features");
    this.seed = seed;
    random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
  }

  /**
   * Like a1a: the features are the values of up to 14 attributes, some common and some rare, and a
   * row has a 1 for one value of each. Labels are ±1 by a logistic model, so the classes overlap.
   */
  public static Dataset classification(int rows, int features, long seed) {
    return new Synthetic(rows, features, seed).classification();
  }

  /** Standard normal features, and labels wᵀa plus normal noise of deviation 0.1; ‖w‖ is near 1. */
  public static Dataset regression(int rows, int features, long seed) {
    return new Synthetic(rows, features, seed).regression();
  }

  private Dataset classification() {
    int attributes = Math.min(ATTRIBUTES, (features + 1) / 2);
    Memory.require(48.0 * rows * (attributes + 1) + 8.0 * features, name());
    var builder = new RowsBuilder();
    for (int i = 0; i < rows; i++) {
      Interrupts.check();
      for (long k = 0; k < attributes; k++) {
        int first = (int) (k * features / attributes);
        int values = (int) ((k + 1) * features / attributes) - first;
        builder.add(first + (int) (values * StrictMath.pow(random.nextDouble(), 3)), 1);
      }
      builder.endRow();
    }
    Rows matrix = builder.build(features);
    double[] margins = matrix.times(normals(features, MARGIN_DEVIATION / Math.sqrt(attributes)));
    double middle = Arrays.stream(margins).average().orElseThrow();
    double[] labels = new double[rows];
    Arrays.setAll(
        labels, i -> random.nextDouble() * (1 + StrictMath.exp(middle - margins[i])) < 1 ? 1 : -1);
    return new Dataset(name(), matrix, labels, Dataset.Description.NONE);
  }

  private Dataset regression() {
    Memory.requireDoubles((rows + 1.0) * (features + 3.0), name());
    Rows matrix = Rows.wrap(rows, features, normals(rows * features, 1));
    double[] labels = matrix.times(normals(features, 1 / Math.sqrt(features)));
    Arrays.setAll(labels, i -> labels[i] + NOISE * normal.sample());
    return new Dataset(name(), matrix, labels, Dataset.Description.NONE);
  }

  private double[] normals(int count, double deviation) {
    double[] values = Memory.newDoubles(count, name());
    Arrays.setAll(values, i -> deviation * normal.sample());
    return values;
  }

  private String name() {
    return "synthetic data (%s × %s, seed %s)"
        .formatted(Numbers.count(rows), Numbers.count(features), seed);
  }
}

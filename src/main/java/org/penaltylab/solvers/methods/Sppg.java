package org.penaltylab.solvers.methods;

import java.util.Arrays;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.methods.oracle.Iterate;
import org.penaltylab.work.Memory;

/**
 * S-PPG. Term t of N = max(n, m) has φₜ = (N/n)fₜ (0 beyond n), the set Xₜ (all of space beyond m)
 * and a vector zₜ. For a uniform t, with α = 1/(the smoothness of φₜ):
 *
 * <pre>
 * x = the mean of the z
 * u = Πₜ(2x − zₜ − α∇φₜ(x))
 * zₜ ← zₜ + u − x
 * </pre>
 *
 * <p>Source: the general form of the method in Ryu and Yin, <i>Proximal-Proximal-Gradient
 * Method</i>, 2017.
 */
public final class Sppg extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.of("S-PPG", "sppg()", Sppg::new)
          .with(Trait.SAMPLED, Trait.NEEDS_CONVEX_SETS);

  private final double[][] z;
  private final Iterate u;

  private final double weight;
  private double alpha;

  private Sppg(RunState run) {
    super(run);
    int dimension = run.model.dimension();
    Memory.require(
        (double) run.epochLength * (8.0 * dimension + 24), "S-PPG's vector for each term");
    z = new double[Math.toIntExact(run.epochLength)][];
    Arrays.setAll(z, t -> x.copy());
    u = new Iterate(x.copy());

    weight = z.length * oracle.sampleShare();
  }

  @Override
  void beginEpoch() {
    alpha = run.step(1 / (weight * run.constants.sampleSmoothness()));
    // Rounding would otherwise part x from the mean, and move the fixed point with it.
    double[] mean = x.values();
    Arrays.fill(mean, 0);
    for (double[] each : z) {
      Vectors.addScaled(1.0 / z.length, each, mean);
    }
  }

  @Override
  void step() {
    int t = (int) oracle.uniform(z.length);
    double[] mean = x.values();
    double[] own = z[t];
    double[] next = u.values();
    for (int i = 0; i < next.length; i++) {
      next[i] = 2 * mean[i] - own[i];
    }
    if (t < oracle.samples.count) {
      oracle.addSampleGradient(t, x, -alpha * weight, next);
    }
    if (t < run.setCount()) {
      oracle.addSetGradient(t, u, -1, next);
    }
    Vectors.addScaled(-1, mean, next);
    Vectors.addScaled(1, next, own);
    Vectors.addScaled(1.0 / z.length, next, mean);
  }
}

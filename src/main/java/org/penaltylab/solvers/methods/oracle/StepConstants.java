package org.penaltylab.solvers.methods.oracle;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Known;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Lazy;

/** L, L_max and μ as step sizes need them: given, known from f's form, or else estimated. */
public final class StepConstants {
  private final Lazy<OptionalDouble> known;
  private final Lazy<Double> linearScale;
  private final OptionalDouble ofSample;
  private final double strongConvexity;
  private final @Nullable SmoothnessProbe probe;
  private double smoothness;

  public StepConstants(Model model, double[] start) {
    Objective f = model.objective();
    // A linear model's L takes an eigenvalue, which the sampled methods can do without.
    known = new Lazy<>(() -> first(model.assumptions().smoothness(), f::smoothness));
    ofSample =
        f instanceof LinearModel linear
            ? OptionalDouble.of(linear.sampleSmoothness())
            : OptionalDouble.empty();
    strongConvexity = first(model.assumptions().strongConvexity(), f::strongConvexity).orElse(0);
    probe =
        ofSample.isPresent() || known.get().isPresent() ? null : new SmoothnessProbe(model, start);
    double[] origin = start.clone();
    linearScale = new Lazy<>(() -> slopeOverLength(f, origin));
  }

  private static OptionalDouble first(OptionalDouble given, Supplier<Optional<Known>> fromForm) {
    return given.isPresent() ? given : fromForm.get().stream().mapToDouble(Known::value).findAny();
  }

  /** A linear f has L = 0, which would make steps endless; this is a curvature of its scale. */
  private static double slopeOverLength(Objective f, double[] x) {
    double slope = Vectors.norm(f.gradient(x));
    return slope > 0 ? slope / Math.max(1, Vectors.norm(x)) : 1;
  }

  /** n: a linear model is a sum over its samples, and any other f is one term. */
  public static int samples(Model model) {
    return model.objective() instanceof LinearModel linear ? linear.data().rows() : 1;
  }

  /** Whether L is an estimate, on which no theorem can rest. */
  public boolean isEstimated() {
    return probe != null;
  }

  /** L, and never 0. */
  public double smoothness() {
    if (smoothness == 0) {
      double value = probe == null ? known.get().orElse(0) : probe.estimate();
      smoothness = value > 0 ? value : linearScale.get();
    }
    return smoothness;
  }

  /** L_max, the largest smoothness of one fᵢ, and never 0. */
  public double sampleSmoothness() {
    return ofSample.orElse(0) > 0 ? ofSample.getAsDouble() : smoothness();
  }

  /** μ, or 0 if none is known. */
  public double strongConvexity() {
    return strongConvexity;
  }

  /** Raises an estimated L if f curves more at x than anywhere seen so far. */
  public void reviewAt(Iterate x) {
    if (probe != null) {
      probe.visit(x.copy());
      smoothness = Math.max(smoothness(), probe.estimate());
    }
  }
}

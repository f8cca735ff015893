package org.penaltylab.solvers.methods.oracle;

import org.penaltylab.model.Model;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Require;

/** A {@link SparseOracle} on plain vectors, with checked arguments; every answer is a new array. */
public final class DenseOracle {
  private final Model model;
  private final SparseOracle oracle;
  private final Iterate point;
  private final Lazy<Projector> projector;

  /**
   * Two copies of one stream, each skipping the other's draws. So the k-th sample and the k-th set
   * are those of a built-in method's k-th step, in whatever order they are asked for.
   */
  private final DrawStream forSamples;

  private final DrawStream forSets;

  public DenseOracle(Model model, SparseOracle oracle, long seed) {
    this.model = model;
    this.oracle = oracle;
    point = new Iterate(new double[model.dimension()]);
    projector = new Lazy<>(() -> new Projector(model));
    forSamples = new DrawStream(seed, oracle.samples.count, model.sets().count());
    forSets = new DrawStream(seed, oracle.samples.count, model.sets().count());
  }

  public int drawSample() {
    long sample = forSamples.sample();
    forSamples.set();
    return (int) sample;
  }

  /** Without sets it is 0, which then stands for the whole space. */
  public long drawSet() {
    forSets.sample();
    long set = forSets.set();
    if (model.sets().count() > 0) {
      oracle.select(set);
    }
    return set;
  }

  /** ∇fᵢ(x). */
  public double[] gradient(long sample, double[] x) {
    requireBelow(oracle.samples.count, sample, "sample i");
    double[] gradient = new double[model.dimension()];
    oracle.addSampleGradient(sample, at(x), 1, gradient);
    return gradient;
  }

  /** ∇f(x). */
  public double[] gradient(double[] x) {
    double[] gradient = new double[model.dimension()];
    oracle.writeGradient(at(x), 0, gradient);
    return gradient;
  }

  /** ∇h(x). */
  public double[] penaltyGradient(double[] x) {
    double[] gradient = new double[model.dimension()];
    oracle.addPenaltyGradient(at(x), 1, gradient);
    return gradient;
  }

  /** Πⱼx, on the set as the running method has shifted it. */
  public double[] project(long set, double[] x) {
    requireBelow(Math.max(1, model.sets().count()), set, "set j");
    double[] projection = at(x).copy();
    if (model.sets().count() > 0) {
      oracle.addSetGradient(set, point, -1, projection);
    }
    return projection;
  }

  /** Πx. */
  public double[] project(double[] x) {
    double[] projection = at(x).copy();
    projector.get().project(projection);
    oracle.projections += model.sets().count();
    return projection;
  }

  private Iterate at(double[] x) {
    Interrupts.check();
    System.arraycopy(
        Require.length(x, model.dimension(), "The point x"), 0, point.values(), 0, x.length);
    return point;
  }

  private static void requireBelow(long count, long index, String name) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(
          "The %s is %s, but must be from 0 to %s.".formatted(name, index, count - 1));
    }
  }
}

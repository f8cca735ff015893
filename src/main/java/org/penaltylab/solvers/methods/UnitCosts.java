package org.penaltylab.solvers.methods;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.methods.oracle.Iterate;
import org.penaltylab.solvers.methods.oracle.SparseOracle;
import org.penaltylab.solvers.methods.oracle.Terms;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Require;

/**
 * The three prices of the paper's Table 2, in seconds.
 *
 * @param projection C, of one Π
 * @param set c, of one Πⱼ
 * @param gradient c∇, of one ∇fᵢ
 */
public record UnitCosts(double projection, double set, double gradient) {

  public UnitCosts {
    Require.positive(projection, "The cost C of a projection on X");
    Require.positive(set, "The cost c of a projection on one set");
    Require.positive(gradient, "The cost c∇ of one gradient");
  }

  /**
   * CPU times next to x*, each after an equal stretch that warms up the JIT. C is what projected
   * SGD pays there, with its warm start.
   */
  public static UnitCosts measure(Model model, double[] optimum) {
    var oracle = new SparseOracle(model.objective(), model.sets(), 1);
    var x = new Iterate(optimum.clone());
    double[] sum = new double[optimum.length];
    double gradient =
        secondsPerCall(
            () -> {
              oracle.samples.index = oracle.uniform(oracle.samples.count);
              oracle.samples.gradientAt(x);
              oracle.samples.addHeld(1, sum);
            });
    double set =
        secondsPerCall(
            () -> {
              Terms terms = oracle.select(oracle.uniform(model.sets().count()));
              terms.gradientAt(x);
              terms.addHeld(1, sum);
            });
    MethodSpec projected =
        MethodSpec.of(Sgd.DESCRIPTOR).inside(Projected.DESCRIPTOR).startingAt(optimum);
    secondsPerStep(model, projected);
    return new UnitCosts(Math.max(set, secondsPerStep(model, projected) - gradient), set, gradient);
  }

  private static double secondsPerStep(Model model, MethodSpec method) {
    var last = new AtomicReference<Checkpoint>();
    new Driver(model, OptionalDouble.empty(), method)
        .limitSteps(Long.MAX_VALUE)
        .limitSeconds(2 * Limits.TIMING_SECONDS_EACH)
        .unchecked()
        .run(Spacing.EPOCHS, last::set);
    Checkpoint end = Objects.requireNonNull(last.get());
    return end.seconds() / (double) Math.max(1, end.steps());
  }

  private static double secondsPerCall(Runnable call) {
    timed(call);
    return timed(call);
  }

  private static double timed(Runnable call) {
    var clock = new CpuClock();
    long calls = 0;
    while (clock.seconds() < Limits.TIMING_SECONDS_EACH) {
      long batch = 1 + calls / 4;
      clock.start();
      for (long k = 0; k < batch; k++) {
        call.run();
      }
      clock.stop();
      calls += batch;
      Interrupts.check();
    }
    return clock.seconds() / (double) calls;
  }
}

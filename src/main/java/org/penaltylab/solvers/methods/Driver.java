package org.penaltylab.solvers.methods;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.methods.oracle.Projector;
import org.penaltylab.solvers.methods.oracle.SparseOracle;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Progress;

/** Runs any method: epochs, the clock, checkpoints, stopping, divergence, progress, interrupts. */
public final class Driver {

  private final MethodSpec method;
  private final RunState run;
  private final OptionalDouble lambda;
  private final Stepper stepper;
  private final StopTest test;
  private final CpuClock clock = new CpuClock();
  private final double escapeRadius;
  private long stepLimit;
  private long callLimit = Long.MAX_VALUE;
  private double timeLimit;
  private boolean checking;
  private long steps;
  private long leftInEpoch;
  private long batch = 1;

  /**
   * Prepares one run.
   *
   * @param lambda the λ whose x_λ is sought; empty if x* is
   */
  public Driver(Model model, OptionalDouble lambda, MethodSpec method) {
    Memory.requireVectors(Limits.PEAK_VECTORS, model.dimension(), "A first-order method");
    Applicability.require(model, lambda, method);
    this.lambda = lambda;
    this.method = method;
    run = method.prepare(model);
    if (method.descriptor().has(Trait.FIXED_PENALTY) && run.setCount() > 0) {
      run.oracle.lambda =
          lambda.isPresent()
              ? lambda.getAsDouble()
              : method
                  .settings()
                  .get(Setting.PENALTY, Limits.STANDARD_PENALTY * run.constants.smoothness());
    }
    test = new StopTest(run);
    stepper = method.start(run);
    double[] start = run.x.copy();

    escapeRadius =
        Limits.RUNAWAY
            * (1 + Vectors.norm(start) + test.firstStep() + test.rootSumOfSquaredDistances(start));
    MethodSettings settings = method.settings();
    double epochs =
        settings.hasLimit()
            ? settings.get(Setting.EPOCHS, Double.POSITIVE_INFINITY)
            : Applicability.standardEpochs(run, method);
    stepLimit =
        (long)
            Math.min(
                epochs * (double) run.epochLength,
                settings.get(Setting.STEPS, Double.POSITIVE_INFINITY));
    timeLimit = settings.get(Setting.SECONDS, Double.POSITIVE_INFINITY);
    checking = !run.makesNoPass;
    if (method.base().has(Trait.USERS_STEP) && !settings.hasLimit()) {
      callLimit = Applicability.standardCalls(model);
    }
  }

  /** Ends the run after this many steps, whatever its own limits. */
  public Driver limitSteps(long limit) {
    stepLimit = limit;
    callLimit = Long.MAX_VALUE;
    timeLimit = Double.POSITIVE_INFINITY;
    return this;
  }

  /** Ends the run once it has used this much CPU time. */
  public Driver limitSeconds(double limit) {
    timeLimit = Math.min(timeLimit, limit);
    return this;
  }

  /** Goes on to the limit without looking at the optimality conditions. */
  public Driver unchecked() {
    checking = false;
    return this;
  }

  /** Runs to the end. The observer sees the start, the stops and the last point, off the clock. */
  public Outcome run(Spacing spacing, Consumer<Checkpoint> observer) {
    var certifier = new Certifier(run, stepper, lambda);
    var termination = new Termination(run, method, lambda, test, certifier);
    var divergence = new Divergence(run, method, lambda.isPresent());
    Checkpoint reached = checkpoint(run.x.copy());
    observer.accept(reached);
    divergence.record(reached);
    double error = Double.POSITIVE_INFINITY;
    Optional<Outcome> judged = Optional.empty();
    // Work of one unit is only a guess, and moves no outer bar; a limit on time or steps is no
    // guess.
    double units = method.settings().limitsStepsOrTime() || Double.isFinite(timeLimit) ? 100 : 1;
    try (var progress = Progress.start(method.name(), units)) {
      while (steps < stepLimit && clock.seconds() < timeLimit) {

        long stop = spacing.next(steps, run.epochLength);
        Checkpoint seen = reached;
        while (steps < Math.min(stop, stepLimit) && clock.seconds() < timeLimit) {
          if (!advance(Math.min(stop, stepLimit))) {
            if (reached.steps() > seen.steps()) {
              observer.accept(reached);
            }
            return termination.blewUp(reached, steps);
          }
          reached = checkpoint(run.x.copy());
          progress.reached(
              units * Math.max((double) steps / (double) stepLimit, clock.seconds() / timeLimit));
        }
        observer.accept(reached);
        divergence.record(reached);
        double[] x = reached.x();
        error = checking ? uncounted(() -> error(x)) : error;
        judged =
            test.accepts(error, x)
                ? Optional.of(uncounted(() -> certifier.minimiser(x, test.negligible(x))))
                : Optional.empty();
        if (judged.isPresent() && judged.get().converged()) {
          return termination.converged(reached, judged.get(), error);
        }
      }
    } catch (Projector.Failure failure) {
      return termination.withoutProjection(reached, failure.outcome);
    }
    if (run.makesNoPass) {
      return termination.withoutPass(reached);
    }
    if (judged.isPresent()) {
      return termination.stalled(reached, judged.get());
    }
    Divergence.Trend trend = checking ? divergence.upTo(reached) : Divergence.Trend.SOUND;
    return trend == Divergence.Trend.GROWING
        ? termination.grew(reached)
        : termination.limitReached(reached, error, trend == Divergence.Trend.ABOVE_START);
  }

  /** Whether the steps so far have read {@code .step(…)} and {@code .stepFactor(…)}. */
  public boolean usesStepSize() {
    return run.askedForStep;
  }

  /** After a run, refuses a step size that was set and had no effect. */
  public void requireSettingsUsed() {
    MethodSettings settings = method.settings();
    if (steps > 0
        && !usesStepSize()
        && (settings.has(Setting.STEP) || settings.has(Setting.STEP_FACTOR))) {
      throw new IllegalArgumentException(
          method.base().call
              + " was given .step(…) or .stepFactor(…), and never asked for it. In its step, write oracle.stepSize(η) for η.");
    }
  }

  /** Takes a batch of steps, and says whether the iterate is still sound. */
  private boolean advance(long stop) {
    double before = clock.seconds();
    long count = Math.min(batch, stop - steps);
    clock.start();
    try {
      takeSteps(count);
    } catch (NotFinite | Projector.Failure fault) {
      // A user's lambda, or Π, is not to blame for a point that had already run away.
      if (isSound()) {
        throw fault;
      }
    } finally {
      clock.stop();
    }
    // Batches start at one step and double, so an early blow-up leaves a late finite iterate.
    if (count == batch && clock.seconds() - before < Limits.BATCH_SECONDS) {
      batch *= 2;
    }
    return isSound();
  }

  private void takeSteps(long count) {
    for (long end = steps + count; steps < Math.min(end, stepLimit); steps++, leftInEpoch--) {
      Interrupts.check();
      if (leftInEpoch == 0) {
        leftInEpoch = run.epochLength;
        run.constants.reviewAt(run.x);
        stepper.beginEpoch();
      }
      stepper.step();
      if (run.oracle.gradientCalls + run.oracle.projections > callLimit) {
        stepLimit = steps + 1;
      }
    }
  }

  private boolean isSound() {
    return Vectors.largest(run.x.copy()) <= Math.min(escapeRadius, Double.MAX_VALUE);
  }

  private Checkpoint checkpoint(double[] x) {
    SparseOracle oracle = run.oracle;
    double epochs = (double) steps / (double) run.epochLength;
    return new Checkpoint(
        x,
        oracle.lambda,
        oracle.takeDrawnSet(),
        steps,
        epochs,
        clock.seconds(),
        oracle.gradientCalls,
        oracle.projections);
  }

  /** An estimate of the distance to the answer. */
  private double error(double[] x) {
    return lambda.isPresent() || run.setCount() == 0
        ? test.penalizedError(x, lambda.orElse(0))
        : stepper.estimatedError(x, test).orElseGet(() -> test.constrainedError(x));
  }

  /** Checking is not the method's work. */
  private <T> T uncounted(Supplier<T> check) {
    long gradientCalls = run.oracle.gradientCalls;
    long projections = run.oracle.projections;
    T result = check.get();
    run.oracle.gradientCalls = gradientCalls;
    run.oracle.projections = projections;
    return result;
  }
}

package org.penaltylab.solvers.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.StageRun;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/**
 * One finished run of a method.
 *
 * @param lambda the λ whose x_λ was sought; empty if x* was
 * @param trace the start, the last point, and stops between them, evenly on a logarithmic axis
 */
public record MethodRun(
    Model model,
    OptionalDouble lambda,
    MethodSpec method,
    Outcome outcome,
    List<Checkpoint> trace) {
  public MethodRun {
    trace = List.copyOf(trace);
  }

  public static MethodRun of(Model model, OptionalDouble lambda, MethodSpec method) {
    var trace = new ArrayList<Checkpoint>();
    var driver = new Driver(model, lambda, method);
    Outcome outcome =
        driver.run(
            method.settings().limitsStepsOrTime() || method.makesNoPass(model)
                ? Spacing.STEPS
                : Spacing.EPOCHS,
            trace::add);
    driver.requireSettingsUsed();
    var step =
        new StageRun(
            method.name(), trace.get(trace.size() - 1).seconds(), outcome.status().toString());
    return new MethodRun(model, lambda, method, outcome.after(List.of(step)), trace);
  }

  /** Whether h can only be estimated along it. */
  public boolean madeNoPass() {
    return method.makesNoPass(model);
  }

  /** The λ of the F_λ that the run minimised; empty if it aimed at x* itself, or may have. */
  public OptionalDouble fixedPenalty() {
    MethodDescriptor kind = method.descriptor();
    return lambda.isEmpty() && kind.has(Trait.FIXED_PENALTY) && !kind.has(Trait.USERS_STEP)
        ? OptionalDouble.of(trace.get(trace.size() - 1).lambda())
        : lambda;
  }

  /** The start and the point after each of the first steps, by running the same seed again. */
  public List<Checkpoint> firstSteps(int count) {
    Require.atLeast(1, count, "steps");
    Memory.require(count * (8.0 * model.dimension() + 100), "That many iterates");
    long taken = Math.max(1, trace.get(trace.size() - 1).steps());
    var steps = new ArrayList<Checkpoint>();
    new Driver(model, lambda, method)
        .limitSteps(Math.min(count, taken))
        .unchecked()
        .run(Spacing.EVERY_STEP, steps::add);
    return List.copyOf(steps);
  }
}

package org.penaltylab.solvers.methods;

import java.util.List;
import java.util.OptionalDouble;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Model;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.RuleFamily;
import org.penaltylab.solvers.methods.oracle.ActiveSetProjector;
import org.penaltylab.work.Numbers;

/** A method meeting a problem: whether it suits, and how long it runs if nobody says. */
public final class Applicability {

  private Applicability() {}

  /** Throws, with the reason and a call that works, unless the method suits the problem. */
  public static void require(Model model, OptionalDouble lambda, MethodSpec method) {
    MethodDescriptor descriptor = method.descriptor();
    if (lambda.isPresent() && !descriptor.has(Trait.FIXED_PENALTY)) {
      throw new IllegalArgumentException(
          descriptor.call
              + " aims at x*, not at x_λ for a fixed λ. Call problem.solve(…) with it, or give the penalized problem a method such as svrg().");
    }
    double own = method.settings().get(Setting.PENALTY, lambda.orElse(0));
    if (lambda.isPresent() && own != lambda.getAsDouble()) {
      throw new IllegalArgumentException(
          "The problem has λ = %s, but the method was given .penalty(%s). Leave one of them out."
              .formatted(Numbers.text(lambda.getAsDouble()), Numbers.text(own)));
    }
    if (descriptor.has(Trait.NEEDS_CONVEX_SETS) && !model.sets().isConvex()) {
      throw new IllegalArgumentException(
          descriptor.call
              + " needs convex sets, and this problem has one that is not. Use increasingPenalty(svrg()), or problem.solve().");
    }
    method.settings().startFor(model);
    if (!method.makesNoPass(model)) {
      model.sets().requirePass(method.userOfPasses());
    }
    List<Constraints> families = model.sets().families();
    if (families.stream().anyMatch(set -> set.isEndless() && set instanceof RuleFamily)
        && !families.stream().allMatch(Constraints::isEndless)) {
      throw new IllegalArgumentException(
          "Beside a distribution, a set of its own would never be drawn. Let the rule of randomSets return it now and then, with the probability that it should have.");
    }
  }

  /** A fixed amount of work rather than of time, so that a seed repeats the run. */
  static double standardEpochs(RunState run, MethodSpec method) {
    Model model = run.model;
    double sample = Limits.STEP_OVERHEAD + sampleCost(model);
    double pass = model.sets().passCost();
    double step =
        run.sampled
            ? sample + pass / (double) Math.max(1, run.setCount())
            : sample * (double) run.oracle.samples.count + pass;
    if (method.descriptor().has(Trait.PROJECTS) && run.setCount() > 1) {
      boolean direct = ActiveSetProjector.suits(model.sets());
      step += direct ? 3 * pass : Limits.ENGINE_PASSES * (pass + 10 * Limits.STEP_OVERHEAD);
    }
    double epochs = Math.floor(Limits.STANDARD_WORK / (step * (double) run.epochLength));
    return Math.max(1, Math.min(Limits.MOST_EPOCHS, epochs));
  }

  /** As many calls of the oracle, on whole vectors, as the standard work pays for. */
  static long standardCalls(Model model) {
    double set = model.sets().passCost() / (double) Math.max(1, model.sets().count());
    return (long)
        (Limits.STANDARD_WORK
            / (Limits.STEP_OVERHEAD + Math.max(sampleCost(model), set) + 4.0 * model.dimension()));
  }

  private static double sampleCost(Model model) {
    if (model.objective() instanceof LinearModel linear) {
      return linear.data().matrix().rowCost();
    }
    if (model.objective() instanceof Quadratic quadratic) {
      return quadratic.matrix().entries() + 4.0 * model.dimension();
    }
    return model.objective() instanceof Distance ? 0 : Limits.STEP_OVERHEAD * model.dimension();
  }
}
